package io.mipsbridge.monitor;

import java.util.Optional;
import java.util.OptionalInt;

/** Why the program is no longer running. */
public sealed interface Stop {
  /** The signal of a program that was interrupted. */
  int SIGINT = 2;

  /** The signal of a breakpoint, a watchpoint or a finished step. */
  int SIGTRAP = 5;

  /** The low 32 bits of three registers, which some monitors add to a stop. */
  record Frame(int pc, int fp, int sp) {}

  /** It can go on. Signals 1 to 31 are gdb's own numbers. */
  record Stopped(int signal, Optional<Frame> frame, boolean byWatchpoint) implements Stop {}

  /** It called the monitor's exit. Algorithmics PMON loses the code. */
  record Exited(OptionalInt code) implements Stop {}

  /** The monitor reports that a signal has ended it. */
  record Killed(int signal) implements Stop {}

  /** The prompt came in place of a stop: after our ^C if {@code interrupted}, else by a reset. */
  record AtPrompt(boolean interrupted) implements Stop {}
}
