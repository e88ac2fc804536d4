package io.mipsbridge.simulator.cpu;

import io.mipsbridge.simulator.cpu.AccessWatcher.Access;

/** Virtual addresses to physical ones, as an R4000 with an empty TLB translates them. */
final class AddressMap {
  private static final long KSEG0 = 0xffff_ffff_8000_0000L;
  private static final long KSEG2 = 0xffff_ffff_c000_0000L;
  private static final long KSEG3 = 0xffff_ffff_e000_0000L;
  private static final int KSEG_OFFSET = 0x1fff_ffff;
  private static final int XKPHYS = 2;
  private static final long XKPHYS_OFFSET = (1L << 59) - 1;
  private static final long REGION_OFFSET = (1L << 62) - 1;
  private static final int PHYSICAL_BITS = 36;
  private static final int VIRTUAL_BITS = 40;
  private static final int USER_MODE = 2 << 3;

  private final SystemRegisters system;

  AddressMap(SystemRegisters system) {
    this.system = system;
  }

  int translate(long address, int alignment, Access access) {
    if ((address & (alignment - 1)) != 0) {
      throw addressError(address, access);
    }
    if (address >= KSEG0 && address < KSEG2 && system.inKernelMode()) {
      return (int) address & KSEG_OFFSET;
    }
    return address == (int) address ? narrow(address, access) : wide(address, access);
  }

  static Fault busError(Access access) {
    return new Fault(access == Access.FETCH ? ExceptionCode.IBE : ExceptionCode.DBE);
  }

  private int narrow(long address, Access access) {
    // The cache error handler must run without the TLB, so ERL makes kuseg unmapped.
    if (address >= 0 && system.status(Cp0.STATUS_ERL)) {
      return (int) address;
    }
    boolean supervisorsOwn = address >= KSEG2 && address < KSEG3 && !system.status(USER_MODE);
    boolean allowed = address >= 0 || system.inKernelMode() || supervisorsOwn;
    throw allowed ? tlbMiss(address, access) : addressError(address, access);
  }

  private int wide(long address, Access access) {
    if (!system.hasWideAddresses() || !system.inKernelMode()) {
      throw addressError(address, access);
    }
    if (address >>> 62 != XKPHYS) {
      boolean exists = (address & REGION_OFFSET) >>> VIRTUAL_BITS == 0;
      throw exists ? tlbMiss(address, access) : addressError(address, access);
    }
    long physical = address & XKPHYS_OFFSET;
    if (physical >>> PHYSICAL_BITS != 0) {
      throw addressError(address, access);
    }
    if (physical > Integer.MAX_VALUE) {
      throw busError(access);
    }
    return (int) physical;
  }

  private Fault addressError(long address, Access access) {
    system.set(Cp0.BAD_VADDR, address);
    return new Fault(access == Access.WRITE ? ExceptionCode.ADES : ExceptionCode.ADEL);
  }

  private Fault tlbMiss(long address, Access access) {
    system.set(Cp0.BAD_VADDR, address);
    return new Fault(access == Access.WRITE ? ExceptionCode.TLBS : ExceptionCode.TLBL);
  }
}
