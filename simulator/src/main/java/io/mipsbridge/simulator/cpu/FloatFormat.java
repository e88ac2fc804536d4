package io.mipsbridge.simulator.cpu;

/**
 * An IEEE 754 binary format, over values held as raw bits. NaNs follow the legacy MIPS convention,
 * the reverse of most hosts': the top bit of the fraction marks a signalling one.
 */
enum FloatFormat {
  SINGLE(8, 23),
  DOUBLE(11, 52);

  /** Where {@link #significand} puts the leading one, whatever the format. */
  static final int LEADING_BIT = 52;

  final int fractionBits;
  final int bias;
  final long signBit;
  final long infinity;
  final long one;
  final long defaultNan;

  FloatFormat(int exponentBits, int fractionBits) {
    this.fractionBits = fractionBits;
    bias = (1 << (exponentBits - 1)) - 1;
    signBit = 1L << (exponentBits + fractionBits);
    infinity = signBit - (1L << fractionBits);
    one = (long) bias << fractionBits;
    defaultNan = infinity | ((1L << (fractionBits - 1)) - 1);
  }

  long magnitude(long bits) {
    return bits & ~signBit;
  }

  long withSign(boolean negative, long magnitude) {
    return negative ? magnitude | signBit : magnitude;
  }

  boolean isNegative(long bits) {
    return (bits & signBit) != 0;
  }

  boolean isZero(long bits) {
    return magnitude(bits) == 0;
  }

  boolean isInfinite(long bits) {
    return magnitude(bits) == infinity;
  }

  boolean isNan(long bits) {
    return magnitude(bits) > infinity;
  }

  boolean isSignalling(long bits) {
    return magnitude(bits) > defaultNan;
  }

  /** A number that sorts as the value does, the same for both zeros. */
  long rank(long bits) {
    return isNegative(bits) ? -magnitude(bits) : bits;
  }

  /** A finite value other than zero has the magnitude {@code significand * 2^exponent}. */
  long significand(long bits) {
    long stored = storedSignificand(bits);
    return stored << normalisingShift(stored);
  }

  int exponent(long bits) {
    int biased = Math.max(1, biasedExponent(bits));
    return biased - bias - fractionBits - normalisingShift(storedSignificand(bits));
  }

  private int biasedExponent(long bits) {
    return (int) (magnitude(bits) >>> fractionBits);
  }

  private long storedSignificand(long bits) {
    long hiddenBit = 1L << fractionBits;
    return (bits & (hiddenBit - 1)) | (biasedExponent(bits) == 0 ? 0 : hiddenBit);
  }

  private static int normalisingShift(long significand) {
    return Long.numberOfLeadingZeros(significand) - (63 - LEADING_BIT);
  }
}
