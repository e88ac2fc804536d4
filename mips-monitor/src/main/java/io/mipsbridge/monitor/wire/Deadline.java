package io.mipsbridge.monitor.wire;

import java.time.Duration;

/** A moment on the monotonic clock. */
public record Deadline(long nanos) {
  public static Deadline in(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
  }

  public boolean passed() {
    return remaining().isZero();
  }
}
