package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardTraps;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Brings the board's traps into line with what one move needs, by the fewest requests. */
final class TrapPlacer {
  private final BoardTraps board;
  private final PlantedBreakpoints planted;
  private final WordAccess words;
  private final TargetMemory memory;
  private final TargetListener listener;
  private final Map<Address, Instruction> underMonitorsBreakpoints = new HashMap<>();
  private Set<Trap> beyondHardware = Set.of();

  TrapPlacer(
      BoardTraps board,
      PlantedBreakpoints planted,
      WordAccess words,
      TargetMemory memory,
      TargetListener listener) {
    this.board = board;
    this.planted = planted;
    this.words = words;
    this.memory = memory;
    this.listener = listener;
  }

  /** Whether the board's hardware takes all these watchpoints. It is asked once for each set. */
  boolean hardwareTakes(List<Trap> watchpoints) {
    if (watchpoints.isEmpty()) {
      return true;
    }
    if (beyondHardware.equals(Set.copyOf(watchpoints))
        || !watchpoints.stream().allMatch(trap -> board.offers(trap.kind()))) {
      return false;
    }
    liftFromMonitor(trap -> trap.kind().watchesData() && !watchpoints.contains(trap));
    for (Trap trap : watchpoints) {
      Optional<String> refusal = board.place(trap);
      if (refusal.isPresent()) {
        listener.notice("The monitor cannot watch " + trap.address() + ": " + refusal.get() + ".");
        beyondHardware = Set.copyOf(watchpoints);
        return false;
      }
    }
    return true;
  }

  /** Before the monitor steps the {@code size} bytes at {@code pc}. */
  void beforeStep(Address pc, int size, List<Trap> wanted) {
    Set<Address> staying =
        wanted.stream()
            .filter(trap -> !trap.overlaps(pc, size))
            .map(Trap::address)
            .collect(Collectors.toSet());
    planted.addresses().stream()
        .filter(address -> !staying.contains(address))
        .forEach(planted::lift);
    if (!board.ignoredBySteps()) {
      liftFromMonitor(trap -> trap.kind().watchesData() || !staying.contains(trap.address()));
    }
  }

  /**
   * Before the program runs.
   *
   * @param confinedTo the only instructions that it can reach, if that is known
   */
  void beforeRun(List<Trap> needed, Optional<Set<Address>> confinedTo) {
    if (confinedTo.isEmpty()) {
      noteWordsUnder(needed);
    }
    Set<Address> stops =
        needed.stream()
            .filter(trap -> !trap.kind().watchesData())
            .map(Trap::address)
            .collect(Collectors.toSet());
    planted.addresses().stream().filter(address -> !stops.contains(address)).forEach(planted::lift);
    // Where stale traps are in memory only during the run, one that is out of reach can wait.
    Predicate<Trap> outOfReach =
        trap ->
            board.ignoredBySteps()
                && trap.kind() == Trap.Kind.BREAKPOINT
                && confinedTo
                    .filter(reach -> !reach.contains(trap.address().canonical()))
                    .isPresent();
    liftFromMonitor(trap -> !needed.contains(trap) && !outOfReach.test(trap));
    Set<Address> covered = new HashSet<>();
    for (Trap trap : needed) {
      // Two breakpoints on one word would each save the other's break instruction.
      if (trap.kind().watchesData() || covered.add(trap.address().canonical())) {
        place(trap);
      }
    }
  }

  private void place(Trap trap) {
    if (planted.addresses().contains(trap.address()) && !trap.kind().watchesData()) {
      return;
    }
    Optional<String> refusal =
        board.offers(trap.kind()) ? board.place(trap) : Optional.of("it has no such hardware");
    if (refusal.isEmpty()) {
      return;
    }
    if (trap.kind().watchesData() || !words.isWritable(trap.address())) {
      throw new RefusedException(
          "the monitor cannot stop at " + trap.address() + ": " + refusal.get());
    }
    planted.plant(trap.address());
  }

  // An exit through the monitor leaves its break instructions in memory, and forgets what they hid.
  private void noteWordsUnder(List<Trap> needed) {
    underMonitorsBreakpoints.clear();
    for (Trap trap : needed) {
      if (!trap.kind().watchesData() && board.offers(trap.kind())) {
        underMonitorsBreakpoints.put(trap.address(), memory.instructionAt(trap.address()));
      }
    }
  }

  /** After an exit through the monitor. */
  void repairAfterExit() {
    underMonitorsBreakpoints.forEach(
        (address, original) -> {
          if (!planted.addresses().contains(address)
              && !original.isBreak()
              && new Instruction(words.read(address, 4)).isBreak()) {
            words.swap(address, original.word());
          }
        });
    underMonitorsBreakpoints.clear();
  }

  void liftAll() {
    planted.addresses().forEach(planted::lift);
  }

  private void liftFromMonitor(Predicate<Trap> unwanted) {
    Set<Trap> traps =
        board.placed().stream()
            .filter(unwanted)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (!traps.isEmpty()) {
      board.lift(traps);
    }
  }
}
