package io.mipsbridge.simulator.cpu;

import java.nio.ByteOrder;

/** What is fixed in a CPU. The sizes are those of an R4000, a 24Kf and QEMU's generic MIPS64. */
record Core(
    boolean isRelease2,
    boolean is64Bit,
    int prid,
    int tlbEntries,
    int virtualBits,
    int physicalBits) {
  private static final int R4000_CONFIG = 0x2_0242;

  /** Config1 follows, release 2, a TLB, and kseg0 is cached. */
  private static final int RELEASE2_CONFIG = 0x8000_0483;

  private static final int CONFIG_MIPS64 = 2 << 13;
  private static final int CONFIG_BIG_ENDIAN = 1 << 15;

  /** Config2 follows, two direct-mapped caches of 512 lines of 16 bytes, and an FPU. */
  private static final int CONFIG1 = 0x80d8_6c01;

  private static final int CONFIG1_TLB_SHIFT = 25;

  static Core of(CpuModel model, boolean is64Bit) {
    if (model == CpuModel.R4000) {
      return new Core(false, is64Bit, 0x0400, 48, 40, 36);
    }
    return is64Bit
        ? new Core(true, true, 0x1_0000, 64, 42, 36)
        : new Core(true, false, 0x1_9300, 16, 32, 32);
  }

  int config(ByteOrder order) {
    int endian = order.equals(ByteOrder.BIG_ENDIAN) ? CONFIG_BIG_ENDIAN : 0;
    return endian | (isRelease2 ? RELEASE2_CONFIG | (is64Bit ? CONFIG_MIPS64 : 0) : R4000_CONFIG);
  }

  int config1() {
    return CONFIG1 | (tlbEntries - 1) << CONFIG1_TLB_SHIFT;
  }

  /** The bits of an address that name its pair of pages: EntryHi's R and VPN2. */
  long pagePairBits() {
    return (is64Bit ? 3L << 62 | ((1L << virtualBits) - 1) : -1) & ~0x1fffL;
  }
}
