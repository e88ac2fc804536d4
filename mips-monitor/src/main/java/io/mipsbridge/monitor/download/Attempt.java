package io.mipsbridge.monitor.download;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one download ended. The board is at its prompt.
 *
 * @param reached the offset up to which the data is known to have arrived
 * @param remarks what the monitor printed
 */
record Attempt(boolean complete, int reached, String remarks) {
  private static final Pattern TOTAL = Pattern.compile("(?i)total\\s*=\\s*0x(\\p{XDigit}{1,8})\\b");
  private static final Pattern TROUBLE = Pattern.compile("(?i)\\d+ errors?\\b|exception");

  /** Whether the monitor's closing words report {@code bytes} bytes and no error. */
  static boolean confirms(String remarks, int bytes) {
    Matcher total = TOTAL.matcher(remarks);
    return total.find()
        && Long.parseLong(total.group(1), 16) == bytes
        && !TROUBLE.matcher(remarks).find();
  }

  /** Whether the monitor will not take this address, so that trying again is of no use. */
  boolean addressRefused() {
    String words = remarks.toLowerCase(Locale.ROOT);
    return words.contains("bad load address") || words.contains("exception");
  }
}
