package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.wire.Sayings;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one download ended. The board is at its prompt.
 *
 * @param reached the offset up to which the data is known to have arrived
 * @param remarks what the monitor printed
 */
record Attempt(Outcome outcome, int reached, String remarks) {
  private static final Pattern TOTAL = Pattern.compile("(?i)total\\s*=\\s*0x(\\p{XDigit}{1,8})\\b");
  private static final Pattern TROUBLE = Pattern.compile("(?i)\\d errors?\\b|exception");

  enum Outcome {
    COMPLETE,
    BROKEN,
    /** The monitor will not take this address, so that trying again is of no use. */
    REFUSED
  }

  /** Judges by the monitor's closing words, which must report {@code bytes} bytes and no error. */
  static Attempt ended(int bytes, int reached, String remarks) {
    return total(remarks) == bytes && !TROUBLE.matcher(remarks).find()
        ? new Attempt(Outcome.COMPLETE, reached, remarks)
        : failed(reached, remarks);
  }

  static Attempt failed(int reached, String remarks) {
    boolean refused =
        remarks.toLowerCase(Locale.ROOT).contains("bad load address")
            || Sayings.isException(remarks);
    return new Attempt(refused ? Outcome.REFUSED : Outcome.BROKEN, reached, remarks);
  }

  /** How many bytes the monitor says that it stored, or -1. */
  static long total(String remarks) {
    Matcher total = TOTAL.matcher(remarks);
    return total.find() ? Long.parseLong(total.group(1), 16) : -1;
  }
}
