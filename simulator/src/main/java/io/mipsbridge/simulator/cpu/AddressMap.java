package io.mipsbridge.simulator.cpu;

import io.mipsbridge.simulator.cpu.AccessWatcher.Access;

/** Virtual addresses to physical ones: the segments, who may use each, and which are cached. */
final class AddressMap {
  static final long KSEG0 = 0xffff_ffff_8000_0000L;

  private static final long KSEG1 = 0xffff_ffff_a000_0000L;
  private static final long KSEG2 = 0xffff_ffff_c000_0000L;
  private static final long KSEG3 = 0xffff_ffff_e000_0000L;
  private static final int KSEG_OFFSET = 0x1fff_ffff;
  private static final int XUSEG = 0;
  private static final int XSSEG = 1;
  private static final int XKPHYS = 2;
  private static final long XKPHYS_OFFSET = (1L << 59) - 1;
  private static final long REGION_OFFSET = (1L << 62) - 1;
  private static final int UNCACHED = 2;

  private final SystemRegisters system;
  private final Tlb tlb;
  private boolean cached;

  AddressMap(SystemRegisters system, Tlb tlb) {
    this.system = system;
    this.tlb = tlb;
  }

  int translate(long address, int alignment, Access access) {
    if ((address & (alignment - 1)) != 0) {
      throw addressError(address, access);
    }
    if (address >= KSEG0 && address < KSEG2 && system.inKernelMode()) {
      cached = address < KSEG1;
      return (int) address & KSEG_OFFSET;
    }
    return address == (int) address ? narrow(address, access) : wide(address, access);
  }

  /** Whether the address last translated goes through the caches. */
  boolean wasCached() {
    return cached;
  }

  static Fault busError(Access access) {
    return new Fault(access == Access.FETCH ? ExceptionCode.IBE : ExceptionCode.DBE);
  }

  private int narrow(long address, Access access) {
    // The cache error handler must run without the TLB, so ERL makes kuseg unmapped.
    if (address >= 0 && system.status(Cp0.STATUS_ERL)) {
      return onBus(address, UNCACHED, access);
    }
    boolean supervisorsOwn = address >= KSEG2 && address < KSEG3 && !system.inUserMode();
    if (address >= 0 || system.inKernelMode() || supervisorsOwn) {
      return mapped(address, access);
    }
    throw addressError(address, access);
  }

  private int wide(long address, Access access) {
    int region = (int) (address >>> 62);
    boolean allowed =
        region == XUSEG || system.inKernelMode() || (region == XSSEG && !system.inUserMode());
    long offset = address & (region == XKPHYS ? XKPHYS_OFFSET : REGION_OFFSET);
    int bits = region == XKPHYS ? system.core.physicalBits() : system.core.virtualBits();
    // The TLB cannot tell the last 2 GiB of xkseg from the 32-bit segments, so they are left out.
    long size = (1L << bits) + (region > XKPHYS ? KSEG0 : 0);
    if (!allowed || !system.hasWideAddresses(address) || offset >= size) {
      throw addressError(address, access);
    }
    return region == XKPHYS
        ? onBus(offset, (int) (address >>> 59) & 7, access)
        : mapped(address, access);
  }

  private int mapped(long address, Access access) {
    Tlb.Entry entry = tlb.lookUp(address, access);
    return onBus(entry.physical(address), entry.cacheAttribute(address), access);
  }

  private int onBus(long physical, int cacheAttribute, Access access) {
    if (physical > Integer.MAX_VALUE) {
      throw busError(access);
    }
    cached = cacheAttribute != UNCACHED;
    return (int) physical;
  }

  private static Fault addressError(long address, Access access) {
    return Fault.at(address, access == Access.WRITE ? ExceptionCode.ADES : ExceptionCode.ADEL);
  }
}
