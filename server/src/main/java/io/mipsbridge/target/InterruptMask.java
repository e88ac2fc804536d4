package io.mipsbridge.target;

import io.mipsbridge.monitor.Register;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Holds interrupts back while the program is stepped, on a monitor that gives access to Status. A
 * tick comes due during every stop, so otherwise each step would run a handler, or another task.
 */
final class InterruptMask {
  static final long INTERRUPTS_ENABLED = 1;
  // In Status and in Cause.
  static final long INTERRUPT_LINES = 0xff00;

  private final TargetRegisters registers;
  private final Journal journal;

  InterruptMask(TargetRegisters registers, Journal journal) {
    this.registers = registers;
    this.journal = journal;
  }

  static boolean allowsInterrupts(long status) {
    return (status & INTERRUPTS_ENABLED) != 0 && (status & INTERRUPT_LINES) != 0;
  }

  /** Masks interrupts or lets them be. Returns whether they are then known to be off. */
  boolean set(boolean masked) {
    if (!masked) {
      lift();
    }
    OptionalLong status = registers.read(Register.STATUS);
    if (status.isEmpty() || !allowsInterrupts(status.getAsLong())) {
      return status.isPresent();
    }
    if (masked && !registers.hidesMask()) {
      journal.keep(Optional.of(KeptRegisters.anywhere(Register.STATUS, status.getAsLong())));
      registers.maskInterrupts(true);
    }
    return masked;
  }

  void lift() {
    if (registers.hidesMask()) {
      registers.maskInterrupts(false);
      journal.keep(Optional.empty());
    }
  }
}
