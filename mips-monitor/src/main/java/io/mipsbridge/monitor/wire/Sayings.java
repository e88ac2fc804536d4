package io.mipsbridge.monitor.wire;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words by which monitors tell what has happened to them. Versions differ, so all is loose. */
public final class Sayings {
  private static final Pattern BANNER =
      Pattern.compile("(?i)\\bversion\\b|memory size|cpu type|copyright");

  private static final String USUAL_CONTROLS = "\r\n\t\b\007\026\003\021\006\025";

  private Sayings() {}

  /**
   * Returns whether the text seems sent at another rate: NULs from a slower, top bits from a
   * faster.
   */
  public static boolean isGarbage(String text) {
    return 8
            * text.chars()
                .filter(c -> c >= 0x7f || (c < ' ' && USUAL_CONTROLS.indexOf(c) < 0))
                .count()
        > text.length();
  }

  /** Returns whether the text holds part of what a monitor prints as it boots. */
  public static boolean isBanner(String text) {
    return BANNER.matcher(text).find();
  }

  /** Returns whether the monitor says that it took a ^C, and has not booted since. */
  public static boolean isBreak(String text) {
    int last = text.lastIndexOf("break!");
    return last >= 0 && !isBanner(text.substring(last));
  }

  /** Returns whether the monitor says that it took an exception itself. */
  public static boolean isException(String text) {
    return text.toLowerCase(Locale.ROOT).contains("exception");
  }
}
