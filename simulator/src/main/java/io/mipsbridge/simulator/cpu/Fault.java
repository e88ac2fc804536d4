package io.mipsbridge.simulator.cpu;

/** Abandons the current instruction. It is thrown before the instruction has changed anything. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ExceptionCode code;
  private final int coprocessor;

  Fault(ExceptionCode code) {
    this(code, 0);
  }

  private Fault(ExceptionCode code, int coprocessor) {
    super(code.mnemonic(), null, false, false);
    this.code = code;
    this.coprocessor = coprocessor;
  }

  static Fault reservedInstruction() {
    return new Fault(ExceptionCode.RI);
  }

  static Fault unusable(int coprocessor) {
    return new Fault(ExceptionCode.CPU, coprocessor);
  }

  ExceptionCode code() {
    return code;
  }

  int coprocessor() {
    return coprocessor;
  }
}
