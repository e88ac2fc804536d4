package io.mipsbridge.simulator.program;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ROM's printf: C's conversions with width, precision and the flags - and 0, and %b. */
final class Printf {
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%(?<flags>[-0+ #]*)(?<width>\\*|\\d{0,4})(?:\\.(?<precision>\\*|\\d{0,3}))?"
              + "(?<size>h{0,2}|l{1,2}|z)(?<letter>[diuxXobpcseEfgG%])");
  private static final int WIDEST = 9999;
  private static final int DEFAULT_DIGITS = 6;

  private final Arguments arguments;
  private final MonitorMemory memory;

  Printf(Arguments arguments, MonitorMemory memory) {
    this.arguments = arguments;
    this.memory = memory;
  }

  String format() {
    Matcher conversion = CONVERSION.matcher(memory.string(arguments.nextWord()));
    StringBuilder text = new StringBuilder();
    while (conversion.find()) {
      conversion.appendReplacement(text, "");
      int width = amount(conversion.group("width"));
      String digits = conversion.group("precision");
      int precision = digits == null ? -1 : amount(digits);
      String value =
          convert(conversion.group("letter").charAt(0), conversion.group("size"), precision);
      text.append(pad(value, conversion.group("flags"), width));
    }
    return conversion.appendTail(text).toString();
  }

  private int amount(String text) {
    int amount = text.equals("*") ? arguments.nextWord() : Integer.parseInt("0" + text);
    return Math.max(-WIDEST, Math.min(WIDEST, amount));
  }

  private String convert(char letter, String size, int precision) {
    return switch (letter) {
      case '%' -> "%";
      case 'c' -> String.valueOf((char) (arguments.nextWord() & 0xff));
      case 's' -> string(arguments.nextWord(), precision);
      case 'd', 'i' -> Long.toString(isWide(size) ? arguments.nextDoubleword() : nextInt());
      case 'u' -> unsigned(size, 10);
      case 'o' -> unsigned(size, 8);
      case 'b' -> unsigned(size, 2);
      case 'x' -> unsigned(size, 16);
      case 'p' -> "0x" + unsigned("l", 16);
      case 'X' -> unsigned(size, 16).toUpperCase(Locale.ROOT);
      default -> floating(letter, precision < 0 ? DEFAULT_DIGITS : precision);
    };
  }

  private long nextInt() {
    return arguments.nextWord();
  }

  private boolean isWide(String size) {
    return size.equals("ll")
        || (arguments.hasWideLongs() && (size.equals("l") || size.equals("z")));
  }

  private String unsigned(String size, int radix) {
    long value = isWide(size) ? arguments.nextDoubleword() : nextInt() & 0xffff_ffffL;
    return Long.toUnsignedString(value, radix);
  }

  private String string(int address, int precision) {
    String text = address == 0 ? "(null)" : memory.string(address);
    return precision < 0 || precision > text.length() ? text : text.substring(0, precision);
  }

  private String floating(char letter, int precision) {
    double value = Double.longBitsToDouble(arguments.nextDoubleword());
    String text = String.format(Locale.ROOT, "%." + precision + letter, value);
    boolean dropsZeros = (letter == 'g' || letter == 'G') && text.contains(".");
    return dropsZeros ? text.replaceFirst("\\.?0*(?=$|[eE])", "") : text;
  }

  private static String pad(String value, String flags, int width) {
    int missing = Math.max(0, Math.abs(width) - value.length());
    if (width < 0 || flags.contains("-")) {
      return value + " ".repeat(missing);
    }
    if (!flags.contains("0")) {
      return " ".repeat(missing) + value;
    }
    int sign = value.startsWith("-") ? 1 : 0;
    return value.substring(0, sign) + "0".repeat(missing) + value.substring(sign);
  }
}
