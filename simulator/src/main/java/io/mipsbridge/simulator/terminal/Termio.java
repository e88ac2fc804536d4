package io.mipsbridge.simulator.terminal;

import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.terminal.TerminalMode.Flag;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A struct termio among the monitor's variables: four halfwords of flags, then control characters.
 */
public final class Termio {
  public static final int BYTES = 32;

  private static final int INPUT = 0;
  private static final int OUTPUT = 2;
  private static final int CONTROL = 4;
  private static final int LOCAL = 6;
  private static final int CHARACTERS = 8;
  private static final int VMIN = CHARACTERS + 4;
  private static final String SANE_CHARACTERS = "\3\0\b\0\0\n\3\0\21\23";
  private static final int ECHOE = 0x10;
  private static final int RATE_IN_HUNDREDS = 0x8000;
  private static final List<Integer> NUMBERED_RATES =
      List.of(
          0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19_200, 38_400);

  private final MonitorData data;
  private final int address;

  public Termio(MonitorData data, int address) {
    this.data = data;
    this.address = address;
  }

  public TerminalMode mode() {
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> !has(flag));
    return new TerminalMode(flags);
  }

  public void setMode(TerminalMode mode) {
    for (Flag flag : Flag.values()) {
      change(field(flag), bit(flag), mode.has(flag));
    }
    change(LOCAL, ECHOE, mode.has(Flag.ECHO));
  }

  /** What CBREAK does: reads no longer wait for a line, and nothing is echoed. */
  public void readByCharacter() {
    change(LOCAL, bit(Flag.LINES) | bit(Flag.ECHO), false);
    setByte(VMIN, 1);
  }

  public void copyFrom(Termio other) {
    for (int i = 0; i < BYTES; i++) {
      setByte(i, other.getByte(i));
    }
  }

  public int getByte(int index) {
    return (int) data.get(address + index, 1);
  }

  public void setByte(int index, int value) {
    data.set(address + index, 1, value);
  }

  void initialise(int baud) {
    for (int i = 0; i < BYTES; i++) {
      setByte(i, 0);
    }
    for (int i = 0; i < SANE_CHARACTERS.length(); i++) {
      setByte(CHARACTERS + i, SANE_CHARACTERS.charAt(i));
    }
    setMode(TerminalMode.SANE);
    noteBaud(baud);
  }

  void noteBaud(int baud) {
    int number = NUMBERED_RATES.indexOf(baud);
    data.set(address + CONTROL, Short.BYTES, number < 0 ? RATE_IN_HUNDREDS | baud / 100 : number);
  }

  boolean has(Flag flag) {
    return (data.get(address + field(flag), Short.BYTES) & bit(flag)) != 0;
  }

  private void change(int field, int bits, boolean on) {
    long old = data.get(address + field, Short.BYTES);
    data.set(address + field, Short.BYTES, on ? old | bits : old & ~bits);
  }

  private static int field(Flag flag) {
    return switch (flag) {
      case SEVEN_BITS, CR_TO_LF, FLOW_CONTROL -> INPUT;
      case LF_TO_CRLF -> OUTPUT;
      case INTERRUPT, LINES, ECHO -> LOCAL;
    };
  }

  private static int bit(Flag flag) {
    return switch (flag) {
      case SEVEN_BITS -> 0x20;
      case CR_TO_LF -> 0x40;
      case FLOW_CONTROL -> 0x400;
      case LF_TO_CRLF -> 0x4;
      case INTERRUPT -> 0x1;
      case LINES -> 0x2;
      case ECHO -> 0x8;
    };
  }
}
