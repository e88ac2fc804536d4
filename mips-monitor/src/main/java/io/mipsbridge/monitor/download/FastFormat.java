package io.mipsbridge.monitor.download;

/**
 * PMON's fast format: lines of base-64 groups, each line with its own checksum. Lines are given
 * without their line end.
 *
 * <p>The board stores as it reads and looks at the checksum last. So nothing is written here that
 * one flipped bit could turn into a store far outside the block.
 */
final class FastFormat {
  /** The board reads 548 characters at most; the checksum and the line end must fit too. */
  static final int MAX_BEFORE_CHECKSUM = 540;

  /** Changes nothing. Here and after /E, the padding keeps a damaged command from being data. */
  static final String GREETING = "/K/K";

  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789,.";
  private static final int MAX_TRIPLES = 0xfff;

  private final StringBuilder text = new StringBuilder();
  private int sum;

  private FastFormat() {}

  /** No data follows on this line, so that none is stored until the address has been checked. */
  static String address(int address) {
    FastFormat line = new FastFormat();
    // With sign bits above the 32nd, real firmware computes another checksum.
    line.command("/A", address >>> 24);
    line.field(address >>> 12);
    line.field(address);
    return line.finish();
  }

  /** Ends the download; the monitor takes {@code entry} as the pc. */
  static String end(int entry) {
    return address(entry) + "/E/E";
  }

  /** The line that starts at {@code data[start]}. */
  static Chunk data(byte[] data, int start, int mostCharacters) {
    FastFormat line = new FastFormat();
    int at = start;
    // Filling takes the board time, so one line is not given much of it.
    while (at < data.length
        && line.text.length() + 4 <= mostCharacters
        && at - start < 3 * MAX_TRIPLES) {
      at += line.group(data, at);
    }
    return new Chunk(line.finish(), start, at);
  }

  /** Returns how many bytes the group carries. */
  private int group(byte[] data, int at) {
    int left = data.length - at;
    // The largest count that damage can make must still end inside the block.
    int zeros = left < 3 * MAX_TRIPLES ? 0 : zeroTriples(data, at);
    if (zeros > 1) {
      command("/Z", zeros);
      return 3 * zeros;
    }
    int triple =
        left < 3 ? 0 : (data[at] & 0xff) << 16 | (data[at + 1] & 0xff) << 8 | (data[at + 2] & 0xff);
    if (left < 3 || isOneBitFromHarm(triple)) {
      command("/B", data[at] & 0xff);
      return 1;
    }
    field(triple >> 12);
    field(triple);
    return 3;
  }

  // `o` and `.` are one bit from `/`; A moves the address, Z fills and S defines a symbol.
  private static boolean isOneBitFromHarm(int triple) {
    return "o.".indexOf(digit(triple >> 18)) >= 0 && "AZS".indexOf(digit(triple >> 12)) >= 0;
  }

  private static int zeroTriples(byte[] data, int from) {
    int end = from;
    while (end < data.length && data[end] == 0 && end - from < 3 * MAX_TRIPLES) {
      end++;
    }
    return (end - from) / 3;
  }

  private static char digit(int sixBits) {
    return DIGITS.charAt(sixBits & 0x3f);
  }

  private void field(int twelveBits) {
    text.append(digit(twelveBits >> 6)).append(digit(twelveBits));
    sum += twelveBits & 0xfff;
  }

  private void command(String name, int twelveBits) {
    text.append(name);
    field(twelveBits);
  }

  private String finish() {
    command("/C", sum);
    return text.toString();
  }
}
