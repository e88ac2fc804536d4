package io.mipsbridge.simulator.cpu;

/**
 * IEEE 754 arithmetic on raw bits. Java's own cannot serve: it has one rounding mode and no flags.
 * Every NaN result is the default one, as in QEMU.
 */
final class FloatArithmetic {
  /** How far a significand can move left and stay a positive long. */
  private static final int HEADROOM = 62 - FloatFormat.LEADING_BIT;

  private static final int DIVISION_STEPS = 6;
  private static final int ROOT_SCALE = 28;

  private final Fcsr fcsr;
  private final Rounder rounder;

  FloatArithmetic(Fcsr fcsr) {
    this.fcsr = fcsr;
    this.rounder = new Rounder(fcsr);
  }

  long add(FloatFormat format, long a, long b) {
    if (format.isNan(a) || format.isNan(b)) {
      return nan(format, a, b);
    }
    if (format.magnitude(a) < format.magnitude(b)) {
      return add(format, b, a);
    }
    if (a == (b ^ format.signBit)) {
      boolean down = fcsr.rounding() == RoundingMode.DOWN;
      return format.isInfinite(a) ? invalid(format) : format.withSign(down, 0);
    }
    if (format.isInfinite(a) || format.isZero(a)) {
      return a;
    }
    int guard = HEADROOM - 1;
    long larger = format.significand(a) << guard;
    int distance = format.exponent(a) - format.exponent(b);
    long smaller = Rounder.shiftSticky(format.significand(b) << guard, distance);
    long sum = format.isNegative(a ^ b) ? larger - smaller : larger + smaller;
    return rounder.round(format, format.isNegative(a), sum, format.exponent(a) - guard);
  }

  long subtract(FloatFormat format, long a, long b) {
    return add(format, a, b ^ format.signBit);
  }

  long multiply(FloatFormat format, long a, long b) {
    if (format.isNan(a) || format.isNan(b)) {
      return nan(format, a, b);
    }
    boolean negative = format.isNegative(a ^ b);
    boolean zero = format.isZero(a) || format.isZero(b);
    if (format.isInfinite(a) || format.isInfinite(b)) {
      return zero ? invalid(format) : format.withSign(negative, format.infinity);
    }
    if (zero) {
      return format.withSign(negative, 0);
    }
    long x = format.significand(a) << HEADROOM;
    long y = format.significand(b) << HEADROOM;
    long product = Math.multiplyHigh(x, y) | sticky(x * y);
    int exponent = format.exponent(a) + format.exponent(b) + Long.SIZE - 2 * HEADROOM;
    return rounder.round(format, negative, product, exponent);
  }

  long divide(FloatFormat format, long a, long b) {
    if (format.isNan(a) || format.isNan(b)) {
      return nan(format, a, b);
    }
    boolean negative = format.isNegative(a ^ b);
    if (format.isInfinite(a)) {
      return format.isInfinite(b) ? invalid(format) : format.withSign(negative, format.infinity);
    }
    if (format.isZero(a)) {
      return format.isZero(b) ? invalid(format) : format.withSign(negative, 0);
    }
    if (format.isInfinite(b)) {
      return format.withSign(negative, 0);
    }
    if (format.isZero(b)) {
      fcsr.signal(Fcsr.DIVIDE_BY_ZERO);
      return format.withSign(negative, format.infinity);
    }
    int exponent = format.exponent(a) - format.exponent(b) - DIVISION_STEPS * HEADROOM;
    return rounder.round(
        format, negative, longDivision(format.significand(a), format.significand(b)), exponent);
  }

  long squareRoot(FloatFormat format, long a) {
    if (format.isNan(a)) {
      return nan(format, a, a);
    }
    if (format.isZero(a) || a == format.infinity) {
      return a;
    }
    if (format.isNegative(a)) {
      return invalid(format);
    }
    int exponent = format.exponent(a);
    long root = scaledRoot(format.significand(a) << (exponent & 1));
    return rounder.round(format, false, root, (exponent >> 1) - ROOT_SCALE - 1);
  }

  /** Evaluates the condition field of c.cond.fmt: unordered, equal, less, and signal on NaN. */
  boolean compare(FloatFormat format, int condition, long a, long b) {
    if (format.isNan(a) || format.isNan(b)) {
      if ((condition & 8) != 0 || format.isSignalling(a) || format.isSignalling(b)) {
        fcsr.signal(Fcsr.INVALID);
      }
      return (condition & 1) != 0;
    }
    return ((condition & 2) != 0 && format.rank(a) == format.rank(b))
        || ((condition & 4) != 0 && format.rank(a) < format.rank(b));
  }

  private static long longDivision(long dividend, long divisor) {
    long quotient = 0;
    long remainder = dividend;
    for (int i = 0; i < DIVISION_STEPS; i++) {
      remainder <<= HEADROOM;
      quotient = (quotient << HEADROOM) + remainder / divisor;
      remainder %= divisor;
    }
    return quotient | sticky(remainder);
  }

  /** The root times {@code 2^ROOT_SCALE}, with a sticky bit appended. */
  private static long scaledRoot(long square) {
    long root = (long) Math.scalb(Math.sqrt((double) square), ROOT_SCALE);
    // Both terms overflow, but the estimate is so close that their difference does not.
    long remainder = (square << (2 * ROOT_SCALE)) - root * root;
    while (remainder < 0) {
      root--;
      remainder += 2 * root + 1;
    }
    while (remainder > 2 * root) {
      remainder -= 2 * root + 1;
      root++;
    }
    return root << 1 | sticky(remainder);
  }

  private static long sticky(long lostBits) {
    return lostBits == 0 ? 0 : 1;
  }

  private long nan(FloatFormat format, long a, long b) {
    return format.isSignalling(a) || format.isSignalling(b) ? invalid(format) : format.defaultNan;
  }

  private long invalid(FloatFormat format) {
    fcsr.signal(Fcsr.INVALID);
    return format.defaultNan;
  }
}
