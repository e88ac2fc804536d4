package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardTraps;
import io.mipsbridge.monitor.Stop;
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

  private final Journal journal;
  private final TargetListener listener;
  // What the monitor's breakpoints hid in the last run, unless the debugger has written there
  // since.
  private final Map<Address, Integer> underMonitors = new HashMap<>();
  // Exits of earlier ranges, whose words are known to be as they were.
  private final Set<Address> rangeExits = new HashSet<>();
  // As underMonitors, until each word has been compared with what the run left there.
  private final Map<Address, Integer> uncompared = new HashMap<>();
  private final Set<Address> overwritten = new HashSet<>();
  private Set<Trap> beyondHardware = Set.of();

  TrapPlacer(
      BoardTraps board,
      PlantedBreakpoints planted,
      WordAccess words,
      TargetMemory memory,
      Journal journal,
      TargetListener listener) {
    this.board = board;
    this.planted = planted;
    this.words = words;
    this.memory = memory;

    this.journal = journal;
    this.listener = listener;
    memory.onWrite(
        (start, data) -> {
          underMonitors.keySet().removeIf(at -> at.wordOverlaps(start, data.length));
          uncompared.keySet().removeIf(at -> at.wordOverlaps(start, data.length));
          journal.aboutToOverwrite(start, data.length);
        });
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

  /** The program, or a reset, may have changed these words. */
  void mayHaveChanged(Predicate<Address> words) {
    planted.doubt(words);
    rangeExits.removeIf(words);
  }

  /**
   * Before the monitor steps the {@code size} bytes at {@code pc}, to one of {@code successors}.
   */
  void beforeStep(Address pc, int size, Set<Address> successors, List<Trap> wanted) {
    Set<Address> staying =
        wanted.stream()
            .filter(trap -> !trap.overlaps(pc, size))
            .map(Trap::address)
            .collect(Collectors.toSet());
    planted.keepOnly(staying);
    if (board.ignoredBySteps()) {
      // After a step that monitor takes any break at a breakpoint's address for that breakpoint's,
      // and writes there what it saved in the last run.
      liftFromMonitor(trap -> trap.kind() == Trap.Kind.BREAKPOINT && !isHarmless(trap, successors));
    } else {
      liftFromMonitor(trap -> trap.kind().watchesData() || !staying.contains(trap.address()));
    }
  }

  private boolean isHarmless(Trap trap, Set<Address> successors) {
    Optional<Instruction> saved =
        Optional.ofNullable(underMonitors.get(trap.address())).map(Instruction::new);
    return saved.isPresent()
        && (successors.stream().noneMatch(next -> trap.overlaps(next, 4))
            || saved.equals(memory.cachedInstructionAt(trap.address())));
  }

  /** Before the program runs; with a {@code plan}, nothing runs but that. */
  void beforeRun(List<Trap> needed, Optional<RangePlan> plan) {
    Set<Address> stops =
        needed.stream()
            .filter(trap -> !trap.kind().watchesData())
            .map(Trap::address)
            .collect(Collectors.toSet());
    planted.keepOnly(stops);
    planted.recheck(stops);
    // A read can take a trip to the prompt, which removes the monitor's traps. So they come first.
    Map<Address, Integer> originals = new HashMap<>();
    stops.stream()
        .filter(address -> !planted.addresses().contains(address))
        .forEach(address -> originals.put(address, memory.instructionAt(address).word()));

    originals.forEach(this::compare);
    liftFromMonitor(trap -> !needed.contains(trap) && !canWait(trap, plan));
    Set<Address> held = board.placed().stream().map(Trap::address).collect(Collectors.toSet());
    underMonitors.forEach(
        (address, word) -> {
          if (held.contains(address)) {
            originals.putIfAbsent(address, word);
          }
        });
    underMonitors.clear();
    rangeExits.retainAll(held);
    rangeExits.removeAll(stops);
    plan.ifPresent(run -> rangeExits.addAll(run.stops()));

    journal.aboutToPlant(originals);
    Set<Address> covered = new HashSet<>();
    for (Trap trap : needed) {
      // Two breakpoints on one word would each save the other's break instruction.
      if (trap.kind().watchesData() || covered.add(trap.address().canonical())) {
        place(trap);
      }
    }
    underMonitors.putAll(originals);
    underMonitors.keySet().removeAll(planted.addresses());
    uncompared.putAll(underMonitors);
  }

  private void compare(Address address, int now) {
    Integer before = uncompared.remove(address);
    if (before != null && before != now) {
      overwritten.add(address);
    }
  }

  /** Before a resume: what is missing by now was taken by a reset, and not by the program. */
  void forgetOverwritten(List<Trap> breakpoints) {
    var unused = takeOverwritten(breakpoints);
  }

  /**
   * After a resume. The monitor takes its own breakpoints out at each stop, so one that was
   * overwritten with the word that it hid leaves no trace.
   */
  void reportOverwritten(List<Trap> breakpoints) {
    takeOverwritten(breakpoints)
        .forEach(
            address ->
                listener.notice(
                    "The program has overwritten the breakpoint at "
                        + address
                        + ", and may have passed it. Going on sets it again."));
  }

  private List<Address> takeOverwritten(List<Trap> breakpoints) {
    Set<Address> addresses =
        breakpoints.stream()
            .map(Trap::address)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    planted.recheck(addresses);
    overwritten.addAll(planted.takeOverwritten());
    for (Address address : addresses) {
      if (uncompared.containsKey(address)) {
        memory.readableInstructionAt(address).ifPresent(now -> compare(address, now.word()));
      }
    }
    List<Address> found = addresses.stream().filter(overwritten::contains).toList();
    uncompared.clear();
    overwritten.clear();
    return found;
  }

  // Where traps are in memory only during a run, an earlier range's exit may stay if out of reach.
  private boolean canWait(Trap trap, Optional<RangePlan> plan) {
    return board.ignoredBySteps()
        && trap.kind() == Trap.Kind.BREAKPOINT
        && rangeExits.contains(trap.address())
        && underMonitors.containsKey(trap.address())
        && plan.filter(run -> !run.reaches(trap.address())).isPresent();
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

  /** Only a stop that the monitor reports takes its breakpoints out of memory for certain. */
  void afterRun(Stop stop) {
    underMonitors.forEach(
        (address, original) -> {
          if (!(stop instanceof Stop.Stopped)) {
            planted.restoreIfBreak(address, original);
          }
          journal.restored(address);
        });
  }

  void liftAll() {
    planted.keepOnly(Set.of());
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
