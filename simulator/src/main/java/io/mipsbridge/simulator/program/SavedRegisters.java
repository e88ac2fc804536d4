package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.Rom;

/** The program's registers while the monitor has the CPU: one array, addressed by slot. */
public final class SavedRegisters {
  public static final int V0 = 2;
  public static final int A0 = 4;
  public static final int SP = 29;
  public static final int FP = 30;
  public static final int RA = 31;
  public static final int CP0 = 32;
  public static final int BAD_VADDR = CP0 + Cp0.BAD_VADDR;
  public static final int STATUS = CP0 + Cp0.STATUS;
  public static final int CAUSE = CP0 + Cp0.CAUSE;
  public static final int PC = CP0 + Cp0.EPC;
  public static final int F0 = 64;
  public static final int HI = 96;
  public static final int LO = 97;
  public static final int FCSR = 98;
  public static final int FIR = 99;

  /** The exception handler's own register, which it neither saves nor restores. */
  static final int K0 = 26;

  private static final int RECORDED_RANDOM = 0x26;

  /** The CP0 registers that a resume sets: the TLB's, Status, Cause and the cache's. */
  private static final int[] RESTORED_CP0 = {0, 2, 3, 4, 5, 6, 10, 12, 13, 14, 20, 26, 28, 29};

  private final long[] slots = new long[FIR + 1];
  private final boolean is64Bit;

  SavedRegisters(Cpu cpu, boolean is64Bit) {
    this.is64Bit = is64Bit;
    slots[CP0 + Cp0.CONFIG] = cpu.cp0(Cp0.CONFIG);
    slots[CP0 + Cp0.PRID] = cpu.cp0(Cp0.PRID);
    slots[CP0 + Cp0.RANDOM] = RECORDED_RANDOM;
    slots[FIR] = cpu.fir();
    slots[STATUS] = Cp0.STATUS_CU1 | Cp0.STATUS_IE;
  }

  public boolean is64Bit() {
    return is64Bit;
  }

  /** Without Status.FR, only even floating-point slots count, and each holds a pair. */
  public boolean hasWideFloats() {
    return is64Bit && (slots[STATUS] & Cp0.STATUS_FR) != 0;
  }

  public long get(int slot) {
    return slots[slot];
  }

  public int word(int slot) {
    return (int) slots[slot];
  }

  public void set(int slot, long value) {
    boolean floating = slot >= F0 && slot < HI;
    slots[slot] = is64Bit || floating ? value : (int) value;
  }

  void restoreTo(Cpu cpu) {
    for (int i = 1; i < CP0; i++) {
      cpu.setGpr(i, i == K0 ? Rom.Entry.EXCEPTION.address() : slots[i]);
    }
    for (int number : RESTORED_CP0) {
      cpu.writeCp0(number, slots[CP0 + number]);
    }
    cpu.writeCp0(Cp0.STATUS, word(STATUS) | Cp0.STATUS_EXL);
    cpu.setHi(slots[HI]);
    cpu.setLo(slots[LO]);
    if (hasFpu()) {
      for (int i = 0; i < 32; i += hasWideFloats() ? 1 : 2) {
        cpu.setFpr(i, slots[F0 + i]);
      }
      cpu.setFcsr(word(FCSR));
    }
    cpu.returnFromException();
  }

  /** Status is saved without EXL, even if the program had that set before the exception. */
  void saveFrom(Cpu cpu) {
    for (int i = 1; i < CP0; i++) {
      if (i != K0) {
        slots[i] = cpu.gpr(i);
      }
    }
    for (int number : RESTORED_CP0) {
      slots[CP0 + number] = cpu.cp0(number);
    }
    slots[STATUS] = word(STATUS) & ~Cp0.STATUS_EXL;
    slots[BAD_VADDR] = cpu.cp0(Cp0.BAD_VADDR);
    slots[CP0 + Cp0.ERROR_EPC] = cpu.cp0(Cp0.ERROR_EPC);
    slots[HI] = cpu.hi();
    slots[LO] = cpu.lo();
    if (hasFpu()) {
      for (int i = 0; i < 32; i += hasWideFloats() ? 1 : 2) {
        slots[F0 + i] = cpu.fpr(i);
      }
      slots[FCSR] = cpu.fcsr();
    }
  }

  private boolean hasFpu() {
    return (slots[STATUS] & Cp0.STATUS_CU1) != 0;
  }
}
