package io.mipsbridge.it;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A bad line. Each byte, in either direction, has the same small chance of being dropped, doubled,
 * delayed or having one bit flipped. The seed fixes which bytes of each direction are hit, and how.
 */
public final class FaultInjector {
  private static final int LONGEST_DELAY_MILLIS = 50;

  private final int bytesPerFault;
  private final Map<Direction, Random> chance = new EnumMap<>(Direction.class);
  private final AtomicLong faults = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();

  /** Bytes to deliver after a pause. */
  static final class Piece {
    final Duration delay;
    final byte[] bytes;

    Piece(Duration delay, byte[] bytes) {
      this.delay = delay;
      this.bytes = bytes;
    }
  }

  public FaultInjector(long seed, int bytesPerFault) {
    this.bytesPerFault = bytesPerFault;
    // Neighbouring seeds would start alike.
    SplittableRandom seeds = new SplittableRandom(seed);
    for (Direction direction : Direction.values()) {
      chance.put(direction, new Random(seeds.nextLong()));
    }
  }

  /** How many faults it has made. */
  public long faults() {
    return faults.get();
  }

  /** How many bytes it has been given. */
  public long bytes() {
    return bytes.get();
  }

  List<Piece> damage(Direction direction, byte[] sent) {
    Random random = Objects.requireNonNull(chance.get(direction));
    List<Piece> pieces = new ArrayList<>();
    ByteArrayOutputStream piece = new ByteArrayOutputStream();
    Duration delay = Duration.ZERO;
    bytes.addAndGet(sent.length);
    for (byte value : sent) {
      if (random.nextInt(bytesPerFault) != 0) {
        piece.write(value);
        continue;
      }
      faults.incrementAndGet();
      switch (random.nextInt(4)) {
        case 0 -> piece.write(value ^ 1 << random.nextInt(8));
        case 1 -> piece.writeBytes(new byte[] {value, value});
        case 2 -> {
          pieces.add(new Piece(delay, piece.toByteArray()));
          piece.reset();
          piece.write(value);
          delay = Duration.ofMillis(1 + random.nextInt(LONGEST_DELAY_MILLIS));
        }
        default -> {} // dropped
      }
    }
    pieces.add(new Piece(delay, piece.toByteArray()));
    return pieces;
  }
}
