package io.mipsbridge.simulator.cpu;

/** Fits exact results into a format, and signals what was lost. */
final class Rounder {
  private static final int TOP_BIT = 62;

  private final Fcsr fcsr;

  Rounder(Fcsr fcsr) {
    this.fcsr = fcsr;
  }

  /** Shifts right, and sets the lowest bit if any one was shifted out. */
  static long shiftSticky(long value, int distance) {
    long kept = distance < Long.SIZE ? value >>> distance : 0;
    return kept << distance == value ? kept : kept | 1;
  }

  /**
   * Rounds {@code significand * 2^exponent}. The significand is positive. If it is not exact, it
   * has at least two bits more than the format and its lowest bit is set.
   */
  long round(FloatFormat format, boolean negative, long significand, int exponent) {
    int shift = Long.numberOfLeadingZeros(significand) - (63 - TOP_BIT);
    long normal = significand << shift;
    int biased = exponent - shift + TOP_BIT + format.bias;
    long magnitude =
        biased >= 1
            ? normal(format, negative, normal, biased)
            : subnormal(format, negative, normal, biased);
    return format.withSign(negative, magnitude);
  }

  private long normal(FloatFormat format, boolean negative, long significand, int biased) {
    if (biased <= 2 * format.bias) {
      // The leading one adds itself to the exponent, as does a carry out of the rounding.
      long magnitude =
          ((biased - 1L) << format.fractionBits)
              + shorten(format, negative, significand, Fcsr.INEXACT);
      if (magnitude < format.infinity) {
        return magnitude;
      }
    }
    fcsr.signal(Fcsr.OVERFLOW | Fcsr.INEXACT);
    return fcsr.rounding().truncates(negative) ? format.infinity - 1 : format.infinity;
  }

  private long subnormal(FloatFormat format, boolean negative, long significand, int biased) {
    if (fcsr.flushesToZero()) {
      return 0;
    }
    // MIPS detects tininess after rounding: as if the exponent had no lower bound.
    long unbounded = fcsr.rounding().shorten(negative, significand, spareBits(format));
    boolean tiny = biased < 0 || unbounded < 2L << format.fractionBits;
    int ifInexact = tiny ? Fcsr.UNDERFLOW | Fcsr.INEXACT : Fcsr.INEXACT;
    return shorten(format, negative, shiftSticky(significand, 1 - biased), ifInexact);
  }

  private long shorten(FloatFormat format, boolean negative, long significand, int ifInexact) {
    if (Long.numberOfTrailingZeros(significand) < spareBits(format)) {
      fcsr.signal(ifInexact);
    }
    return fcsr.rounding().shorten(negative, significand, spareBits(format));
  }

  private static int spareBits(FloatFormat format) {
    return TOP_BIT - format.fractionBits;
  }
}
