package io.mipsbridge.simulator.download;

import org.jspecify.annotations.Nullable;

/** Lines from text that is already on the board. */
final class TextLines implements LineSource {
  private final String text;
  private int position;

  TextLines(String text) {
    this.text = text;
  }

  @Override
  public @Nullable String readLine() {
    if (position == text.length()) {
      return null;
    }
    int start = position;
    int limit = Math.min(text.length(), start + BUFFER);
    do {
      position++;
    } while (position < limit && text.charAt(position - 1) != '\n');
    return text.substring(start, position);
  }
}
