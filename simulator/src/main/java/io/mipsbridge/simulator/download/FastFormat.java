package io.mipsbridge.simulator.download;

import io.mipsbridge.simulator.program.Machine;

/** PMON's fast format: groups of four base-64 characters. */
final class FastFormat implements LineFormat {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789,.";
  private static final int GROUP = 4;
  private static final int FIELD = 0xfff;

  private final LoadTarget target;
  private final Machine machine;
  private int checksum;

  FastFormat(Machine machine, LoadTarget target) {
    this.machine = machine;
    this.target = target;
  }

  @Override
  public void load(String line) throws BadRecord {
    if (line.length() % GROUP != 0) {
      throw new BadRecord(BadRecord.Kind.LENGTH);
    }
    for (int at = 0; at < line.length(); ) {
      if (line.charAt(at) == '/') {
        at = command(line, at);
      } else {
        int value = summed(number(line, at, GROUP, BadRecord.Kind.LENGTH));
        store(new byte[] {(byte) (value >> 16), (byte) (value >> 8), (byte) value});
        at += GROUP;
      }
    }
  }

  /** Returns where the next group starts. */
  private int command(String line, int at) throws BadRecord {
    switch (line.charAt(at + 1)) {
      case 'K' -> checksum = 0;
      case 'C' -> compareChecksum(operand(line, at, 2));
      case 'Z' -> store(new byte[3 * summed(operand(line, at, 2))]);
      case 'B' -> store(new byte[] {(byte) summed(operand(line, at, 2))});
      case 'E' -> target.end(machine.loadAddress());
      case 'A' -> {
        machine.setLoadAddress(summed(operand(line, at, 6)));
        return at + 2 * GROUP;
      }
      case 'S' -> {
        int comma = line.indexOf(',', at + 2);
        if (comma < 0) {
          throw new BadRecord(BadRecord.Kind.LENGTH);
        }
        return (comma + GROUP) & -GROUP;
      }
      default -> throw new BadRecord(BadRecord.Kind.TYPE);
    }
    return at + GROUP;
  }

  private void compareChecksum(int claimed) throws BadRecord {
    if (claimed != (checksum & FIELD)) {
      throw new BadRecord(BadRecord.Kind.CHECKSUM);
    }
    checksum = 0;
  }

  private void store(byte[] bytes) throws BadRecord {
    target.store(machine.loadAddress(), bytes);
    machine.setLoadAddress(machine.loadAddress() + bytes.length);
  }

  /** Only 32 bits are kept and summed, so an address with sign bits spoils the checksum. */
  private int summed(int value) {
    checksum += (value >>> 24) + (value >>> 12 & FIELD) + (value & FIELD);
    return value;
  }

  private static int operand(String line, int at, int digits) throws BadRecord {
    if (at + 2 + digits > line.length()) {
      throw new BadRecord(BadRecord.Kind.LENGTH);
    }
    return number(line, at + 2, digits, BadRecord.Kind.CHARACTER);
  }

  private static int number(String line, int at, int digits, BadRecord.Kind complaint)
      throws BadRecord {
    int value = 0;
    for (int i = at; i < at + digits; i++) {
      int digit = DIGITS.indexOf(line.charAt(i));
      if (digit < 0) {
        throw new BadRecord(complaint);
      }
      value = value << 6 | digit;
    }
    return value;
  }
}
