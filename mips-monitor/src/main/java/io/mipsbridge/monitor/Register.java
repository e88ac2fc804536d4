package io.mipsbridge.monitor;

import java.util.Objects;

/** A register of the stopped program, by the protocol's number. */
public record Register(int number) {
  public static final Register ZERO = new Register(0);
  public static final Register A0 = new Register(4);
  public static final Register SP = new Register(29);
  public static final Register FP = new Register(30);
  public static final Register RA = new Register(31);
  public static final Register PC = new Register(96);
  public static final Register CAUSE = new Register(97);
  public static final Register HI = new Register(98);
  public static final Register LO = new Register(99);
  public static final Register FCSR = new Register(100);
  public static final Register FIR = new Register(101);

  // The protocol has no numbers for these two; the ones here are never sent.
  public static final Register STATUS = new Register(102);
  public static final Register BAD_VADDR = new Register(103);

  public Register {
    // Writing an unknown number corrupts the monitor's saved r0.
    if (number < 0 || (number >= 64 && number < 96) || number > 103) {
      throw new IllegalArgumentException("no register has the number " + number);
    }
  }

  public static Register general(int index) {
    return new Register(Objects.checkIndex(index, 32));
  }

  public static Register floatingPoint(int index) {
    return new Register(32 + Objects.checkIndex(index, 32));
  }

  public boolean isGeneral() {
    return number < 32;
  }

  public boolean isFloatingPoint() {
    return number >= 32 && number < 64;
  }
}
