package io.mipsbridge.simulator.cpu;

/** Conversions among the floating-point and integer formats. */
final class FloatConversions {
  private final Fcsr fcsr;
  private final Rounder rounder;

  FloatConversions(Fcsr fcsr) {
    this.fcsr = fcsr;
    this.rounder = new Rounder(fcsr);
  }

  long resize(FloatFormat from, FloatFormat to, long bits) {
    boolean negative = from.isNegative(bits);
    if (from.isNan(bits)) {
      fcsr.signal(from.isSignalling(bits) ? Fcsr.INVALID : 0);
      return to.defaultNan;
    }
    if (from.isInfinite(bits) || from.isZero(bits)) {
      return to.withSign(negative, from.isZero(bits) ? 0 : to.infinity);
    }
    return rounder.round(to, negative, from.significand(bits), from.exponent(bits));
  }

  long fromInteger(FloatFormat to, long value) {
    if (value == Long.MIN_VALUE) {
      return rounder.round(to, true, 1, Long.SIZE - 1);
    }
    return value == 0 ? 0 : rounder.round(to, value < 0, Math.abs(value), 0);
  }

  /** Whatever does not fit, on either side, is invalid and gives {@code largest}. */
  long toInteger(FloatFormat from, long bits, RoundingMode mode, long largest) {
    if (from.isZero(bits)) {
      return 0;
    }
    boolean negative = from.isNegative(bits);
    long significand = from.significand(bits);
    int exponent = from.exponent(bits);
    // Infinities and NaNs have the largest exponent of all.
    if (exponent + FloatFormat.LEADING_BIT >= Long.SIZE) {
      return invalid(largest);
    }
    long magnitude =
        exponent >= 0
            ? significand << exponent
            : mode.shorten(negative, significand, Math.min(-exponent, Long.SIZE - 1));
    if (Long.compareUnsigned(magnitude, negative ? largest + 1 : largest) > 0) {
      return invalid(largest);
    }
    if (Long.numberOfTrailingZeros(significand) < -exponent) {
      fcsr.signal(Fcsr.INEXACT);
    }
    return negative ? -magnitude : magnitude;
  }

  private long invalid(long result) {
    fcsr.signal(Fcsr.INVALID);
    return result;
  }
}
