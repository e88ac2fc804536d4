package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.Trap;

/** How a resume ended. */
public sealed interface Outcome {
  /** gdb's number for a signal that it has no name for. */
  int UNKNOWN_SIGNAL = 143;

  Outcome TRAPPED = new Stopped(Stop.SIGTRAP);

  /** A stop with no signal. In a range step gdb would take SIGTRAP for progress, and go on. */
  Outcome HALTED = new Stopped(0);

  Outcome INTERRUPTED = new Stopped(Stop.SIGINT);

  /**
   * The program ended by the monitor's exit, which lost its code. No code is made up for it: on the
   * wire it is gdb's unknown signal, which no script can take for success.
   */
  Outcome EXITED_WITH_UNKNOWN_CODE = new Terminated(UNKNOWN_SIGNAL);

  /** Whether the program is over. */
  static boolean isEnd(Outcome outcome) {
    return !(outcome instanceof Stopped || outcome instanceof Watched);
  }

  /** Signals 1 to 31 have gdb's numbers; any other is unknown. */
  record Stopped(int signal) implements Outcome {}

  /** The instruction at the pc is about to touch {@code address}, which is being watched. */
  record Watched(Trap.Kind kind, Address address) implements Outcome {}

  /** {@code whole} is all that the program passed, which can be a failure with a low byte of 0. */
  record Exited(int whole) implements Outcome {
    public int code() {
      return whole & 0xff;
    }
  }

  /** The program ended with its code in one of two registers, and nothing tells which. */
  record ExitedAmbiguously() implements Outcome {}

  /** The program cannot go on. */
  record Terminated(int signal) implements Outcome {}
}
