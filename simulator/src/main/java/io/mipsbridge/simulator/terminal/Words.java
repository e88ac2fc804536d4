package io.mipsbridge.simulator.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits commands and requests, and reads their numbers. */
public final class Words {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"?|'([^']*)'?|([^\\x00-\\x20]+)");

  private Words() {}

  /** Splits at spaces and control characters. Quotes keep a word together. */
  public static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      int group = word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3;
      words.add(word.group(group));
    }
    return words;
  }

  /** Reads digits in the radix given, or after 0x in hex. Excess high bits are lost. */
  public static OptionalLong number(String word, int radix) {
    boolean hex = word.startsWith("0x") || word.startsWith("0X");
    int base = hex ? 16 : radix;
    long value = 0;
    for (int i = hex ? 2 : 0; i < word.length(); i++) {
      int digit = Character.digit(word.charAt(i), base);
      if (digit < 0) {
        return OptionalLong.empty();
      }
      value = value * base + digit;
    }
    return OptionalLong.of(value);
  }
}
