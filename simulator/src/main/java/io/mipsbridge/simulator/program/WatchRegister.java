package io.mipsbridge.simulator.program;

import java.util.Optional;

/** Algorithmics' rules for the one doubleword that an R4000's WatchLo covers. */
public final class WatchRegister {
  private static final int DOUBLEWORD = 8;

  private WatchRegister() {}

  /** Why the watchpoint cannot be set, in the monitor's words. */
  public static Optional<String> objection(Machine machine, Breakpoint wanted) {
    int address = wanted.address();
    String objection = null;
    if (!machine.hardware().hasWatchRegister()) {
      objection = "h/w watchpoints not available";
    } else if (wanted.kind() == Breakpoint.Kind.FETCH) {
      objection = "cannot handle this watchpoint type";
    } else if (!machine.breakpoints().watchpoints().isEmpty()) {
      objection = "out of h/w watchpoint resources";
    } else if (!MonitorMemory.isUnmapped(address)) {
      objection = "unsupported watchpoint virtual address";
    } else if (wanted.length() < 1 || wanted.length() > DOUBLEWORD - (address & 7)) {
      objection = "cannot handle this watchpoint type";
    } else if (MonitorMemory.physical(address) < MonitorMemory.MONITOR_BYTES) {
      objection = "watchpoint overlaps PMON memory";
    }
    return Optional.ofNullable(objection).map(text -> text + "\n");
  }
}
