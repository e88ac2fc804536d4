package io.mipsbridge.monitor.wire;

import java.util.List;
import java.util.Optional;

/** The most recent text from a board, a char for each byte. */
public final class Transcript {
  private static final int QUOTED = 120;

  private final StringBuilder text = new StringBuilder();
  private final int capacity;

  /** Keeps at least the last {@code capacity} bytes. */
  public Transcript(int capacity) {
    this.capacity = capacity;
  }

  /** The end of a board's text in quotes, safe to print: what is not printable is escaped. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.substring(Math.max(0, text.length() - QUOTED)).toCharArray()) {
      quoted.append(escape(c));
    }
    return quoted.append('"').toString();
  }

  /** One byte as the captures write it. */
  public static String escape(int value) {
    return switch (value) {
      case '\r' -> "\\r";
      case '\n' -> "\\n";
      case '\\' -> "\\\\";
      default ->
          value >= ' ' && value < 0x7f ? Character.toString(value) : "\\x%02x".formatted(value);
    };
  }

  /** Appends a byte. */
  public void add(int value) {
    if (text.length() >= 2 * capacity) {
      text.delete(0, capacity);
    }
    text.append((char) value);
  }

  /** Forgets all. */
  public void clear() {
    text.setLength(0);
  }

  /** Returns whether nothing has come since it was last cleared. */
  public boolean isEmpty() {
    return text.length() == 0;
  }

  /** Returns whether these were the last bytes. */
  public boolean endsWith(String suffix) {
    return hasAt(suffix, text.length());
  }

  /** The prompt that the text ends in. A space after it is allowed: versions differ on that. */
  public Optional<String> prompt(List<String> prompts) {
    for (String prompt : prompts) {
      if (endsWith(prompt) || (endsWith(" ") && hasAt(prompt, text.length() - 1))) {
        return Optional.of(prompt);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns whether the text ends in one of these with at most one byte wrong, missing or added.
   */
  public boolean nearlyShows(List<String> endings) {
    return endings.stream().anyMatch(this::nearlyEndsWith);
  }

  private boolean nearlyEndsWith(String ending) {
    int same = 0;
    while (same < ending.length()
        && same < text.length()
        && text.charAt(text.length() - 1 - same) == ending.charAt(ending.length() - 1 - same)) {
      same++;
    }
    if (same == ending.length()) {
      return true;
    }
    String head = ending.substring(0, ending.length() - same - 1);
    int end = text.length() - same;
    // A short ending with one byte wrong would match too much.
    return ending.length() > 3
        && (hasAt(head, end - 1)
            || hasAt(head, end)
            || hasAt(ending.substring(0, ending.length() - same), end - 1));
  }

  private boolean hasAt(String part, int end) {
    int start = end - part.length();
    for (int i = 0; start >= 0 && i < part.length(); i++) {
      if (text.charAt(start + i) != part.charAt(i)) {
        return false;
      }
    }
    return start >= 0;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
