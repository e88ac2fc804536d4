package io.mipsbridge.lab;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows a mistyped word, and finds what it was meant to be. */
public final class Spelling {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");

  private Spelling() {}

  /** What a user typed, in quotes, with what cannot be seen spelled out. */
  public static String quote(String typed) {
    return typed
        .codePoints()
        .mapToObj(
            c ->
                INVISIBLE.matcher(Character.toString(c)).matches()
                    ? "\\u%04x".formatted(c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  /** A sentence that suggests the nearest of {@code known}, or lists them if none is near. */
  public static String suggest(String typed, List<String> known) {
    String word = typed.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
        .filter(nearest -> distance(word, nearest) <= Math.max(2, word.length() / 2))
        .map(nearest -> "Did you mean '" + nearest + "'?")
        .orElse("Known: " + String.join(", ", known) + ".");
  }

  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int substituted = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
