package io.mipsbridge.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** LSI's traps. Its replies hold the trap's number where others hold the error, and then a code. */
final class NumberedTraps implements TrapProtocol {
  private static final int WARNING = 0x100;
  private static final int NO_SUCH_NUMBER = 0x200;
  private static final List<String> WARNINGS =
      List.of(
          "the range is covered by a wider mask",
          "the hardware cannot check values",
          "the hardware cannot apply the qualifiers");
  private static final List<String> ERRORS =
      List.of(
          "no such breakpoint number",
          "the range is not supported",
          "the qualifiers cannot be used",
          "out of hardware resources",
          "there are no hardware breakpoints");

  private final Modes modes;
  private final MonitorListener listener;
  private final Map<Trap, Long> numbers = new HashMap<>();

  NumberedTraps(Modes modes, MonitorListener listener) {
    this.modes = modes;
    this.listener = listener;
  }

  /** LSI's prompt is PMON's, but only it answers the clearing of an unused number this way. */
  static boolean spokenBy(Modes modes) {
    Reply reply = modes.request(Request.of('b', 0xff, 0));
    return reply.error() == 0 && reply.value() == NO_SUCH_NUMBER;
  }

  @Override
  public boolean offers(Trap.Kind kind) {
    return true;
  }

  @Override
  public Optional<String> set(Trap trap) {
    long first = Request.unsigned(trap.address().low());
    long last = first + trap.length() - 1;
    Reply reply =
        modes.request(
            switch (trap.kind()) {
              case BREAKPOINT, HARDWARE_BREAKPOINT -> Request.of('B', first, 0);
              case READ -> new Request('A', List.of(first, 1L, last), "");
              case WRITE -> new Request('A', List.of(first, 2L, last), "");
              case ACCESS -> new Request('A', List.of(first, 3L, last), "");
            });
    long code = reply.value();
    if (reply.error() >>> 8 != 0) {
      return Optional.of(reply.problem());
    }
    if (code != 0 && code >> 8 != WARNING >> 8) {
      long index = code - NO_SUCH_NUMBER;
      return Optional.of(
          index >= 0 && index < ERRORS.size()
              ? ERRORS.get((int) index)
              : "error 0x" + Long.toHexString(code));
    }
    if (code != 0) {
      listener.warning("The monitor warns about " + trap.address() + ": " + warnings(code) + ".");
    }
    numbers.put(trap, reply.error());
    return Optional.empty();
  }

  private static String warnings(long code) {
    String known =
        IntStream.range(0, WARNINGS.size())
            .filter(bit -> (code >> bit & 1) != 0)
            .mapToObj(WARNINGS::get)
            .collect(Collectors.joining("; "));
    return known.isEmpty() ? "warning 0x" + Long.toHexString(code) : known;
  }

  @Override
  public void clear(Trap trap) {
    Long number = numbers.remove(trap);
    if (number != null) {
      modes.request(Request.of('b', number, 0));
    }
  }
}
