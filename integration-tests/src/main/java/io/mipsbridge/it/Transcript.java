package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** All that a process has written to one stream, a character for each byte. */
public final class Transcript {
  private static final int QUOTED_CHARACTERS = 6000;

  private final String name;
  private final StringBuilder text = new StringBuilder();
  private boolean ended;

  Transcript(String name, InputStream stream) {
    this.name = name;
    Unchecked.inBackground(name, () -> collect(stream));
  }

  public synchronized String text() {
    return text.toString();
  }

  public synchronized int length() {
    return text.length();
  }

  /** Waits until this text has appeared, at any time since the start. */
  public void await(String expected) {
    await(Pattern.compile(expected, Pattern.LITERAL), 0, Child.PATIENCE);
  }

  /** Waits for the first match at or after the offset {@code from}. */
  public synchronized MatchResult await(Pattern pattern, int from, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (true) {
      Matcher matcher = pattern.matcher(text);
      if (matcher.find(from)) {
        return matcher.toMatchResult();
      }
      if (ended || !waitUntil(deadline)) {
        throw failure((ended ? "ended without " : "timed out before ") + pattern);
      }
    }
  }

  synchronized String awaitEnd() {
    long deadline = System.nanoTime() + Child.PATIENCE.toNanos();
    while (!ended) {
      if (!waitUntil(deadline)) {
        throw failure("is still open");
      }
    }
    return text();
  }

  private boolean waitUntil(long deadline) {
    long left = deadline - System.nanoTime();
    Unchecked.run(() -> TimeUnit.NANOSECONDS.timedWait(this, left));
    return left > 0;
  }

  private IllegalStateException failure(String what) {
    String tail = text.substring(Math.max(0, text.length() - QUOTED_CHARACTERS));
    return new IllegalStateException("%s %s. It holds:%n%s".formatted(name, what, tail));
  }

  private void collect(InputStream stream) {
    byte[] buffer = new byte[8192];
    try (stream) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        append(new String(buffer, 0, count, ISO_8859_1), false);
      }
      append("", true);
    } catch (IOException e) {
      append("[" + e.getMessage() + "]", true);
    }
  }

  private synchronized void append(String more, boolean last) {
    text.append(more);
    ended = last;
    notifyAll();
  }
}
