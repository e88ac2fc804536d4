package io.mipsbridge.simulator.cpu;

import java.nio.ByteOrder;

/** The registers of coprocessor 0, and the modes and interrupts that they select. */
final class SystemRegisters {
  private static final int SOFTWARE_INTERRUPTS = 3 << Cp0.CAUSE_IP_SHIFT;
  private static final int TIMER_INTERRUPT = 1 << (Cp0.CAUSE_IP_SHIFT + Cp0.TIMER_LINE);
  private static final int RELEASE2_CAUSE_CONTROLS = Cp0.CAUSE_IV | Cp0.CAUSE_DC;
  private static final int WIDE_MODES =
      Cp0.STATUS_FR | Cp0.STATUS_KX | Cp0.STATUS_SX | Cp0.STATUS_UX;
  private static final int STATUS_USER = 2 << 3;
  private static final int STATUS_PX = 1 << 23;
  private static final int CONTEXT_BAD_PAGE = 0x7f_fff0;
  private static final int CONFIG_CONTINUES = 1 << 31;
  private static final int CONFIG3_VECTORED_INTERRUPTS = 1 << 5;
  private static final int INT_CTL_TIMER_SHIFT = 29;

  final Core core;
  final Timer timer = new Timer();

  /** Set by ll; eret clears it, so that the sc fails. */
  boolean linked;

  /** Set by wait, until an interrupt is requested. */
  boolean waiting;

  private final long[] values = new long[8 * Cp0.SELECT];
  private int raisedLines;
  private long wiredWrittenAt;

  SystemRegisters(Core core, ByteOrder order) {
    this.core = core;
    values[Cp0.PRID] = core.prid();
    values[Cp0.CONFIG] = core.config(order);
    values[Cp0.EBASE] = AddressMap.KSEG0;
    if (core.isRelease2()) {
      values[Cp0.CONFIG1] = core.config1();
      values[Cp0.CONFIG2] = CONFIG_CONTINUES;
      values[Cp0.CONFIG3] = CONFIG3_VECTORED_INTERRUPTS;
      values[Cp0.INT_CTL] = Cp0.TIMER_LINE << INT_CTL_TIMER_SHIFT;
    }
  }

  long get(int number) {
    return switch (number) {
      case Cp0.RANDOM -> random();
      case Cp0.COUNT -> timer.count();
      case Cp0.COMPARE -> timer.compare();
      case Cp0.CAUSE -> cause();
      default -> values[number];
    };
  }

  void set(int number, long value) {
    switch (number) {
      case Cp0.COUNT -> timer.setCount((int) value);
      case Cp0.COMPARE -> timer.setCompare((int) value);
      case Cp0.CAUSE -> {
        values[number] = (int) value;
        timer.setStopped(core.isRelease2() && (value & Cp0.CAUSE_DC) != 0);
      }
      default -> values[number] = core.is64Bit() ? value : (int) value;
    }
  }

  /** Writes as a program does, which leaves the read-only bits alone. */
  void write(int number, long value) {
    long writable = writableBits(number);
    set(number, (values[number] & ~writable) | (value & writable));
    if (number == Cp0.COMPARE) {
      timer.acknowledge();
    } else if (number == Cp0.WIRED) {
      wiredWrittenAt = timer.now();
    }
  }

  private long writableBits(int number) {
    return switch (number) {
      case Cp0.RANDOM, Cp0.BAD_VADDR, Cp0.PRID -> 0;
      case Cp0.INDEX, Cp0.WIRED -> 2 * Integer.highestOneBit(core.tlbEntries() - 1) - 1;
      case Cp0.ENTRY_LO0, Cp0.ENTRY_LO1 -> (1L << (core.physicalBits() - 6)) - 1;
      case Cp0.CONTEXT -> -1L << 23;
      case Cp0.PAGE_MASK -> core.isRelease2() ? 0x1fff_e000 : 0x01ff_e000;
      case Cp0.HWR_ENA -> core.isRelease2() ? 0xf : 0;
      case Cp0.ENTRY_HI -> core.pagePairBits() | Cp0.ENTRY_HI_ASID;
      case Cp0.STATUS -> core.is64Bit() ? -1 : ~WIDE_MODES;
      case Cp0.CAUSE -> writableCauseBits();
      case Cp0.CONFIG -> 7; // K0
      case Cp0.XCONTEXT -> core.is64Bit() ? xcontextBase() : 0;
      case Cp0.INT_CTL -> Cp0.INT_CTL_VS;
      case Cp0.EBASE -> core.isRelease2() ? 0x3fff_f000 : 0;
      default -> number < Cp0.SELECT ? -1 : 0;
    };
  }

  private int writableCauseBits() {
    return SOFTWARE_INTERRUPTS | (core.isRelease2() ? RELEASE2_CAUSE_CONTROLS : 0);
  }

  private long xcontextBase() {
    return -1L << (core.virtualBits() - 7);
  }

  /** Random counts down from the last entry to Wired, one for each instruction. */
  private int random() {
    long choices = Math.max(1, core.tlbEntries() - values[Cp0.WIRED]);
    return core.tlbEntries() - 1 - (int) ((timer.now() - wiredWrittenAt) % choices);
  }

  private int cause() {
    int fromTimer = core.isRelease2() && timer.isInterrupting() ? Cp0.CAUSE_TI : 0;
    return (int) values[Cp0.CAUSE] | hardwareInterrupts() | fromTimer;
  }

  boolean status(int bits) {
    return (values[Cp0.STATUS] & bits) != 0;
  }

  void setStatus(int bit, boolean on) {
    values[Cp0.STATUS] = on ? values[Cp0.STATUS] | bit : values[Cp0.STATUS] & ~bit;
  }

  boolean inKernelMode() {
    return !status(Cp0.STATUS_KSU) || status(Cp0.STATUS_EXL | Cp0.STATUS_ERL);
  }

  boolean inUserMode() {
    return !inKernelMode() && status(STATUS_USER);
  }

  boolean isUsable() {
    return inKernelMode() || status(Cp0.STATUS_CU0);
  }

  boolean allows64BitOperations() {
    if (!core.is64Bit() || inKernelMode()) {
      return core.is64Bit();
    }
    if (core.isRelease2()) {
      return !inUserMode() || status(Cp0.STATUS_UX | STATUS_PX);
    }
    return status(inUserMode() ? Cp0.STATUS_UX : Cp0.STATUS_SX);
  }

  /** Whether Status gives 64-bit addresses to the address's region: user, supervisor or kernel. */
  boolean hasWideAddresses(long address) {
    int enable =
        switch ((int) (address >>> 62)) {
          case 0 -> Cp0.STATUS_UX;
          case 1 -> Cp0.STATUS_SX;
          default -> Cp0.STATUS_KX;
        };
    return core.is64Bit() && status(enable);
  }

  boolean hasWideFloatRegisters() {
    return core.is64Bit() && status(Cp0.STATUS_FR);
  }

  void setInterruptLine(int line, boolean raised) {
    int bit = 1 << (Cp0.CAUSE_IP_SHIFT + line);
    raisedLines = raised ? raisedLines | bit : raisedLines & ~bit;
  }

  private int hardwareInterrupts() {
    return timer.isInterrupting() ? raisedLines | TIMER_INTERRUPT : raisedLines;
  }

  /** The bits of Cause.IP that Status.IM lets through. */
  int requestedInterrupts() {
    int software = (int) values[Cp0.CAUSE] & SOFTWARE_INTERRUPTS;
    return (software | hardwareInterrupts()) & (int) values[Cp0.STATUS];
  }

  boolean interruptsAreEnabled() {
    int bits = Cp0.STATUS_IE | Cp0.STATUS_EXL | Cp0.STATUS_ERL;
    return (values[Cp0.STATUS] & bits) == Cp0.STATUS_IE;
  }

  boolean expectsTick() {
    return status(TIMER_INTERRUPT) && !timer.isStopped();
  }

  /** Replaces what Cause says of the last exception, apart from BD. */
  void recordCause(int bits) {
    values[Cp0.CAUSE] = ((int) values[Cp0.CAUSE] & (writableCauseBits() | Cp0.CAUSE_BD)) | bits;
  }

  void recordRestart(ProgramCounter pc) {
    int cause = (int) values[Cp0.CAUSE];
    values[Cp0.CAUSE] = pc.inDelaySlot() ? cause | Cp0.CAUSE_BD : cause & ~Cp0.CAUSE_BD;
    values[Cp0.EPC] = pc.restartAddress();
  }

  /** Leaves the page's number where a TLB handler needs it. */
  void recordBadPage(long address) {
    long pair = address & core.pagePairBits();
    values[Cp0.ENTRY_HI] = pair | (values[Cp0.ENTRY_HI] & Cp0.ENTRY_HI_ASID);
    values[Cp0.CONTEXT] =
        (values[Cp0.CONTEXT] & ~CONTEXT_BAD_PAGE) | (pair >>> 9 & CONTEXT_BAD_PAGE);
    if (core.is64Bit()) {
      long region = address >>> 62 << (core.virtualBits() - 9);
      long page = (pair & ~(3L << 62)) >>> 9;
      values[Cp0.XCONTEXT] = (values[Cp0.XCONTEXT] & xcontextBase()) | region | page;
    }
  }
}
