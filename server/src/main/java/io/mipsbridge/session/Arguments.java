package io.mipsbridge.session;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.rsp.HexText;
import java.util.HexFormat;
import java.util.function.Function;

/** A cursor over what follows a packet's name. Malformed input is refused. */
final class Arguments {
  private final String text;
  private int position;

  Arguments(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return position == text.length();
  }

  /** Skips {@code prefix} if it comes next. */
  boolean take(String prefix) {
    boolean found = text.startsWith(prefix, position);
    position += found ? prefix.length() : 0;
    return found;
  }

  Arguments expect(String separator) {
    if (!take(separator)) {
      throw malformed("'" + separator + "'");
    }
    return this;
  }

  long hex() {
    int start = position;
    while (!atEnd() && HexFormat.isHexDigit(text.charAt(position))) {
      position++;
    }
    if (position == start || position - start > 16) {
      throw malformed("a hex number");
    }
    return HexFormat.fromHexDigitsToLong(text, start, position);
  }

  int hexUpTo(int most) {
    long value = hex();
    if (value < 0 || value > most) {
      throw malformed("a number up to 0x" + Integer.toHexString(most));
    }
    return (int) value;
  }

  byte[] hexBytes(int count) {
    if (count > (text.length() - position) / 2) {
      throw malformed(count + " bytes in hex");
    }
    position += 2 * count;
    return parseHex(text.substring(position - 2 * count, position));
  }

  /** Up to the next {@code separator} or the end; the separator stays. */
  String until(char separator) {
    int end = text.indexOf(separator, position);
    String field = text.substring(position, end < 0 ? text.length() : end);
    position += field.length();
    return field;
  }

  /** UTF-8 in hex, up to the next {@code separator} or the end. */
  String hexText(char separator) {
    return decoded(until(separator), HexText::decode);
  }

  String rest() {
    String rest = text.substring(position);
    position = text.length();
    return rest;
  }

  static byte[] parseHex(String digits) {
    return decoded(digits, HexFormat.of()::parseHex);
  }

  private static <T> T decoded(String digits, Function<String, T> decoder) {
    try {
      return decoder.apply(digits);
    } catch (IllegalArgumentException e) {
      throw malformed("pairs of hex digits");
    }
  }

  static RefusedException malformed(String expected) {
    return new RefusedException("malformed packet: expected " + expected);
  }
}
