package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.AccessWatcher;

/** An entry in the monitor's table: an instruction to stop at, or bytes to watch. */
public record Breakpoint(Kind kind, int address, int length) {
  /** What stops the program. */
  public enum Kind {
    INSTRUCTION,
    READ,
    WRITE,
    ACCESS,
    /** An instruction watched by hardware, which no simulated board has. */
    FETCH
  }

  public boolean isWatchpoint() {
    return kind != Kind.INSTRUCTION;
  }

  boolean watches(int physical, int size, AccessWatcher.Access access) {
    boolean wanted =
        switch (access) {
          case READ -> kind == Kind.READ || kind == Kind.ACCESS;
          case WRITE -> kind == Kind.WRITE || kind == Kind.ACCESS;
          case FETCH -> false;
        };
    long first = MonitorMemory.physical(address);
    return wanted && physical < first + length && first < (long) physical + size;
  }
}
