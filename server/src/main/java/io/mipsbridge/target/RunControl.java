package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.Optional;

/** Carries out one resume, by as many steps and runs as it takes. */
final class RunControl {
  private static final int CODE_AHEAD = 60;

  private final Parts parts;
  private final TargetRegisters registers;
  private final Interrupts interrupts;
  private final Watches watches;
  private final Mover mover;
  private final Stepper stepper;
  private final boolean optimize;
  private long stepsInARow;

  private Optional<Address> stoppedForSlotOf = Optional.empty();

  RunControl(Monitor monitor, Parts parts, Interrupts interrupts, boolean optimize) {
    this.parts = parts;
    this.registers = parts.registers();
    this.interrupts = interrupts;
    this.optimize = optimize;
    this.watches = new Watches(parts, monitor.features().byteOrder());
    this.mover = new Mover(monitor, parts, watches, interrupts);
    this.stepper = new Stepper(parts, mover, monitor.features());
  }

  Outcome resume(Motion motion, int signal) {
    mover.deliver(signal);

    Outcome outcome = travel(motion);
    if (outcome.equals(Outcome.INTERRUPTED)) {
      interrupts.withdraw();
    }
    return outcome;
  }

  private Outcome travel(Motion motion) {
    Address pc = registers.pc();
    // gdb steps off its own breakpoints, but does not connect one in a delay slot with this pc.
    boolean reported = stoppedForSlotOf.equals(Optional.of(pc));
    stoppedForSlotOf = Optional.empty();
    if (motion instanceof Motion.Continue
        && !reported
        && (breakpointCounts(pc) || slotBreakpointCounts(pc))) {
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
      // Whatever ended a run would end the next one at once.
      Leg leg =
          move(
              motion,
              pc,
              ran || !parts.wanted().conditionsAt(pc).isEmpty() || hasSlotBreakpoint(pc));
      if (leg.outcome().isPresent()) {
        return leg.outcome().get();
      }
      pc = registers.pc();
      if (hasArrived(motion, pc) || breakpointCounts(pc) || slotBreakpointCounts(pc)) {
        return Outcome.TRAPPED;
      }
      ran = leg.ran();
    }
  }

  private record Leg(Optional<Outcome> outcome, boolean ran) {}

  private Leg move(Motion motion, Address pc, boolean mustStep) {
    if (!(motion instanceof Motion.Step) && !mustStep && !watches.needStepping()) {
      if (!(motion instanceof Motion.Range range)) {
        stepsInARow = 0;
        return new Leg(mover.runFreely(), true);
      }
      Optional<RangePlan> plan = optimize ? RangePlan.from(pc, range, parts) : Optional.empty();
      if (plan.isPresent()) {
        stepsInARow++;
        return new Leg(mover.runWithin(plan.get()), true);
      }
    }
    // One step may be all there is, to get off a breakpoint. A second means that more will follow.
    if (stepsInARow++ > 0 && pc.isAligned(4)) {
      parts.freshness().readCodeAhead(pc, 4, CODE_AHEAD);
    }
    watches.keepOutOfHardware();
    stepper.requireInstructionAt(pc);
    return new Leg(watches.aboutToHit(pc).or(stepper::step), false);
  }

  private static boolean hasArrived(Motion motion, Address pc) {
    return motion instanceof Motion.Range range
        ? !range.contains(pc)
        : motion instanceof Motion.Step;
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
    return !parts.wanted().conditionsAt(pc.plus(4)).isEmpty()
        && parts.memory().instructionAt(pc).hasDelaySlot();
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
