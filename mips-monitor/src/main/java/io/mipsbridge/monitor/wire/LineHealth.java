package io.mipsbridge.monitor.wire;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How often the line has damaged bytes lately, and how fast the board answers.
 *
 * <p>A line is trusted until it fails. So a clean line carries no byte more than it must, however
 * busy the host is, and a bad one gets short timers and stronger checks.
 */
public final class LineHealth {
  /** A fault's weight falls to 1/e over this many bytes. */
  private static final double MEMORY_BYTES = 20_000;

  private static final double FORGOTTEN = 1e-4;
  private static final double NOISY_RATE = 1.5 / MEMORY_BYTES;
  private static final double SEVERE_RATE = 1.0 / 400;
  private static final double MORE_THAN_ONE = 1.1;
  private static final double ENOUGH_TO_TELL = 4;
  private static final long LEAST_WAIT_NANOS = 4_000_000;
  private static final long UNMEASURED_NANOS = 50_000_000;
  private static final long LONGEST_SAMPLE_NANOS = 2_000_000_000;

  private final LongSupplier bytesCarried;
  private double weight;
  private long weighedAt;
  private long faults;
  private long meanNanos = -1;
  private long deviationNanos;

  LineHealth(LongSupplier bytesCarried) {
    this.bytesCarried = bytesCarried;
  }

  /** Notes that something was lost or damaged. */
  public void fault() {
    weight = weightNow() + 1;
    weighedAt = bytesCarried.getAsLong();
    faults++;
  }

  /** Returns how many faults have been noted. */
  public long faults() {
    return faults;
  }

  /** Returns whether a fault is recent enough for timers to follow the board's measured pace. */
  public boolean suspect() {
    return weightNow() > FORGOTTEN;
  }

  /** Returns whether two faults might meet in one record, which a weak checksum can miss. */
  public boolean noisy() {
    return weightNow() > MORE_THAN_ONE && rate() > NOISY_RATE;
  }

  /** Returns whether two faults might meet even in one packet. */
  public boolean severe() {
    return weightNow() > ENOUGH_TO_TELL && rate() > SEVERE_RATE;
  }

  /** Notes how long a short message and its whole answer took. The smoothing is TCP's. */
  public void answeredIn(long nanos) {
    long sample = Math.min(nanos, LONGEST_SAMPLE_NANOS);
    if (meanNanos < 0) {
      meanNanos = sample;
    }
    deviationNanos += (Math.abs(sample - meanNanos) - deviationNanos) / 4;
    meanNanos += (sample - meanNanos) / 8;
  }

  /** A silence this long means that an answer is probably lost. It doubles with each try. */
  Duration overdue(int earlierTries) {
    long usual = meanNanos < 0 ? UNMEASURED_NANOS : 2 * meanNanos + 2 * deviationNanos;
    return Duration.ofNanos((LEAST_WAIT_NANOS + usual) << Math.min(earlierTries, 16));
  }

  private double weightNow() {
    return weight * Math.exp((weighedAt - bytesCarried.getAsLong()) / MEMORY_BYTES);
  }

  private double rate() {
    return weightNow() / Math.min(MEMORY_BYTES, 1.0 + bytesCarried.getAsLong());
  }
}
