package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a program's bytes into printable text, however they are split: UTF-8 is decoded, every kind
 * of line end becomes a line feed, colour and cursor sequences go, and the rest is escaped.
 */
final class ConsoleDecoder {
  private static final int ESCAPE = 0x1b;
  private static final Pattern CONTROL_SEQUENCE = Pattern.compile("\\e\\[[0-?]{0,32}[A-Za-z]");

  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final StringBuilder sequence = new StringBuilder();
  private ByteBuffer undecoded = ByteBuffer.allocate(0);
  private boolean atLineStart = true;
  private boolean endedByReturn;

  String decode(byte[] bytes) {
    return decode(bytes, false);
  }

  /** What was held back as the start of a character or a sequence. */
  String finish() {
    return decode(new byte[0], true);
  }

  private String decode(byte[] bytes, boolean last) {
    undecoded =
        ByteBuffer.allocate(undecoded.remaining() + bytes.length).put(undecoded).put(bytes).flip();
    StringBuilder out = new StringBuilder();
    CharBuffer chars = CharBuffer.allocate(undecoded.remaining());
    CoderResult result;
    do {
      result = utf8.decode(undecoded, chars.clear(), last);
      chars.flip().codePoints().forEach(c -> accept(c, out));
      if (result.isError()) {
        Text.escapeByte(undecoded.get()).chars().forEach(c -> accept(c, out));
      }
    } while (result.isError());
    if (last) {
      abandonSequence(out);
    }
    return out.toString();
  }

  private void accept(int c, StringBuilder out) {
    if (!sequence.isEmpty()) {
      Matcher match = CONTROL_SEQUENCE.matcher(sequence + Character.toString(c));
      if (match.matches()) {
        sequence.setLength(0);
        return;
      }
      if (match.hitEnd()) {
        sequence.appendCodePoint(c);
        return;
      }
      abandonSequence(out);
    }
    if (c == ESCAPE) {
      sequence.appendCodePoint(c);
    } else {
      emit(c, out);
    }
  }

  private void abandonSequence(StringBuilder out) {
    sequence.chars().forEach(c -> emit(c, out));
    sequence.setLength(0);
  }

  // Monitors add a CR to each LF, so a program's own CR LF arrives as CR CR LF.
  private void emit(int c, StringBuilder out) {
    if (c == '\r' ? atLineStart : c == '\n' && endedByReturn) {
      endedByReturn &= c == '\r';
      return;
    }
    endedByReturn = c == '\r';
    atLineStart = c == '\r' || c == '\n';
    Text.appendPrintable(out, atLineStart ? '\n' : c);
  }
}
