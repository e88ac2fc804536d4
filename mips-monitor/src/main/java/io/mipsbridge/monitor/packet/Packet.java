package io.mipsbridge.monitor.packet;

/** One packet of debug mode. Sequence numbers count modulo 64. */
public sealed interface Packet {
  /** Starts a packet wherever it appears. */
  int SYN = 0x16;

  /** Starts an escape in a packet's data. */
  int DLE = 0x10;

  /** The most data that a packet holds. */
  int MAX_LENGTH = 1023;

  /** How many sequence numbers there are. */
  int SEQUENCES = 64;

  /** The bytes that cannot travel in data. */
  String ESCAPED = "\026\020\003\023\021";

  /** The letter that follows DLE in place of each of {@link #ESCAPED}. */
  String ESCAPES = "SDCsq";

  /** A packet with a wrong checksum, which makes debug mode repeat its last acknowledgement. */
  String DAMAGED = "\026@@@@@@";

  /** Returns its number. */
  int sequence();

  /** A request or a reply. */
  record Data(int sequence, String text) implements Packet {
    /** Refuses text that is too long. */
    public Data {
      if (text.length() > MAX_LENGTH) {
        throw new IllegalArgumentException("a packet holds at most " + MAX_LENGTH + " bytes");
      }
    }
  }

  /** Says which packet its sender expects next. */
  record Ack(int sequence) implements Packet {}

  /** Returns the number that follows. */
  static int next(int sequence) {
    return (sequence + 1) % SEQUENCES;
  }

  /** The packet as it goes on the line, a char for each byte. */
  default String encode() {
    String text = this instanceof Data data ? data.text() : "";
    int type = this instanceof Ack ? 0x20 : 0;
    String header =
        digits((type + (text.length() >> 6)) << 12 | (text.length() & 0x3f) << 6 | sequence());
    StringBuilder line = new StringBuilder().append((char) SYN).append(header);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = ESCAPED.indexOf(c);
      if (escape < 0) {
        line.append(c);
      } else {
        line.append((char) DLE).append(ESCAPES.charAt(escape));
      }
    }
    return line.append(digits((header + text).chars().sum())).toString();
  }

  private static String digits(int eighteenBits) {
    char[] digits = new char[3];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = (char) (0x40 + (eighteenBits >> (12 - 6 * i) & 0x3f));
    }
    return new String(digits);
  }
}
