package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.Trap;

/** How a resume ended. */
public sealed interface Outcome {
  Outcome TRAPPED = new Stopped(Stop.SIGTRAP);
  Outcome INTERRUPTED = new Stopped(Stop.SIGINT);

  /** Signals 1 to 31 have gdb's numbers; any other is unknown. */
  record Stopped(int signal) implements Outcome {}

  /** The instruction at the pc is about to touch {@code address}, which is being watched. */
  record Watched(Trap.Kind kind, Address address) implements Outcome {}

  record Exited(int code) implements Outcome {}

  /** The program cannot go on. */
  record Terminated(int signal) implements Outcome {}
}
