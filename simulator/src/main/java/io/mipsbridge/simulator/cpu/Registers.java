package io.mipsbridge.simulator.cpu;

import java.util.function.BooleanSupplier;

/** The integer registers. A 32-bit value is always held sign-extended. */
final class Registers {
  static final int RETURN_ADDRESS = 31;

  long hi;
  long lo;
  private final boolean is64Bit;
  private final BooleanSupplier allows64BitOperations;
  private final long[] general = new long[32];

  Registers(boolean is64Bit, BooleanSupplier allows64BitOperations) {
    this.is64Bit = is64Bit;
    this.allows64BitOperations = allows64BitOperations;
  }

  /** The low 32 bits, as a register holds them. */
  static long word(long value) {
    return (int) value;
  }

  long get(int number) {
    return general[number];
  }

  void set(int number, long value) {
    general[number] = value;
    general[0] = 0;
  }

  /** Wraps a value to the width of this CPU. */
  long fit(long value) {
    return is64Bit ? value : (int) value;
  }

  void require64Bit() {
    if (!allows64BitOperations.getAsBoolean()) {
      throw Fault.reservedInstruction();
    }
  }
}
