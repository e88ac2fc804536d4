package io.mipsbridge.simulator.cpu;

/** Abandons the current instruction. It is thrown before the instruction has changed anything. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ExceptionCode code;
  private final int causeBits;
  private final long address;
  private final boolean isRefill;

  Fault(ExceptionCode code) {
    this(code, 0, 0, false);
  }

  private Fault(ExceptionCode code, int causeBits, long address, boolean isRefill) {
    super(code.mnemonic(), null, false, false);
    this.code = code;
    this.causeBits = causeBits;
    this.address = address;
    this.isRefill = isRefill;
  }

  static Fault reservedInstruction() {
    return new Fault(ExceptionCode.RI);
  }

  static Fault unusable(int coprocessor) {
    return new Fault(ExceptionCode.CPU, coprocessor << Cp0.CAUSE_CE_SHIFT, 0, false);
  }

  static Fault forcedInterrupt(int line) {
    if (line < 0 || line > 7) {
      throw new IllegalArgumentException("interrupt line " + line + " is not one of 0 to 7");
    }
    return new Fault(ExceptionCode.INT, 1 << (Cp0.CAUSE_IP_SHIFT + line), 0, false);
  }

  static Fault at(long address, ExceptionCode code) {
    return new Fault(code, 0, address, false);
  }

  /** No entry of the TLB matches the address. */
  static Fault refill(long address, ExceptionCode code) {
    return new Fault(code, 0, address, true);
  }

  ExceptionCode code() {
    return code;
  }

  /** What Cause shows beside the code. */
  int causeBits() {
    return causeBits;
  }

  /** The virtual address of an address error or a TLB exception. */
  long address() {
    return address;
  }

  boolean isRefill() {
    return isRefill;
  }
}
