package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.Breakpoint;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.Stop;
import io.mipsbridge.simulator.program.WatchRegister;
import java.util.Optional;

/** Algorithmics' form: {@code B ADDRESS LENGTH KIND}, and {@code b} with the same fields. */
final class BreakpointsByKind implements BreakpointRequests {
  /** A doubleword, for reads and for writes. */
  private static final int WATCH_CAPABILITIES = 0x23;

  private final Machine machine;
  private boolean extendsStops;

  BreakpointsByKind(Machine machine) {
    this.machine = machine;
  }

  @Override
  public Reply serve(Request request) {
    boolean hasWatch = machine.hardware().hasWatchRegister();
    return switch ((request.field(4) + " ").charAt(0)) {
      case 'n' -> Reply.of(hasWatch ? 1 : 0);
      case 'q' -> Reply.of(hasWatch && request.address() == 0 ? WATCH_CAPABILITIES : 0);
      case 'u' -> request.letter() == 'b' ? clearAll() : Reply.INVALID;
      case 'f' -> change(request, Breakpoint.Kind.INSTRUCTION);
      case 'x' -> change(request, Breakpoint.Kind.FETCH);
      case 'r' -> change(request, Breakpoint.Kind.READ);
      case 'w' -> change(request, Breakpoint.Kind.WRITE);
      case 'a' -> change(request, Breakpoint.Kind.ACCESS);
      default -> Reply.INVALID;
    };
  }

  private Reply clearAll() {
    machine.breakpoints().clear();
    extendsStops = true;
    return Reply.OK;
  }

  private Reply change(Request request, Breakpoint.Kind kind) {
    Breakpoint breakpoint = new Breakpoint(kind, request.address(), (int) request.data());
    boolean existed = machine.breakpoints().removeIf(breakpoint::equals);
    if (request.letter() == 'b') {
      return existed ? Reply.OK : Reply.INVALID;
    }
    if (breakpoint.isWatchpoint()) {
      Optional<String> objection = WatchRegister.objection(machine, breakpoint);
      if (objection.isPresent()) {
        machine.console().print(objection.get());
        return Reply.INVALID;
      }
    }
    return machine.breakpoints().add(breakpoint).isPresent() ? Reply.OK : Reply.INVALID;
  }

  @Override
  public String describe(Stop stop) {
    if (!extendsStops) {
      return "";
    }
    String frame = BreakpointRequests.frame(machine.registers());
    return stop instanceof Stop.Watched hit
        ? frame + " 0x%x %s%d".formatted(hit.address(), hit.flag(), hit.size())
        : frame;
  }
}
