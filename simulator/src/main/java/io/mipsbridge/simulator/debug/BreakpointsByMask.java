package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.Breakpoint;
import io.mipsbridge.simulator.program.BreakpointTable;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorMemory;
import io.mipsbridge.simulator.program.Stop;
import java.util.Map;

/** IDT's form: {@code B ADDRESS MASK FLAGS} and {@code b ADDRESS}. */
final class BreakpointsByMask implements BreakpointRequests {
  private static final int WATCH_REGISTERS = 2;
  private static final int WORD_MASK = 3;
  private static final int WIDEST_MASK = 0x0fff_ffff;
  private static final Map<String, Breakpoint.Kind> KINDS =
      Map.of(
          "f", Breakpoint.Kind.INSTRUCTION,
          "r", Breakpoint.Kind.READ,
          "w", Breakpoint.Kind.WRITE,
          "rw", Breakpoint.Kind.ACCESS);

  private final Machine machine;

  BreakpointsByMask(Machine machine) {
    this.machine = machine;
  }

  @Override
  public Reply serve(Request request) {
    return request.letter() == 'B' ? set(request) : clear(request.address());
  }

  private Reply set(Request request) {
    Breakpoint.Kind kind = KINDS.get(request.field(4));
    int address = request.address();
    long mask = request.data();
    boolean isBlock = mask >= 0 && mask <= WIDEST_MASK && (mask & (mask + 1)) == 0;
    if (kind == null || !isBlock || (address & mask) != 0) {
      return Reply.INVALID;
    }
    Breakpoint breakpoint = new Breakpoint(kind, address, (int) mask + 1);
    BreakpointTable table = machine.breakpoints();
    table.removeIf(breakpoint::equals);
    boolean watches = breakpoint.isWatchpoint();
    if (watches ? table.watchpoints().size() == WATCH_REGISTERS : mask != WORD_MASK) {
      return Reply.INVALID;
    }
    if (watches ? !MonitorMemory.isUnmapped(address) : !machine.memory().isRam(address)) {
      return Reply.BAD_ADDRESS;
    }
    return table.add(breakpoint).isPresent() ? Reply.OK : Reply.INVALID;
  }

  private Reply clear(int address) {
    // The old client means -1, but clears its low bits first.
    if ((address | WORD_MASK) == -1) {
      machine.breakpoints().clear();
      return Reply.OK;
    }
    boolean existed = machine.breakpoints().removeIf(entry -> entry.address() == address);
    return existed ? Reply.OK : Reply.INVALID;
  }

  @Override
  public String describe(Stop stop) {
    return stop instanceof Stop.Watched hit
        ? BreakpointRequests.frame(machine.registers())
            + " 0x%x %s".formatted(hit.address(), hit.flag())
        : "";
  }
}
