package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Register;

/**
 * The registers that running the helper changes and that it cannot put back by itself.
 *
 * @param status 0 where the monitor does not show it
 */
record ProgramState(int pc, int cause, int status) {
  private static final int INTERRUPTS_ENABLED = 1;
  private static final int INTERRUPT_MASK = 0xff00;
  // The privilege and exception levels: the R4000's, and the R3000's stack of them.
  private static final int LEVELS = 0x3e;

  /** Whether the helper could be interrupted under this Status, or would not be in kernel mode. */
  private boolean needsQuieting() {
    return (status & LEVELS) != 0
        || ((status & INTERRUPTS_ENABLED) != 0 && (status & INTERRUPT_MASK) != 0);
  }

  void quieten(BoardRegisters registers) {
    if (needsQuieting()) {
      registers.write(Register.STATUS, status & ~(LEVELS | INTERRUPTS_ENABLED));
    }
  }

  /** The pc goes last, as it is how a later connection would know that this was left undone. */
  void restore(BoardRegisters registers) {
    if (needsQuieting()) {
      registers.write(Register.STATUS, status);
    }
    registers.write(Register.CAUSE, cause);
    registers.write(Register.PC, pc);
  }
}
