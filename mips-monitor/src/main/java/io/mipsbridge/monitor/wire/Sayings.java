package io.mipsbridge.monitor.wire;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words by which monitors tell what has happened to them. Versions differ, so all is loose. */
public final class Sayings {
  private static final Pattern BANNER =
      Pattern.compile("(?i)\\bversion\\b|memory size|cpu type|copyright");

  private Sayings() {}

  /** Returns whether the text holds part of what a monitor prints as it boots. */
  public static boolean isBanner(String text) {
    return BANNER.matcher(text).find();
  }

  /** Returns whether the monitor says that it took a ^C, and has not booted since. */
  public static boolean isBreak(String text) {
    return text.contains("break!") && !isBanner(text);
  }

  /** Returns whether the monitor says that it took an exception itself. */
  public static boolean isException(String text) {
    return text.toLowerCase(Locale.ROOT).contains("exception");
  }
}
