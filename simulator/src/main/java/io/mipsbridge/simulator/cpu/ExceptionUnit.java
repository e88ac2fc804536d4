package io.mipsbridge.simulator.cpu;

/** Entering an exception's handler, and returning from it. */
final class ExceptionUnit {
  private static final long BOOT_VECTORS = 0xffff_ffff_bfc0_0200L;
  private static final int TLB_REFILL = 0;
  private static final int XTLB_REFILL = 0x80;
  private static final int GENERAL = 0x180;
  private static final int INTERRUPT = 0x200;

  private final SystemRegisters system;
  private final ProgramCounter pc;

  ExceptionUnit(SystemRegisters system, ProgramCounter pc) {
    this.system = system;
    this.pc = pc;
  }

  /** Goes to the vector. Inside a handler EPC and Cause.BD keep what they have. */
  void enter(Fault fault) {
    record(fault);
    long base = system.status(Cp0.STATUS_BEV) ? BOOT_VECTORS : system.get(Cp0.EBASE) & ~0xfffL;
    long vector = base + offset(fault);
    if (!system.status(Cp0.STATUS_EXL)) {
      system.recordRestart(pc);
      system.setStatus(Cp0.STATUS_EXL, true);
    }
    pc.set(vector);
  }

  /** Does what a handler that returned at once would: the instruction is ready to run again. */
  void report(Fault fault) {
    record(fault);
    system.recordRestart(pc);
    system.linked = false;
    pc.set(pc.restartAddress());
  }

  /** Ends the error level or else the exception level, and returns the address to go on at. */
  long leave() {
    boolean fromError = system.status(Cp0.STATUS_ERL);
    system.setStatus(fromError ? Cp0.STATUS_ERL : Cp0.STATUS_EXL, false);
    system.linked = false;
    return system.get(fromError ? Cp0.ERROR_EPC : Cp0.EPC);
  }

  private void record(Fault fault) {
    system.waiting = false;
    system.recordCause(fault.code().code() << Cp0.CAUSE_CODE_SHIFT | fault.causeBits());
    switch (fault.code()) {
      case ADEL, ADES -> system.set(Cp0.BAD_VADDR, fault.address());
      case MOD, TLBL, TLBS -> {
        system.set(Cp0.BAD_VADDR, fault.address());
        system.recordBadPage(fault.address());
      }
      default -> {}
    }
  }

  private int offset(Fault fault) {
    if (fault.isRefill() && !system.status(Cp0.STATUS_EXL)) {
      return system.hasWideAddresses(fault.address()) ? XTLB_REFILL : TLB_REFILL;
    }
    if (fault.code() != ExceptionCode.INT || (system.get(Cp0.CAUSE) & Cp0.CAUSE_IV) == 0) {
      return GENERAL;
    }
    // IntCtl.VS lies so that, left in place, it is the distance between vectors in bytes.
    int spacing =
        system.status(Cp0.STATUS_BEV) ? 0 : (int) system.get(Cp0.INT_CTL) & Cp0.INT_CTL_VS;
    int lines = (system.requestedInterrupts() | fault.causeBits()) >> Cp0.CAUSE_IP_SHIFT;
    return INTERRUPT + spacing * Integer.numberOfTrailingZeros(Integer.highestOneBit(lines));
  }
}
