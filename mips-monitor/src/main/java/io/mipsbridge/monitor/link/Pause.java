package io.mipsbridge.monitor.link;

import io.mipsbridge.monitor.error.BoardLostException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Sleeping, for the few places where the line itself needs time. */
public final class Pause {
  /** Long enough for a UART at any rate in use to see a BREAK. */
  static final Duration BREAK = Duration.ofMillis(250);

  private Pause() {}

  /** Sleeps; an interrupt loses the board. */
  public static void lasting(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  static BoardLostException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new BoardLostException("interrupted while waiting for the board", cause);
  }
}
