package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.Breakpoint;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorMemory;
import io.mipsbridge.simulator.program.Stop;
import java.util.Map;
import java.util.OptionalInt;

/**
 * LSI's form: {@code B} and {@code A} answer with a number and a code; {@code b} takes the number.
 */
final class NumberedBreakpoints implements BreakpointRequests {
  private static final int WATCH_REGISTERS = 2;
  private static final int WIDEST_MASK = 0xffff;

  private static final int RANGE_BY_MASK = 0x101;
  private static final int NO_VALUE_CHECK = 0x102;
  private static final int QUALIFIERS_NOT_IN_HARDWARE = 0x104;
  private static final int NO_SUCH_NUMBER = 0x200;
  private static final int RANGE_UNSUPPORTED = 0x201;
  private static final int QUALIFIERS_UNUSABLE = 0x202;
  private static final int OUT_OF_RESOURCES = 0x203;
  private static final int NO_HARDWARE = 0x204;

  private static final Map<Long, Breakpoint.Kind> KINDS =
      Map.of(1L, Breakpoint.Kind.READ, 2L, Breakpoint.Kind.WRITE, 3L, Breakpoint.Kind.ACCESS);

  private final Machine machine;

  NumberedBreakpoints(Machine machine) {
    this.machine = machine;
  }

  @Override
  public Reply serve(Request request) {
    int address = request.address();
    return switch (request.letter()) {
      case 'B' ->
          machine.memory().isRam(address) && address % Integer.BYTES == 0
              ? add(new Breakpoint(Breakpoint.Kind.INSTRUCTION, address, Integer.BYTES), 0)
              : Reply.of(NO_HARDWARE);
      case 'A' -> watch(request);
      default -> Reply.of(machine.breakpoints().remove(address) ? 0 : NO_SUCH_NUMBER);
    };
  }

  private Reply watch(Request request) {
    Breakpoint.Kind kind = KINDS.get(request.data());
    if (kind == null) {
      return Reply.of(QUALIFIERS_UNUSABLE);
    }
    int first = request.address();
    int last = request.fields().size() > 4 ? (int) request.number(4) : first;
    int mask = first == last ? 0 : -1 >>> Integer.numberOfLeadingZeros(first ^ last);
    if (!MonitorMemory.isUnmapped(first) || last < first || (mask & ~WIDEST_MASK) != 0) {
      return Reply.of(RANGE_UNSUPPORTED);
    }
    if (machine.breakpoints().watchpoints().size() == WATCH_REGISTERS) {
      return Reply.of(OUT_OF_RESOURCES);
    }
    int warnings =
        (last - first == mask ? 0 : RANGE_BY_MASK)
            | (request.fields().size() > 5 ? NO_VALUE_CHECK : 0)
            | (kind == Breakpoint.Kind.READ ? QUALIFIERS_NOT_IN_HARDWARE : 0);
    return add(new Breakpoint(kind, first & ~mask, mask + 1), warnings);
  }

  private Reply add(Breakpoint breakpoint, int warnings) {
    OptionalInt number = machine.breakpoints().add(breakpoint);
    return number.isPresent()
        ? new Reply.Numbers(number.getAsInt(), warnings)
        : Reply.of(OUT_OF_RESOURCES);
  }

  @Override
  public String describe(Stop stop) {
    return stop instanceof Stop.Watched ? " 0x1" : "";
  }
}
