package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Execution;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.StackPointers;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lets the program move once, by the monitor's step or continue. Each move returns nothing if the
 * program merely arrived where it was sent, and otherwise the outcome to report.
 */
final class Mover {
  /**
   * A task that has yet to get from {@code start} to one of {@code stops}. It is known there by its
   * stack pointer, which is one of {@code sps}.
   */
  record Task(Address start, Set<Integer> sps, Set<Address> stops) {}

  private final Execution execution;
  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final Freshness freshness;
  private final WantedTraps wanted;
  private final TrapPlacer placer;
  private final Exits exits;
  private final AtomicSequences atomics;
  private final InterruptMask mask;
  private final Watches watches;
  private final StopWaiter waiter;
  private final StopJudge judge;
  private TypeAhead input = new TypeAhead();
  private int pendingSignal;
  private boolean holdInterrupts;
  private Optional<Task> leftBehind = Optional.empty();

  Mover(Monitor monitor, Parts parts, Watches watches, Interrupts interrupts) {
    this.execution = monitor.execution();
    this.registers = parts.registers();
    this.memory = parts.memory();
    this.freshness = parts.freshness();
    this.wanted = parts.wanted();
    this.placer = parts.placer();
    this.exits = parts.exits();
    this.atomics = parts.atomics();
    this.mask = parts.mask();
    this.watches = watches;
    this.waiter = new StopWaiter(execution, interrupts, parts.listener(), wanted);
    this.judge = new StopJudge(monitor, parts, interrupts);
  }

  void typeFrom(TypeAhead typed) {
    input = typed;
  }

  /** Passed to the monitor with the next move. */
  void deliver(int signal) {
    pendingSignal = signal;
  }

  /**
   * Whether the steps and bounded runs that follow are to mask interrupts. Returns the old answer.
   */
  boolean holdInterrupts(boolean hold) {
    boolean before = holdInterrupts;
    holdInterrupts = hold;
    return before;
  }

  boolean holdsInterrupts() {
    return holdInterrupts;
  }

  /** The task that the last move was for, if another task has ended that move. */
  Optional<Task> takeTaskLeftBehind() {
    Optional<Task> task = leftBehind;
    leftBehind = Optional.empty();
    return task;
  }

  /** The monitor's own step, which the caller knows will end at one of {@code successors}. */
  Optional<Outcome> step(Address pc, List<Instruction> unit, Set<Address> successors) {
    boolean quiet = quieten(unit);
    Optional<Task> task = taskIfAtRisk(quiet, unit, successors);
    Freshness.Changes changes =
        quiet ? freshness.changesOf(unit, true) : Freshness.Changes.EVERYTHING;
    placer.beforeStep(pc, 4 * unit.size(), successors, wanted.breakpoints());
    // A breakpoint that stays in memory can be met by another task.
    Predicate<Address> expected =
        at ->
            successors.contains(at) || (!quiet && !at.equals(pc) && isAt(wanted.breakpoints(), at));
    return checkTask(task, judge.judge(pc, move(pc, changes, true), expected));
  }

  /** Runs until one of the debugger's traps, or one of {@code stops}. */
  Optional<Outcome> runFreely(Set<Address> stops) {
    return runFreely(wanted.breakpoints(), stops);
  }

  /** Runs the call at the pc until it comes {@code back}, passing any breakpoint on the call. */
  Optional<Outcome> runCall(Address back, Instruction slot) {
    Address pc = registers.pc();
    Optional<Task> task = taskIfAtRisk(false, List.of(slot), Set.of(back));
    return checkTask(
        task,
        runFreely(
            wanted.breakpoints().stream().filter(trap -> !trap.overlaps(pc, 8)).toList(),
            Set.of(back)));
  }

  /** Runs until any task is at one of this one's stops. It must not meet its breakpoint again. */
  Optional<Outcome> runFor(Task task) {
    return runFreely(
        wanted.breakpoints().stream().filter(trap -> !trap.overlaps(task.start(), 8)).toList(),
        task.stops());
  }

  private Optional<Outcome> runFreely(List<Trap> breakpoints, Set<Address> stops) {
    mask.lift();
    Set<Address> all = new LinkedHashSet<>(stops);
    atomics.retry().ifPresent(all::add);
    all.forEach(freshness::isCode);
    for (Address exit : wanted.programKeepsExceptions() ? Set.<Address>of() : exits.stops()) {
      all.add(exit);
      if (exits.isInItsCode(exit)) {
        freshness.isCode(exit);
      }
    }
    return run(breakpoints, all, Optional.empty(), Freshness.Changes.EVERYTHING);
  }

  /** Runs no instruction, but lets a pending interrupt be served unless interrupts are held. */
  Optional<Outcome> runInPlace() {
    return runWithin(new RangePlan(Map.of(), Set.of(registers.pc()), false));
  }

  Optional<Outcome> runWithin(RangePlan plan) {
    return runWithin(wanted.breakpoints(), plan);
  }

  /** On a {@code secondTry} the breakpoints inside have been met already, and are passed. */
  Optional<Outcome> runAtomically(RangePlan sequence, boolean secondTry) {
    Address pc = registers.pc();
    return runWithin(
        wanted.breakpoints().stream()
            .filter(
                trap -> !trap.overlaps(pc, 4) && !(secondTry && sequence.reaches(trap.address())))
            .toList(),
        sequence);
  }

  private Optional<Outcome> runWithin(List<Trap> breakpoints, RangePlan plan) {
    List<Instruction> instructions = List.copyOf(plan.instructions().values());
    boolean quiet = quieten(instructions);
    Optional<Task> task = taskIfAtRisk(quiet, instructions, plan.stops());
    plan.stops().forEach(freshness::isCode);
    plan.instructions().keySet().forEach(freshness::isCode);
    return checkTask(
        task,
        quiet
            ? run(
                breakpoints,
                plan.stops(),
                Optional.of(plan),
                freshness.changesOf(instructions, plan.isStraight()))
            : run(breakpoints, plan.stops(), Optional.empty(), Freshness.Changes.EVERYTHING));
  }

  /** Returns whether no interrupt can come while these instructions run. */
  private boolean quieten(List<Instruction> instructions) {
    if (instructions.stream().anyMatch(Instruction::concernsStatus)) {
      mask.lift();
      return false;
    }
    return mask.set(holdInterrupts);
  }

  private Optional<Task> taskIfAtRisk(
      boolean quiet, List<Instruction> instructions, Set<Address> stops) {
    return quiet
        ? Optional.empty()
        : StackPointers.after(instructions, registers::lowHalf)
            .map(sps -> new Task(registers.pc(), sps, stops));
  }

  private Optional<Outcome> checkTask(Optional<Task> task, Optional<Outcome> outcome) {
    leftBehind =
        task.filter(
            own -> outcome.isEmpty() && !own.sps().contains(registers.lowHalf(Register.SP)));
    return outcome;
  }

  /** With a {@code plan}, nothing runs but its instructions. */
  private Optional<Outcome> run(
      List<Trap> breakpoints,
      Set<Address> stops,
      Optional<RangePlan> plan,
      Freshness.Changes changes) {
    Address pc = registers.pc();
    List<Trap> needed = new ArrayList<>(breakpoints);
    stops.forEach(stop -> needed.add(Trap.breakpoint(stop)));
    needed.addAll(watches.inHardware());
    placer.beforeRun(needed, plan);
    breakpoints.forEach(trap -> freshness.isCode(trap.address()));
    if (plan.isEmpty()) {
      judge.beforeRun(needed.stream().anyMatch(trap -> trap.overlaps(pc, 4)));
    }
    Stop stop = move(pc, changes, false);
    placer.afterRun(stop);
    if (stop instanceof Stop.Stopped
        && plan.isPresent()
        && !stops.contains(registers.pc())
        && !plan.get().reaches(registers.pc())) {
      // The handler of an exception met a breakpoint, so more has run than the plan allowed for.
      forget(Freshness.Changes.EVERYTHING);
    }
    if (stop instanceof Stop.Stopped stopped && stopped.byWatchpoint()) {
      judge.stoppedByWatchpoint();
      return watches.judgeHardwareHit(registers.pc());
    }
    return judge.judge(
        pc,
        stop,
        at ->
            isAt(needed, at)
                || (!watches.inHardware().isEmpty() && watches.aboutToHit(at).isPresent()));
  }

  // A trap in a delay slot stops the program at its branch.
  private boolean isAt(List<Trap> traps, Address pc) {
    Predicate<Address> trapped =
        at -> traps.stream().anyMatch(trap -> !trap.kind().watchesData() && trap.overlaps(at, 4));
    return trapped.test(pc)
        || (trapped.test(pc.plus(4)) && memory.instructionAt(pc).hasDelaySlot());
  }

  private Stop move(Address pc, Freshness.Changes changes, boolean stepping) {
    freshness.aboutToRunFrom(pc);
    int signal = pendingSignal;
    pendingSignal = 0;
    Stop stop;
    try {
      if (stepping) {
        execution.startStep(signal);
      } else {
        execution.startRunning(signal, input);
      }
      stop = waiter.await(stepping);
    } finally {
      forget(changes);
    }
    if (stop instanceof Stop.Stopped stopped) {
      registers.learn(stopped);
    }
    return stop;
  }

  private void forget(Freshness.Changes changes) {
    freshness.apply(changes);
    placer.mayHaveChanged(address -> freshness.mayHaveChanged(address, changes));
  }
}
