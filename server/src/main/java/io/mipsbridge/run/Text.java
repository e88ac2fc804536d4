package io.mipsbridge.run;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;

/** Makes any text fit for a terminal, a CI log and XML. */
final class Text {
  private Text() {}

  /** Escapes all that is not visible, except line feeds and tabs. */
  static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints().forEach(c -> appendPrintable(out, c));
    return out.toString();
  }

  static String oneLine(String text) {
    return printable(text).replace("\n", "\\n");
  }

  static void appendPrintable(StringBuilder out, int c) {
    if (isPrintable(c)) {
      out.appendCodePoint(c);
    } else {
      out.append(c < 0x80 ? escapeByte(c) : "\\u{%x}".formatted(c));
    }
  }

  static String escapeByte(int value) {
    return "\\x" + HexFormat.of().toHexDigits((byte) value);
  }

  private static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL -> c == '\n' || c == '\t';
      case Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> c != 0xfffe && c != 0xffff;
    };
  }

  static String clip(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest) + "...";
  }

  static BigDecimal seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3);
  }

  /** Such as {@code 1.5 s}. */
  static String time(Duration time) {
    return seconds(time).setScale(2, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString()
        + " s";
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
