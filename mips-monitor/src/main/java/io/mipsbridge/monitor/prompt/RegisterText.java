package io.mipsbridge.monitor.prompt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the register displays of Algorithmics PMON. Nothing checksums them. */
public final class RegisterText {
  private static final String VALUE = "\\p{XDigit}{16}|\\p{XDigit}{8}";
  private static final Pattern ROW = Pattern.compile("(?m)^\\$(\\d\\d)-((?: (?:" + VALUE + "))+)$");

  private RegisterText() {}

  /** Each value shown for a register such as {@code C0_SR}; a wide display repeats it. */
  public static List<Long> named(String text, String name) {
    return Pattern.compile(name + "[:=](" + VALUE + ")\\s")
        .matcher(text)
        .results()
        .map(match -> number(match.group(1)))
        .toList();
  }

  /** Each value shown for a floating-point register, as {@code $f2 = UPPER/LOWER}. */
  public static List<Long> floatPair(String text, int number) {
    return Pattern.compile("\\$f" + number + " += (\\p{XDigit}{8})/(\\p{XDigit}{8})\\s")
        .matcher(text)
        .results()
        .map(match -> number(match.group(1) + match.group(2)))
        .toList();
  }

  /** The 32 general registers, or none if the display is damaged. */
  public static List<Long> general(String text) {
    List<Long> values = new ArrayList<>();
    Matcher row = ROW.matcher(text);
    while (row.find() && Integer.parseInt(row.group(1)) == values.size()) {
      Arrays.stream(row.group(2).strip().split(" ", -1))
          .map(RegisterText::number)
          .forEach(values::add);
    }
    return values.size() == 32 ? values : List.of();
  }

  private static long number(String hex) {
    return hex.length() == 8 ? HexFormat.fromHexDigits(hex) : HexFormat.fromHexDigitsToLong(hex);
  }
}
