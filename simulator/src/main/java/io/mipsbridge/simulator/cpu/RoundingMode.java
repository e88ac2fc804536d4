package io.mipsbridge.simulator.cpu;

/** The IEEE 754 rounding directions. */
enum RoundingMode {
  NEAREST,
  TOWARD_ZERO,
  UP,
  DOWN;

  /** Decodes the low two bits, as both FCSR and round, trunc, ceil and floor encode them. */
  static RoundingMode of(int bits) {
    return switch (bits & 3) {
      case 0 -> NEAREST;
      case 1 -> TOWARD_ZERO;
      case 2 -> UP;
      default -> DOWN;
    };
  }

  /** Drops the low bits of a magnitude, from 1 to 63 of them, and rounds what is left. */
  long shorten(boolean negative, long magnitude, int bits) {
    long kept = magnitude >>> bits;
    long dropped = magnitude - (kept << bits);
    long half = 1L << (bits - 1);
    boolean grows =
        this == NEAREST
            ? dropped > half || (dropped == half && (kept & 1) != 0)
            : dropped != 0 && !truncates(negative);
    return grows ? kept + 1 : kept;
  }

  /** Whether a value of this sign always moves toward zero. */
  boolean truncates(boolean negative) {
    return this == TOWARD_ZERO || this == (negative ? UP : DOWN);
  }
}
