package io.mipsbridge.monitor.packet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a running program prints, less the remains of packets that the line has damaged. */
final class ProgramOutput {
  private static final int LONGEST_PACKET = 100;

  // A stop with any one byte wrong, its SYN included, up to the next packet.
  private static final String STOP =
      "(?:\\x16[^\\x16\\n]{0,4}|[^ -~\\s]?[@-\\x7f]{3})(?=[^\\x16\\n]{0,12}(?:0x1 [cs] |0x0 0x))"
          + "[^\\x16\\n]{10,90}(?=\\x16|\\z)";
  private static final Pattern ENDS_IN_STOP = Pattern.compile(STOP + "\\z");
  private static final Pattern REMAINS =
      Pattern.compile(STOP + "|\\x16[`@][@-\\x7f]{4,6}|[^ -~\\s]?`@[@-\\x7f]@[CD][@-\\x7f]");
  private static final Pattern MAY_BECOME_REMAINS =
      Pattern.compile("(?:\\x16|[^ -~\\s]?[@-\\x7f]{3}0x)[^\\n]{0," + LONGEST_PACKET + "}\\z");

  private final StringBuilder pending = new StringBuilder();

  static boolean endsInDamagedStop(String text) {
    return ENDS_IN_STOP.matcher(text.substring(Math.max(0, text.length() - LONGEST_PACKET))).find();
  }

  void add(int value) {
    pending.append((char) value);
  }

  void clear() {
    pending.setLength(0);
  }

  /** The program starts only now, so what came before was a damaged echo. */
  void dropEchoes() {
    if (pending.indexOf("\n") < 0) {
      clear();
    }
  }

  /** Unless {@code all} is asked for, what may be the start of a damaged packet is kept back. */
  byte[] take(boolean all) {
    Matcher doubtful = MAY_BECOME_REMAINS.matcher(pending);
    int from = Math.max(0, pending.length() - 2 * LONGEST_PACKET);
    int end = !all && doubtful.find(from) ? doubtful.start() : pending.length();
    String taken = pending.substring(0, end);
    pending.delete(0, end);
    return REMAINS
        .matcher(taken)
        .replaceAll(match -> Matcher.quoteReplacement(programsPart(match.group())))
        .getBytes(ISO_8859_1);
  }

  // Without its SYN, only the checksum tells a packet from text that looks like one.
  private static String programsPart(String remains) {
    if (remains.charAt(0) == Packet.SYN) {
      return "";
    }
    for (int start = 0; start < remains.length(); start++) {
      if (lacksOnlyItsSyn(remains.substring(start))) {
        return remains.substring(0, start).replaceFirst("[^ -~\\s]\\z", "");
      }
    }
    return remains;
  }

  private static boolean lacksOnlyItsSyn(String text) {
    if (text.length() < 6) {
      return false;
    }
    int sequence = text.charAt(2) % Packet.SEQUENCES;
    String data = text.substring(3, text.length() - 3);
    return Stream.of(new Packet.Ack(sequence), new Packet.Data(sequence, data))
        .anyMatch(packet -> packet.encode().substring(1).equals(text));
  }
}
