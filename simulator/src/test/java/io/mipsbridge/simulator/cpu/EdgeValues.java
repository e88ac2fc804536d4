package io.mipsbridge.simulator.cpu;

import java.util.Random;

/** Seeded operands that favour the values where instructions go wrong. */
record EdgeValues(Random random) {
  long integer(int bits) {
    long sign = 1L << (bits - 1);
    long value =
        switch (random.nextInt(8)) {
          case 0 -> 0;
          case 1 -> near(0);
          case 2, 3 -> near(sign);
          case 4 -> near(1L << random.nextInt(bits));
          case 5 -> random.nextLong() >> random.nextInt(64);
          default -> random.nextLong();
        };
    return value << (64 - bits) >> (64 - bits);
  }

  long floating(int exponentBits, int fractionBits) {
    int top = (1 << exponentBits) - 1;
    int one = top / 2;
    int[] exponents = {
      0,
      0,
      1,
      top - 1,
      top,
      top,
      one - 1,
      one,
      one,
      one + 1,
      one + 31,
      one + 63,
      random.nextInt(top)
    };
    long exponent = exponents[random.nextInt(exponents.length)];
    long fraction = random.nextInt(3) == 0 ? 0 : integer(fractionBits) & ((1L << fractionBits) - 1);
    return ((long) random.nextInt(2) << exponentBits | exponent) << fractionBits | fraction;
  }

  /** Any rounding mode, flags and condition codes, now and then FS, and never a trap. */
  int fcsr() {
    return (random.nextInt() & 0xfe80_007f) | (random.nextInt(8) == 0 ? 1 << 24 : 0);
  }

  private long near(long value) {
    return value + random.nextInt(3) - 1;
  }
}
