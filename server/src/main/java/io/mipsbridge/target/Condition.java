package io.mipsbridge.target;

/** Decides whether a breakpoint that has been reached counts. */
public interface Condition {
  Condition ALWAYS = (registers, memory) -> true;

  /** May refuse, in which case the breakpoint counts and the debugger sees for itself. */
  boolean holds(TargetRegisters registers, TargetMemory memory);
}
