package io.mipsbridge.monitor.wire;

import java.time.Duration;

/** A moment on the monotonic clock. */
public record Deadline(long nanos) {
  /** Returns the moment that long from now. */
  public static Deadline in(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  /** Returns the time left, which is never negative. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
  }

  /** Returns whichever of the two comes first. */
  public Deadline orSooner(Deadline other) {
    return other.nanos - nanos < 0 ? other : this;
  }

  /** Returns whether the moment has come. */
  public boolean passed() {
    return remaining().isZero();
  }
}
