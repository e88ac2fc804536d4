package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.hardware.MonitorData;

/** The saved registers as PMON lays them out: an array whose elements have the registers' width. */
final class SaveArea {
  private static final int HI = 32;
  private static final int F0 = 63;
  private static final int FCSR = 95;
  private static final int ELEMENTS = 97;

  private final MonitorData data;
  private final int width;

  SaveArea(MonitorData data, boolean is64Bit) {
    this.data = data;
    this.width = is64Bit ? Long.BYTES : Integer.BYTES;
    for (int i = 0; i < ELEMENTS; i++) {
      write(i, 0);
    }
  }

  long get(int slot) {
    if (isPair(slot)) {
      return read(element(slot | 1)) << Integer.SIZE | (read(element(slot & -2)) & 0xffff_ffffL);
    }
    return read(element(slot));
  }

  void set(int slot, long value) {
    if (isPair(slot)) {
      write(element(slot & -2), value);
      write(element(slot | 1), value >>> Integer.SIZE);
    } else {
      write(element(slot), value);
    }
  }

  private boolean isPair(int slot) {
    return width == Integer.BYTES && slot >= SavedRegisters.F0 && slot < SavedRegisters.HI;
  }

  private long read(int element) {
    long value = data.get(MonitorData.SAVED_REGISTERS + element * width, width);
    return width == Long.BYTES ? value : (int) value;
  }

  private void write(int element, long value) {
    data.set(MonitorData.SAVED_REGISTERS + element * width, width, value);
  }

  private static int element(int slot) {
    if (slot < SavedRegisters.CP0) {
      return slot;
    }
    if (slot < SavedRegisters.F0) {
      return systemElement(slot - SavedRegisters.CP0);
    }
    if (slot < SavedRegisters.HI) {
      return F0 + slot - SavedRegisters.F0;
    }
    return slot < SavedRegisters.FCSR
        ? HI + slot - SavedRegisters.HI
        : FCSR + slot - SavedRegisters.FCSR;
  }

  private static int systemElement(int number) {
    return switch (number) {
      case Cp0.ENTRY_HI -> 34;
      case Cp0.ENTRY_LO0 -> 35;
      case Cp0.INDEX -> 36;
      case Cp0.RANDOM -> 37;
      case Cp0.STATUS -> 38;
      case Cp0.CAUSE -> 39;
      case Cp0.EPC -> 40;
      case Cp0.CONTEXT -> 41;
      case Cp0.BAD_VADDR -> 42;
      case Cp0.PRID -> 43;
      case Cp0.ENTRY_LO1 -> 45;
      case Cp0.PAGE_MASK -> 46;
      case Cp0.WIRED -> 47;
      case Cp0.CONFIG, 17, 18, 19 -> 48 + number - Cp0.CONFIG; // LLAddr, WatchLo, WatchHi
      case 26, 27, 28, 29, Cp0.ERROR_EPC -> 52 + number - 26; // ECC, CacheErr, TagLo, TagHi
      case Cp0.XCONTEXT -> 57;
      default -> F0 - 1;
    };
  }
}
