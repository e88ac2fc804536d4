package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.hardware.Rom;

/** The program's registers while the monitor has the CPU, addressed by slot. */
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

  private final SaveArea area;
  private final boolean is64Bit;

  SavedRegisters(Cpu cpu, MonitorData data, boolean is64Bit) {
    this.area = new SaveArea(data, is64Bit);
    this.is64Bit = is64Bit;
    set(CP0 + Cp0.CONFIG, cpu.cp0(Cp0.CONFIG));
    set(CP0 + Cp0.PRID, cpu.cp0(Cp0.PRID));
    set(CP0 + Cp0.RANDOM, RECORDED_RANDOM);
    set(FIR, cpu.fir());
    set(STATUS, Cp0.STATUS_CU1 | Cp0.STATUS_IE);
  }

  public boolean is64Bit() {
    return is64Bit;
  }

  /** Without Status.FR, only even floating-point slots count, and each holds a pair. */
  public boolean hasWideFloats() {
    return is64Bit && (get(STATUS) & Cp0.STATUS_FR) != 0;
  }

  public long get(int slot) {
    return area.get(slot);
  }

  public int word(int slot) {
    return (int) get(slot);
  }

  public void set(int slot, long value) {
    area.set(slot, value);
  }

  void restoreTo(Cpu cpu) {
    for (int i = 1; i < CP0; i++) {
      cpu.setGpr(i, i == K0 ? Rom.Entry.EXCEPTION.address() : get(i));
    }
    for (int number : RESTORED_CP0) {
      cpu.writeCp0(number, get(CP0 + number));
    }
    cpu.writeCp0(Cp0.STATUS, word(STATUS) | Cp0.STATUS_EXL);
    cpu.setHi(get(HI));
    cpu.setLo(get(LO));
    if (hasFpu()) {
      for (int i = 0; i < 32; i += hasWideFloats() ? 1 : 2) {
        cpu.setFpr(i, get(F0 + i));
      }
      cpu.setFcsr(word(FCSR));
    }
    cpu.returnFromException();
  }

  /** Status is saved without EXL, even if the program had that set before the exception. */
  void saveFrom(Cpu cpu) {
    for (int i = 1; i < CP0; i++) {
      if (i != K0) {
        set(i, cpu.gpr(i));
      }
    }
    for (int number : RESTORED_CP0) {
      set(CP0 + number, cpu.cp0(number));
    }
    set(STATUS, word(STATUS) & ~Cp0.STATUS_EXL);
    set(BAD_VADDR, cpu.cp0(Cp0.BAD_VADDR));
    set(CP0 + Cp0.ERROR_EPC, cpu.cp0(Cp0.ERROR_EPC));
    set(HI, cpu.hi());
    set(LO, cpu.lo());
    if (hasFpu()) {
      for (int i = 0; i < 32; i += hasWideFloats() ? 1 : 2) {
        set(F0 + i, cpu.fpr(i));
      }
      set(FCSR, cpu.fcsr());
    }
  }

  private boolean hasFpu() {
    return (get(STATUS) & Cp0.STATUS_CU1) != 0;
  }
}
