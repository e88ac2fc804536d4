package io.mipsbridge.monitor;

import java.time.Duration;
import java.util.Random;
import java.util.function.IntFunction;

/** What a line does to one byte: it delivers {@code bytes} in its place, after {@code delay}. */
record Fault(IntFunction<int[]> bytes, Duration delay) {
  static final Fault NONE = delay(Duration.ZERO);
  static final Fault DROP = new Fault(value -> new int[0], Duration.ZERO);
  static final Fault DOUBLE = new Fault(value -> new int[] {value, value}, Duration.ZERO);

  static Fault flip(int bit) {
    return new Fault(value -> new int[] {value ^ 1 << bit}, Duration.ZERO);
  }

  static Fault delay(Duration delay) {
    return new Fault(value -> new int[] {value}, delay);
  }

  static Fault any(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> DROP;
      case 1 -> DOUBLE;
      case 2 -> flip(random.nextInt(8));
      default -> delay(Duration.ofMillis(1 + random.nextInt(50)));
    };
  }
}
