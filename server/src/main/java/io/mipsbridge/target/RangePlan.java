package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A way to cross an address range by one run: breakpoints at every place where the program can
 * leave it, or can do something that has to be stepped.
 *
 * @param instructions all that the run can execute
 */
record RangePlan(Map<Address, Instruction> instructions, Set<Address> stops, boolean loops) {
  private static final int LONGEST_RANGE = 4096;
  private static final int NEXT_LINES = 128;

  /** Empty if stepping is cheaper, or is the only safe way. */
  static Optional<RangePlan> from(Address pc, Motion.Range range, Parts parts) {
    long length = range.end().value() - range.start().value();
    if (!range.contains(pc)
        || !pc.isUnmapped()
        || length > LONGEST_RANGE
        || !parts.words().isWritable(pc)) {
      return Optional.empty();
    }
    int rest = (int) (range.end().value() - pc.value());
    try {
      parts.freshness().readCodeAhead(pc, rest, NEXT_LINES);
      parts.memory().readFully(pc, rest);
    } catch (RefusedException unreadable) {
      return Optional.empty();
    }
    return across(pc, range, parts.memory(), parts.words(), at -> isSameAsStepped(at, range, parts))
        .filter(
            plan ->
                plan.pays()
                    && !plan.mayTouchItself(parts.freshness())
                    && !plan.beginsInsideASequence());
  }

  // A trap at an sc spoils its sequence, and one in a call's delay slot finds ra already changed.
  // What concerns Status runs with no mask, and so by itself.
  private static boolean isSameAsStepped(Address at, Motion.Range range, Parts parts) {
    Instruction instruction = parts.memory().instructionAt(at);
    if (instruction.concernsStatus() || parts.exits().isTailCall(at)) {
      return false;
    }
    boolean watched = !parts.wanted().watchpoints().isEmpty();
    if (instruction.isLoadLinked()) {
      return !watched && parts.atomics().fitsIn(range, at);
    }
    return instruction.link().isEmpty()
        || (!watched && parts.wanted().conditionsAt(at.plus(4)).isEmpty());
  }

  /** Empty if no run is safe. It stops at each instruction that {@code mayPass} does not allow. */
  static Optional<RangePlan> across(
      Address pc,
      Motion.Range range,
      TargetMemory memory,
      WordAccess words,
      Predicate<Address> mayPass) {
    try {
      return new Walk(range, memory, mayPass)
          .from(pc)
          .filter(plan -> plan.stops().stream().allMatch(words::isWritable));
    } catch (RefusedException unreadable) {
      return Optional.empty();
    }
  }

  // A loop with no exit is stepped, so that Ctrl-C ends it on a board that cannot be interrupted.
  private boolean pays() {
    return !stops.isEmpty() && (loops || instructions.size() > stops.size() + 1);
  }

  // Its sc is bound to fail, and has to be stepped for the second try to be caught.
  private boolean beginsInsideASequence() {
    return instructions.values().stream()
        .takeWhile(instruction -> !instruction.isLoadLinked())
        .anyMatch(Instruction::isStoreConditional);
  }

  // A load would find the breakpoint at an exit; a store would remove it, or change the plan's
  // code.
  private boolean mayTouchItself(Freshness freshness) {
    return freshness.foreseeAccesses(List.copyOf(instructions.values()), isStraight()).stream()
        .flatMap(Optional::stream)
        .anyMatch(
            access ->
                Stream.concat(
                        stops.stream(),
                        access.store() ? instructions.keySet().stream() : Stream.empty())
                    .anyMatch(at -> at.wordOverlaps(access.address(), access.size())));
  }

  /** Whether its instructions run once each, in their order. */
  boolean isStraight() {
    return !loops
        && stops.size() == 1
        && instructions.values().stream()
            .noneMatch(instruction -> instruction.flow() == Instruction.Flow.CONDITIONAL);
  }

  boolean reaches(Address address) {
    return instructions.keySet().stream()
        .anyMatch(at -> at.canonical().equals(address.canonical()));
  }

  private static final class Walk {
    private final Motion.Range range;
    private final TargetMemory memory;
    private final Predicate<Address> mayPass;
    private final Map<Address, Instruction> instructions = new LinkedHashMap<>();
    private final Set<Address> stops = new LinkedHashSet<>();
    private final Set<Address> seen = new HashSet<>();
    private final Deque<Address> open = new ArrayDeque<>();
    private boolean loops;

    Walk(Motion.Range range, TargetMemory memory, Predicate<Address> mayPass) {
      this.range = range;
      this.memory = memory;
      this.mayPass = mayPass;
    }

    Optional<RangePlan> from(Address pc) {
      open.add(pc);
      while (!open.isEmpty()) {
        Address at = open.remove();
        if (seen.add(at)) {
          visit(at);
        }
      }
      // A stop that is also a delay slot would halt the program between a branch and its slot.
      boolean safe = !stops.contains(pc) && stops.stream().noneMatch(instructions::containsKey);
      return safe ? Optional.of(new RangePlan(instructions, stops, loops)) : Optional.empty();
    }

    private void visit(Address at) {
      Optional<Instruction> found =
          range.contains(at) ? Optional.of(memory.instructionAt(at)) : Optional.empty();
      if (found.isEmpty() || !mayPass.test(at) || !canRun(at, found.get())) {
        stops.add(at);
        return;
      }
      Instruction instruction = found.get();
      instructions.put(at, instruction);
      if (!instruction.hasDelaySlot()) {
        open.add(at.plus(4));
        return;
      }
      instructions.put(at.plus(4), memory.instructionAt(at.plus(4)));
      Address target = instruction.target(at);
      loops |= range.contains(target) && target.value() <= at.value();
      open.add(target);
      if (instruction.flow() == Instruction.Flow.CONDITIONAL) {
        open.add(at.plus(8));
      }
    }

    private boolean canRun(Address at, Instruction instruction) {
      return switch (instruction.flow()) {
        case NEXT -> true;
        case CONDITIONAL, JUMP -> memory.instructionAt(at.plus(4)).flow() == Instruction.Flow.NEXT;
        case INDIRECT, UNKNOWN, MAYBE_BRANCH -> false;
      };
    }
  }
}
