package io.mipsbridge.target;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardTraps;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The debugger's breakpoints and watchpoints. Changing them costs nothing until the next resume.
 */
public final class WantedTraps {
  private static final int MOST = 4096;

  private final WordAccess words;
  private final BoardTraps board;
  private final Map<Trap, Condition> traps = new LinkedHashMap<>();
  private boolean programKeepsExceptions;

  WantedTraps(WordAccess words, BoardTraps board) {
    this.words = words;
    this.board = board;
  }

  boolean programKeepsExceptions() {
    return programKeepsExceptions;
  }

  void programKeepsExceptions(boolean keeps) {
    programKeepsExceptions = keeps;
  }

  /** Refuses {@code what} if its exception would not reach the monitor. */
  void requireExceptionsFor(String what) {
    if (programKeepsExceptions) {
      throw new RefusedException(
          what
              + " cannot work with vectors=program: its exception would go to the program, and not to the monitor");
    }
  }

  public void add(Trap trap, Condition condition) {
    requireExceptionsFor(trap.kind().watchesData() ? "a watchpoint" : "a breakpoint");
    if (traps.size() >= MOST && !traps.containsKey(trap)) {
      throw new RefusedException("there may be at most " + MOST + " breakpoints and watchpoints");
    }
    if (!trap.kind().watchesData()) {
      requirePlaceable(trap);
    }
    traps.put(trap, condition);
  }

  private void requirePlaceable(Trap trap) {
    if (trap.length() != 4 || !trap.address().isAligned(4)) {
      throw new RefusedException(
          "breakpoints in MIPS16 and microMIPS code are not supported (" + trap.address() + ")");
    }
    if (words.isWritable(trap.address())) {
      return;
    }
    // Only the board knows whether it has the hardware, and gdb must hear that now.
    boolean inHardware =
        trap.kind() == Trap.Kind.HARDWARE_BREAKPOINT
            && board.offers(trap.kind())
            && board.place(trap).isEmpty();
    if (!inHardware) {
      throw new RefusedException(
          "no breakpoint can be set at "
              + trap.address()
              + (trap.address().isUnmapped()
                  ? ": it is ROM, a device or not there"
                  : ": it is a mapped address, which this monitor cannot reach"));
    }
  }

  public void remove(Trap trap) {
    traps.remove(trap);
  }

  boolean isAnyWanted() {
    return !traps.isEmpty();
  }

  List<Trap> breakpoints() {
    return traps.keySet().stream().filter(trap -> !trap.kind().watchesData()).toList();
  }

  List<Trap> watchpoints() {
    return traps.keySet().stream().filter(trap -> trap.kind().watchesData()).toList();
  }

  List<Condition> conditionsAt(Address address) {
    return breakpoints().stream()
        .filter(trap -> trap.overlaps(address, 4))
        .map(trap -> requireNonNull(traps.get(trap)))
        .toList();
  }
}
