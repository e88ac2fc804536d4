package io.mipsbridge.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.target.Target;
import java.util.EnumMap;
import java.util.Map;

/** What a board has been through since the bridge started. Any thread may read it. */
public final class Usage {
  private static final int TAIL_BYTES = 4096;

  /** The things that are counted. */
  public enum Count {
    BYTES_SENT,
    BYTES_RECEIVED,
    ROUND_TRIPS,
    RETRANSMISSIONS,
    CHECKSUM_ERRORS,
    LOADS,
    LEASES
  }

  private final Map<Count, Long> counts = new EnumMap<>(Count.class);
  private final StringBuilder tail = new StringBuilder();
  private Map<Count, Long> lineSeen = Map.of();

  public synchronized long of(Count count) {
    return counts.getOrDefault(count, 0L);
  }

  /** The last 4 KiB that its programs printed, read as UTF-8. */
  public synchronized String consoleTail() {
    return new String(tail.toString().getBytes(ISO_8859_1), UTF_8);
  }

  public synchronized void increment(Count count) {
    counts.merge(count, 1L, Long::sum);
  }

  synchronized void printed(byte[] bytes) {
    tail.append(new String(bytes, ISO_8859_1)).delete(0, Math.max(0, tail.length() - TAIL_BYTES));
  }

  /** A new target counts from zero. */
  synchronized void attached() {
    lineSeen = Map.of();
  }

  synchronized void lineIs(Target.LineCounts line) {
    Map<Count, Long> now =
        Map.of(
            Count.BYTES_SENT, line.traffic().bytesSent(),
            Count.BYTES_RECEIVED, line.traffic().bytesReceived(),
            Count.ROUND_TRIPS, line.traffic().roundTrips(),
            Count.RETRANSMISSIONS, line.retransmissions(),
            Count.CHECKSUM_ERRORS, line.damagedPackets());
    now.forEach(
        (count, value) -> counts.merge(count, value - lineSeen.getOrDefault(count, 0L), Long::sum));
    lineSeen = now;
  }
}
