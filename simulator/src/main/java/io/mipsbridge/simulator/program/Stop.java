package io.mipsbridge.simulator.program;

/** Why a run ended. */
public sealed interface Stop {
  /** An exception, which the saved Cause register names. */
  record Trapped() implements Stop {}

  /** The debug button's interrupt. */
  record Button() implements Stop {}

  /** A load or store was about to touch watched bytes. */
  record Watched(int address, int size, boolean isWrite) implements Stop {
    public String flag() {
      return isWrite ? "w" : "r";
    }
  }

  /** The program called the monitor's exit, which saves no registers. */
  record Exited(int code) implements Stop {}
}
