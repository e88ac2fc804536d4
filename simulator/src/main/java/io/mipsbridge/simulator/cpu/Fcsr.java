package io.mipsbridge.simulator.cpu;

/** The FPU's control and status register, and the conditions of the operation in progress. */
final class Fcsr {
  static final int INEXACT = 1;
  static final int UNDERFLOW = 2;
  static final int OVERFLOW = 4;
  static final int DIVIDE_BY_ZERO = 8;
  static final int INVALID = 16;

  private static final int UNIMPLEMENTED = 32;
  private static final int FLAGS_SHIFT = 2;
  private static final int ENABLES_SHIFT = 7;
  private static final int CAUSE_SHIFT = 12;
  private static final int CAUSE = 63 << CAUSE_SHIFT;
  private static final int FLUSH_TO_ZERO = 1 << 24;
  private static final int WRITABLE = 0xff83_ffff;

  private static final int FCCR = 25;
  private static final int FEXR = 26;
  private static final int FENR = 28;
  private static final int FCSR = 31;
  private static final int FCCR_BITS = 0xfe80_0000;
  private static final int FEXR_BITS = 0x0003_f07c;
  private static final int FENR_BITS = 0x0000_0f83;

  /** The implementation number of the R4000's FPU. */
  static final int FIR = 0x0500;

  private int value;
  private int signalled;

  int get() {
    return value;
  }

  void set(int value) {
    this.value = value & WRITABLE;
  }

  /** Reads a control register for cfc1. FCCR, FEXR and FENR are views of parts of FCSR. */
  int read(int number) {
    return switch (number) {
      case 0 -> FIR;
      case FCCR -> (value >>> 24 & 0xfe) | (value >>> 23 & 1);
      case FEXR -> value & FEXR_BITS;
      case FENR -> (value & FENR_BITS) | (value & FLUSH_TO_ZERO) >>> 22;
      default -> value;
    };
  }

  /** Writes a control register for ctc1, which traps if it leaves an enabled cause set. */
  void write(int number, int bits) {
    switch (number) {
      case FCCR -> replace(FCCR_BITS, (bits & 0xfe) << 24 | (bits & 1) << 23);
      case FEXR -> replace(FEXR_BITS, bits);
      case FENR -> replace(FENR_BITS | FLUSH_TO_ZERO, (bits & FENR_BITS) | (bits & 4) << 22);
      case FCSR -> set(bits);
      default -> {}
    }
    trapOnEnabledCause();
  }

  RoundingMode rounding() {
    return RoundingMode.of(value);
  }

  boolean flushesToZero() {
    return (value & FLUSH_TO_ZERO) != 0;
  }

  boolean condition(int number) {
    return (value & conditionBit(number)) != 0;
  }

  void setCondition(int number, boolean holds) {
    replace(conditionBit(number), holds ? -1 : 0);
  }

  void signal(int conditions) {
    signalled |= conditions;
  }

  /** Ends an operation: what it signalled becomes the cause, then either traps or is flagged. */
  void complete() {
    int cause = signalled;
    signalled = 0;
    replace(CAUSE, cause << CAUSE_SHIFT);
    trapOnEnabledCause();
    value |= cause << FLAGS_SHIFT;
  }

  private void trapOnEnabledCause() {
    int enabled = (value >>> ENABLES_SHIFT & 31) | UNIMPLEMENTED;
    if ((value >>> CAUSE_SHIFT & enabled) != 0) {
      throw new Fault(ExceptionCode.FPE);
    }
  }

  private void replace(int mask, int bits) {
    value = (value & ~mask) | (bits & mask);
  }

  private static int conditionBit(int number) {
    return 1 << (number == 0 ? 23 : 24 + number);
  }
}
