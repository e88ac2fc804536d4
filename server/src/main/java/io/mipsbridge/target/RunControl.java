package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Carries out one resume, by as many steps and runs as it takes. */
final class RunControl {
  private static final int CODE_AHEAD = 60;
  private static final int MOST_TURNS = 16;
  // Single steps round a loop may be a `stepi N`, or a `next` or a watchpoint that would never end.
  private static final int MOST_MASKED_LAPS = 64;
  private static final int LONGEST_PROLOGUE = 256;

  private final Parts parts;
  private final TargetRegisters registers;
  private final Interrupts interrupts;
  private final Watches watches;
  private final Mover mover;
  private final Stepper stepper;
  private final boolean optimize;
  private final boolean canMask;
  // How often the steps of the debugger's present command have been at each pc.
  private final Map<Address, Integer> laps = new HashMap<>();
  private boolean looping;
  private boolean steppedIntoACall;
  private Optional<Motion.Range> prologue = Optional.empty();
  private boolean stepInterrupts;
  private long stepsInARow;
  private Optional<Address> stoppedForSlotOf = Optional.empty();

  RunControl(Monitor monitor, Parts parts, Interrupts interrupts, boolean optimize) {
    this.parts = parts;
    this.registers = parts.registers();
    this.interrupts = interrupts;
    this.optimize = optimize;
    this.canMask = monitor.features().algorithmics();
    this.watches = new Watches(parts, monitor.features().byteOrder());
    this.mover = new Mover(monitor, parts, watches, interrupts);
    this.stepper = new Stepper(parts, mover, monitor.features());
  }

  void typeFrom(TypeAhead typed) {
    mover.typeFrom(typed);
  }

  void letInterruptsIntoSteps(boolean let) {
    stepInterrupts = let;
  }

  /** {@code sameCommand} is true if the debugger has not stopped for its user since the last. */
  Outcome resume(Motion motion, int signal, boolean sameCommand) {
    if (!sameCommand || motion instanceof Motion.Continue) {
      laps.clear();
      looping = false;
    }
    if (!(motion instanceof Motion.Continue) || parts.wanted().isAnyWanted()) {
      parts
          .wanted()
          .requireExceptionsFor(motion instanceof Motion.Continue ? "a breakpoint" : "a step");
    }
    parts.stops().requireRightPc(registers.pc());
    parts.placer().forgetOverwritten(parts.wanted().breakpoints());
    mover.deliver(signal);
    Outcome outcome;
    try {
      prologue =
          motion instanceof Motion.Continue && sameCommand && steppedIntoACall
              ? findPrologue()
              : Optional.empty();
      steppedIntoACall = false;
      outcome = travel(prologue.isPresent() ? prologue.get() : motion);
      if (outcome.equals(Outcome.TRAPPED) && endsPrologue(registers.pc())) {
        // It stops at once, unless the breakpoint has a condition that does not hold.
        prologue = Optional.empty();
        outcome = travel(motion);
      }
    } catch (RefusedException e) {
      parts.mask().lift();
      throw e;
    }
    parts.mask().lift();
    if (!(outcome instanceof Outcome.Terminated)) {
      parts.placer().reportOverwritten(parts.wanted().breakpoints());
    }
    if (outcome.equals(Outcome.INTERRUPTED)) {
      interrupts.withdraw();
    }
    return outcome;
  }

  /**
   * gdb's `step` passes a function's prologue by a breakpoint and a continue, and any task could
   * meet that breakpoint. So straight code that leads to one is part of the step.
   */
  private Optional<Motion.Range> findPrologue() {
    Address pc = registers.pc();
    return parts.wanted().breakpoints().stream()
        .map(Trap::address)
        .filter(new Motion.Range(pc.plus(4), pc.plus(LONGEST_PROLOGUE))::contains)
        .min(Comparator.comparingLong(Address::value))
        .filter(
            end ->
                Stream.iterate(pc, at -> !at.equals(end), at -> at.plus(4))
                    .allMatch(
                        at ->
                            parts
                                .memory()
                                .readableInstructionAt(at)
                                .filter(word -> word.flow() == Instruction.Flow.NEXT)
                                .isPresent()))
        .map(end -> new Motion.Range(pc, end));
  }

  private boolean endsPrologue(Address pc) {
    return prologue.map(Motion.Range::end).equals(Optional.of(pc));
  }

  private Outcome travel(Motion motion) {
    Address pc = registers.pc();
    // gdb steps off its own breakpoints, but does not connect one in a delay slot with this pc.
    boolean reported = stoppedForSlotOf.equals(Optional.of(pc));
    stoppedForSlotOf = Optional.empty();
    if (motion instanceof Motion.Continue && !reported && anyBreakpointCounts(pc)) {
      return Outcome.TRAPPED;
    }
    boolean ran = false;
    while (true) {
      Optional<Outcome> exit = parts.exits().at(pc);
      if (exit.isPresent()) {
        return exit.get();
      }
      if (interrupts.requested()) {
        return Outcome.INTERRUPTED;
      }
      // The trap that ended a run would end the next one at once.
      Leg leg = move(motion, pc, ran || isAtBreakpoint(pc));
      if (leg.outcome().isPresent()) {
        return leg.outcome().get().equals(Outcome.TRAPPED) ? trapIn(motion) : leg.outcome().get();
      }
      Optional<Outcome> meanwhile = mover.takeTaskLeftBehind().flatMap(task -> await(task, motion));
      if (meanwhile.isPresent()) {
        return meanwhile.get();
      }
      pc = registers.pc();
      if (hasArrived(motion, pc) || anyBreakpointCounts(pc)) {
        return Outcome.TRAPPED;
      }
      ran = leg.ran();
    }
  }

  /** A SIGTRAP that was not sent for, which during a step gdb would not show. */
  private Outcome trapIn(Motion motion) {
    if (!(motion instanceof Motion.Continue) && parts.stops().hasTrappedAt(registers.pc())) {
      parts
          .listener()
          .notice(
              "The program has run a break or trap of its own at "
                  + registers.pc()
                  + ". Going on passes it.");
    }
    return motion instanceof Motion.Range ? Outcome.HALTED : Outcome.TRAPPED;
  }

  private record Leg(Optional<Outcome> outcome, boolean ran) {}

  private Leg move(Motion motion, Address pc, boolean mustStep) {
    if (parts.stops().hasTrappedAt(pc)) {
      parts.stops().passed();
      return new Leg(stepper.passOwnTrap(), false);
    }
    // A loop may be waiting for an interrupt, and would never end without one.
    looping |=
        !(motion instanceof Motion.Continue)
            && laps.merge(pc, 1, Integer::sum)
                > (motion instanceof Motion.Range ? 1 : MOST_MASKED_LAPS);
    boolean watchedBySteps = !(motion instanceof Motion.Step) && watches.needStepping();
    if (!(motion instanceof Motion.Step) && !mustStep && !watchedBySteps) {
      if (!(motion instanceof Motion.Range range)) {
        stepsInARow = 0;
        return new Leg(mover.runFreely(Set.of()), true);
      }
      Optional<RangePlan> plan = optimize ? RangePlan.from(pc, range, parts) : Optional.empty();
      if (plan.isPresent()) {
        stepsInARow++;
        mover.holdInterrupts(!stepInterrupts && !looping && !plan.get().loops());
        steppedIntoACall =
            plan.get().instructions().values().stream().anyMatch(word -> word.link().isPresent());
        return new Leg(mover.runWithin(plan.get()), true);
      }
    }
    // One step may be all there is, to get off a breakpoint. A second means that more will follow.
    if (stepsInARow++ > 0 && pc.isAligned(4)) {
      parts.freshness().readCodeAhead(pc, 4, CODE_AHEAD);
    }
    // A breakpoint is always left with interrupts held, or a task could be caught on it for ever.
    mover.holdInterrupts(
        motion instanceof Motion.Continue
            ? !watchedBySteps || isAtBreakpoint(pc)
            : !stepInterrupts && !looping);
    Instruction instruction = stepper.requireInstructionAt(pc);
    steppedIntoACall = !(motion instanceof Motion.Continue) && instruction.link().isPresent();
    return new Leg(step(pc, instruction), false);
  }

  private Optional<Outcome> step(Address pc, Instruction instruction) {
    watches.keepOutOfHardware();
    return watches.beforeStep(pc, instruction).or(stepper::step);
  }

  /** Another task has ended a move. Lets the program run until the move's own task gets as far. */
  private Optional<Outcome> await(Mover.Task task, Motion motion) {
    if (!canMask) {
      stepper.avoidMonitorsStep();
    }
    boolean continuing = motion instanceof Motion.Continue;
    // A continue waits so that its step gets done, but not for a task that is blocked.
    int patience = continuing ? MOST_TURNS : Integer.MAX_VALUE;
    for (int turn = 0; turn < patience && !hasReached(task); turn++) {
      Address pc = registers.pc();
      int sp = registers.lowHalf(Register.SP);
      if (interrupts.requested()) {
        return Optional.of(Outcome.INTERRUPTED);
      }
      if (!endsPrologue(pc) && anyBreakpointCounts(pc)) {
        return Optional.of(Outcome.TRAPPED);
      }
      // The tick that comes due at each stop is served before the trap at the pc is met.
      Optional<Outcome> trouble = parts.exits().at(pc).or(() -> mover.runFor(task));
      if (trouble.isEmpty() && registers.pc().equals(pc) && registers.lowHalf(Register.SP) == sp) {
        mover.holdInterrupts(true);
        trouble = step(pc, stepper.requireInstructionAt(pc));
        if (mover.takeTaskLeftBehind().isPresent() && !continuing) {
          parts
              .listener()
              .notice(
                  "The step has ended in another task, as this monitor cannot mask interrupts.");
          return Optional.of(Outcome.HALTED);
        }
      }
      if (trouble.isPresent()) {
        return trouble;
      }
    }
    return Optional.empty();
  }

  private boolean hasReached(Mover.Task task) {
    return task.stops().contains(registers.pc())
        && task.sps().contains(registers.lowHalf(Register.SP));
  }

  private static boolean hasArrived(Motion motion, Address pc) {
    return motion instanceof Motion.Range range
        ? !range.contains(pc)
        : motion instanceof Motion.Step;
  }

  private boolean isAtBreakpoint(Address pc) {
    return !parts.wanted().conditionsAt(pc).isEmpty() || hasSlotBreakpoint(pc);
  }

  private boolean anyBreakpointCounts(Address pc) {
    return breakpointCounts(pc) || slotBreakpointCounts(pc);
  }

  private boolean breakpointCounts(Address address) {
    try {
      return parts.wanted().conditionsAt(address).stream()
          .anyMatch(condition -> condition.holds(registers, parts.memory()));
    } catch (RefusedException e) {
      return true;
    }
  }

  private boolean hasSlotBreakpoint(Address pc) {
    if (parts.wanted().conditionsAt(pc.plus(4)).isEmpty()) {
      return false;
    }
    Instruction instruction = parts.memory().instructionAt(pc);
    return instruction.hasDelaySlot()
        && (instruction.isFollowable() || stepper.hasTrappedInSlot(pc));
  }

  private boolean slotBreakpointCounts(Address pc) {
    boolean counts =
        hasSlotBreakpoint(pc)
            && !parts.memory().instructionAt(pc).skipsSlot(registers)
            && breakpointCounts(pc.plus(4));
    stoppedForSlotOf = counts ? Optional.of(pc) : Optional.empty();
    return counts;
  }
}
