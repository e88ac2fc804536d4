package io.mipsbridge.monitor;

import java.util.Objects;

/** A register of the stopped program, by the protocol's number. */
public record Register(int number) {
  /** General register 0, which cannot be changed. */
  public static final Register ZERO = new Register(0);

  /** The first argument, which also holds an exit code. */
  public static final Register A0 = new Register(4);

  /** The stack pointer. */
  public static final Register SP = new Register(29);

  /** The frame pointer, also called s8. */
  public static final Register FP = new Register(30);

  /** The return address. */
  public static final Register RA = new Register(31);

  /** Where the program goes on. */
  public static final Register PC = new Register(96);

  /** CP0's Cause, as it was at the last stop. */
  public static final Register CAUSE = new Register(97);

  /** The upper half of a product, or a remainder. */
  public static final Register HI = new Register(98);

  /** The lower half of a product, or a quotient. */
  public static final Register LO = new Register(99);

  /** The FPU's control and status register. */
  public static final Register FCSR = new Register(100);

  /** The FPU's implementation register, which cannot be changed. */
  public static final Register FIR = new Register(101);

  // The protocol has no numbers for these two; the ones here are never sent.
  /** CP0's Status. Only Algorithmics PMON shows it. */
  public static final Register STATUS = new Register(102);

  /** CP0's BadVAddr. Only Algorithmics PMON shows it. */
  public static final Register BAD_VADDR = new Register(103);

  /** Refuses a number that no register has. */
  public Register {
    // Writing an unknown number corrupts the monitor's saved r0.
    if (number < 0 || (number >= 64 && number < 96) || number > 103) {
      throw new IllegalArgumentException("no register has the number " + number);
    }
  }

  /** Returns general register 0 to 31. */
  public static Register general(int index) {
    return new Register(Objects.checkIndex(index, 32));
  }

  /** Returns floating-point register 0 to 31. */
  public static Register floatingPoint(int index) {
    return new Register(32 + Objects.checkIndex(index, 32));
  }

  /** Returns whether this is one of the 32 general registers. */
  public boolean isGeneral() {
    return number < 32;
  }

  /** Returns whether this is one of the 32 floating-point registers. */
  public boolean isFloatingPoint() {
    return number >= 32 && number < 64;
  }
}
