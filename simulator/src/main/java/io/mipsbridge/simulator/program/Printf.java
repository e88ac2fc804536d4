package io.mipsbridge.simulator.program;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ROM's printf, which is not C's. It knows only {@code d u x X o b c s e f g}; any other
 * letter, such as {@code p} or {@code i}, is passed over with all that follows it up to one of
 * those.
 */
final class Printf {
  private static final Pattern CONVERSION =
      Pattern.compile("%([^dobxXulscefg%]*+)(ll?)?(.)", Pattern.DOTALL);
  private static final Pattern MODIFIER = Pattern.compile("[1-9]\\d{0,3}|[-0~*.]");
  private static final int WIDEST = 9999;
  private static final int DEFAULT_DIGITS = 6;
  private static final int MOST_DIGITS = 39;

  private final Arguments arguments;
  private final MonitorMemory memory;
  private final boolean knowsDoublewords;

  /** The last of the flags {@code -}, {@code 0} and {@code ~} (centred) is the one that counts. */
  private record Layout(char flag, int width, int precision) {
    String pad(String value) {
      int missing = Math.max(0, width - value.length());
      return switch (flag) {
        case '-' -> value + " ".repeat(missing);
        case '0' -> "0".repeat(missing) + value;
        case '~' -> " ".repeat(missing - missing / 2) + value + " ".repeat(missing / 2);
        default -> " ".repeat(missing) + value;
      };
    }
  }

  Printf(Arguments arguments, MonitorMemory memory, boolean is64Bit) {
    this.arguments = arguments;
    this.memory = memory;
    this.knowsDoublewords = is64Bit;
  }

  String format() {
    return CONVERSION
        .matcher(memory.string(arguments.nextWord()))
        .replaceAll(conversion -> Matcher.quoteReplacement(convert(conversion)));
  }

  private String convert(MatchResult conversion) {
    Layout layout = layout(conversion.group(1));
    String size = Objects.requireNonNullElse(conversion.group(2), "");
    char letter = conversion.group(3).charAt(0);
    if ("eEfgG".indexOf(letter) >= 0) {
      return layout.pad(floating(letter, layout.precision()));
    }
    String value =
        size.isEmpty() && "%cs".indexOf(letter) >= 0 ? text(letter) : number(letter, size);
    // A precision cuts numbers short too.
    boolean isCut = layout.precision() > 0 && layout.precision() < value.length();
    return layout.pad(isCut ? value.substring(0, layout.precision()) : value);
  }

  private Layout layout(String modifiers) {
    char flag = ' ';
    int[] widthAndPrecision = new int[2];
    int which = 0;
    for (Matcher modifier = MODIFIER.matcher(modifiers); modifier.find(); ) {
      switch (modifier.group()) {
        case "-", "0", "~" -> flag = modifier.group().charAt(0);
        case "." -> which = 1;
        case "*" -> widthAndPrecision[which] = Math.max(0, Math.min(WIDEST, arguments.nextWord()));
        default -> widthAndPrecision[which] = Integer.parseInt(modifier.group());
      }
    }
    return new Layout(flag, widthAndPrecision[0], widthAndPrecision[1]);
  }

  private String text(char letter) {
    if (letter == '%') {
      return "%";
    }
    int value = arguments.nextWord();
    if (letter == 'c') {
      return (byte) value == 0 ? "" : Character.toString(value & 0xff);
    }
    return value == 0 ? "(null)" : memory.string(value);
  }

  private String number(char letter, String size) {
    if ("duxXob".indexOf(letter) < 0) {
      return "";
    }
    boolean isWide =
        size.equals("ll") ? knowsDoublewords : size.equals("l") && arguments.hasWideLongs();
    long signed = isWide ? arguments.nextDoubleword() : arguments.nextWord();
    long unsigned = isWide ? signed : signed & 0xffff_ffffL;
    return switch (letter) {
      case 'd' -> Long.toString(signed);
      case 'u' -> Long.toUnsignedString(unsigned);
      case 'o' -> Long.toOctalString(unsigned);
      case 'b' -> Long.toBinaryString(unsigned);
      case 'x' -> Long.toHexString(unsigned);
      default -> Long.toHexString(unsigned).toUpperCase(Locale.ROOT);
    };
  }

  private String floating(char letter, int precision) {
    double value = Double.longBitsToDouble(arguments.nextDoubleword());
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    int digits = precision == 0 ? DEFAULT_DIGITS : Math.min(precision, MOST_DIGITS);
    String text = String.format(Locale.ROOT, "%." + digits + letter, value);
    boolean dropsZeros = (letter == 'g' || letter == 'G') && text.contains(".");
    return dropsZeros ? text.replaceFirst("\\.?0*(?=$|[eE])", "") : text;
  }
}
