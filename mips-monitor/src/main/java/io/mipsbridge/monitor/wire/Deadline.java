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

  /** Returns whichever of the two comes first. */
  public Deadline orSooner(Deadline other) {
    return other.nanos - nanos < 0 ? other : this;
  }

  public boolean passed() {
    return remaining().isZero();
  }
}
