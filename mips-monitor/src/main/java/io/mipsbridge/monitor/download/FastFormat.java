package io.mipsbridge.monitor.download;

import java.util.Optional;

/** PMON's fast format: lines of base-64 groups, each line with its own checksum. */
public final class FastFormat implements RecordFormat {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789,.";
  // The board reads 548 characters at most; the checksum and the line end must fit too.
  private static final int MAX_BEFORE_CHECKSUM = 540;
  private static final int MAX_TRIPLES = 0xfff;

  @Override
  public Chunk record(int address, byte[] data, int start, boolean first) {
    LineBuilder line = new LineBuilder();
    if (first) {
      // The board stores as it reads, so the address is checked before any data follows it.
      line.address(address + start);
    }
    int at = start;
    int zeroed = 0;
    while (at < data.length
        && line.text.length() + 4 <= MAX_BEFORE_CHECKSUM
        && zeroed < MAX_TRIPLES) {
      int zeros = zeroTriples(data, at);
      if (zeros > 1) {
        line.command("/Z", zeros);
        at += 3 * zeros;
        // Filling takes the board time, so one line is not given much of it.
        zeroed += zeros;
      } else if (data.length - at >= 3) {
        int triple = (data[at] & 0xff) << 16 | (data[at + 1] & 0xff) << 8 | (data[at + 2] & 0xff);
        line.field(triple >> 12);
        line.field(triple);
        at += 3;
      } else {
        line.command("/B", data[at++] & 0xff);
      }
    }
    line.checksum();
    return new Chunk(line.text + "\n", start, at);
  }

  @Override
  public String end(int entry) {
    LineBuilder line = new LineBuilder();
    line.address(entry);
    return line.text + "/EAA\n";
  }

  @Override
  public Optional<String> greeting() {
    return Optional.of("/KAA\n");
  }

  @Override
  public boolean continuesAfterNak() {
    return false;
  }

  private static int zeroTriples(byte[] data, int from) {
    int end = from;
    while (end < data.length && data[end] == 0 && end - from < 3 * MAX_TRIPLES) {
      end++;
    }
    return (end - from) / 3;
  }

  private static final class LineBuilder {
    final StringBuilder text = new StringBuilder();
    private int sum;

    void field(int twelveBits) {
      text.append(DIGITS.charAt(twelveBits >> 6 & 0x3f)).append(DIGITS.charAt(twelveBits & 0x3f));
      sum += twelveBits & 0xfff;
    }

    void command(String name, int twelveBits) {
      text.append(name);
      field(twelveBits);
    }

    // With sign bits above the 32nd, real firmware computes another checksum.
    void address(int address) {
      command("/A", address >>> 24);
      field(address >>> 12);
      field(address);
      checksum();
    }

    void checksum() {
      command("/C", sum);
      sum = 0;
    }
  }
}
