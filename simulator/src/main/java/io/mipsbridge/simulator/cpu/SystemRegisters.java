package io.mipsbridge.simulator.cpu;

/** The registers of coprocessor 0, and the modes that they select. */
final class SystemRegisters {
  private static final int SOFTWARE_INTERRUPTS = 3 << Cp0.CAUSE_IP_SHIFT;
  private static final int WIDE_MODES =
      Cp0.STATUS_FR | Cp0.STATUS_KX | Cp0.STATUS_SX | Cp0.STATUS_UX;
  private static final int R4000 = 0x0400;

  /** Set by ll; an exception or eret clears it, so that the sc fails. */
  boolean linked;

  private final boolean is64Bit;
  private final long[] values = new long[32];

  SystemRegisters(boolean is64Bit) {
    this.is64Bit = is64Bit;
    values[Cp0.PRID] = R4000;
  }

  long get(int number) {
    return values[number];
  }

  void set(int number, long value) {
    values[number] = is64Bit ? value : (int) value;
  }

  /** Writes as a program does, which leaves the read-only bits alone. */
  void write(int number, long value) {
    long writable =
        switch (number) {
          case Cp0.BAD_VADDR, Cp0.PRID -> 0;
          case Cp0.CAUSE -> SOFTWARE_INTERRUPTS;
          case Cp0.STATUS -> is64Bit ? -1 : ~WIDE_MODES;
          default -> -1;
        };
    set(number, (values[number] & ~writable) | (value & writable));
  }

  void tick() {
    values[Cp0.COUNT] = (int) (values[Cp0.COUNT] + 1);
  }

  boolean status(int bits) {
    return (values[Cp0.STATUS] & bits) != 0;
  }

  boolean inKernelMode() {
    return !status(Cp0.STATUS_KSU) || status(Cp0.STATUS_EXL | Cp0.STATUS_ERL);
  }

  boolean hasWideAddresses() {
    return is64Bit && status(Cp0.STATUS_KX);
  }

  boolean hasWideFloatRegisters() {
    return is64Bit && status(Cp0.STATUS_FR);
  }

  /** Records an exception. A hardware interrupt line shows only in the exception it caused. */
  void recordException(ExceptionCode code, int causeBits, ProgramCounter pc) {
    int cause = (int) values[Cp0.CAUSE] & SOFTWARE_INTERRUPTS;
    cause |= code.code() << Cp0.CAUSE_CODE_SHIFT | causeBits;
    values[Cp0.CAUSE] = pc.inDelaySlot() ? cause | Cp0.CAUSE_BD : cause;
    values[Cp0.EPC] = pc.restartAddress();
    linked = false;
  }
}
