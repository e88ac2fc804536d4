package io.mipsbridge.simulator.cpu;

/** The integer registers. A 32-bit value is always held sign-extended. */
final class Registers {
  static final int RETURN_ADDRESS = 31;

  final boolean is64Bit;
  long hi;
  long lo;
  private final long[] general = new long[32];

  Registers(boolean is64Bit) {
    this.is64Bit = is64Bit;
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
    if (!is64Bit) {
      throw Fault.reservedInstruction();
    }
  }
}
