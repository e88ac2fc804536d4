package io.mipsbridge.run;

/** The beginning and the end of a text that may be endless. */
final class Excerpt {
  private final int headSize;
  private final int tailSize;
  private final StringBuilder head = new StringBuilder();
  private final StringBuilder tail = new StringBuilder();
  private long leftOut;

  Excerpt(int headSize, int tailSize) {
    this.headSize = headSize;
    this.tailSize = tailSize;
  }

  void add(String text) {
    int forHead = Math.min(text.length(), headSize - head.length());
    head.append(text, 0, forHead);
    tail.append(text, forHead, text.length());
    if (tail.length() > 2 * tailSize) {
      trim();
    }
  }

  String text() {
    trim();
    return head + (leftOut == 0 ? "" : "\n[" + leftOut + " characters left out]\n") + tail;
  }

  private void trim() {
    int excess = Math.max(0, tail.length() - tailSize);
    tail.delete(0, excess);
    leftOut += excess;
  }
}
