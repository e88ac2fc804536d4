package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Execution;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.target.mips.Instruction;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lets the program move once, by the monitor's step or continue. Each move returns nothing if the
 * program merely arrived where it was sent, and otherwise the outcome to report.
 */
final class Mover {
  private static final int SIGKILL = 9;
  private static final int EXCEPTION_CODE = 0x7c;

  private final Execution execution;
  private final Features features;
  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final Freshness freshness;
  private final WantedTraps wanted;
  private final TrapPlacer placer;
  private final Exits exits;
  private final AtomicSequences atomics;
  private final Watches watches;
  private final StopWaiter waiter;
  private final TargetListener listener;
  private boolean lastStopWasATrap;
  private int pendingSignal;

  Mover(Monitor monitor, Parts parts, Watches watches, Interrupts interrupts) {
    this.execution = monitor.execution();
    this.features = monitor.features();
    this.registers = parts.registers();
    this.memory = parts.memory();
    this.freshness = parts.freshness();
    this.wanted = parts.wanted();
    this.placer = parts.placer();
    this.listener = parts.listener();
    this.exits = parts.exits();
    this.atomics = parts.atomics();
    this.watches = watches;
    this.waiter = new StopWaiter(execution, interrupts, listener);
  }

  /** Passed to the monitor with the next move. */
  void deliver(int signal) {
    pendingSignal = signal;
  }

  /** The monitor's own step, which the caller knows will end at one of {@code successors}. */
  Optional<Outcome> step(Address pc, List<Instruction> unit, Set<Address> successors) {
    placer.beforeStep(pc, 4 * unit.size(), wanted.breakpoints());
    Stop stop = move(pc, freshness.changesOf(unit), true);
    return judge(pc, stop, successors::contains);
  }

  /** Runs until one of the debugger's traps. */
  Optional<Outcome> runFreely() {
    return runFreely(wanted.breakpoints(), Set.of());
  }

  /** Runs the call at the pc until it comes {@code back}, passing any breakpoint on the call. */
  Optional<Outcome> runCall(Address back) {
    Address pc = registers.pc();
    return runFreely(
        wanted.breakpoints().stream().filter(trap -> !trap.overlaps(pc, 8)).toList(), Set.of(back));
  }

  private Optional<Outcome> runFreely(List<Trap> breakpoints, Set<Address> stops) {
    Set<Address> all = new LinkedHashSet<>(stops);
    all.addAll(exits.stops());
    exits.function().ifPresent(freshness::isCode);
    atomics.retry().ifPresent(all::add);
    return run(breakpoints, all, Optional.empty());
  }

  Optional<Outcome> runWithin(RangePlan plan) {
    return run(wanted.breakpoints(), plan.stops(), Optional.of(plan));
  }

  /** On a {@code secondTry} the breakpoints inside have been met already, and are passed. */
  Optional<Outcome> runAtomically(RangePlan sequence, boolean secondTry) {
    Address pc = registers.pc();
    List<Trap> breakpoints =
        wanted.breakpoints().stream()
            .filter(
                trap -> !trap.overlaps(pc, 4) && !(secondTry && sequence.reaches(trap.address())))
            .toList();
    return run(breakpoints, sequence.stops(), Optional.of(sequence));
  }

  private Optional<Outcome> run(
      List<Trap> breakpoints, Set<Address> stops, Optional<RangePlan> plan) {
    Address pc = registers.pc();
    List<Trap> needed = new ArrayList<>(breakpoints);
    stops.forEach(stop -> needed.add(Trap.breakpoint(stop)));
    List<Address> code = needed.stream().map(Trap::address).toList();
    needed.addAll(watches.inHardware());
    placer.beforeRun(needed, plan);
    code.forEach(freshness::isCode);
    plan.ifPresent(run -> run.instructions().keySet().forEach(freshness::isCode));
    Stop stop =
        move(
            pc,
            plan.map(run -> freshness.changesOf(run.instructions().values()))
                .orElse(Freshness.Changes.EVERYTHING),
            false);
    placer.afterRun(stop);
    if (stop instanceof Stop.Stopped
        && plan.isPresent()
        && !stops.contains(registers.pc())
        && !plan.get().reaches(registers.pc())) {
      // An interrupt handler met a breakpoint, so more has run than the plan allowed for.
      freshness.apply(Freshness.Changes.EVERYTHING);
    }
    if (stop instanceof Stop.Stopped stopped && stopped.byWatchpoint()) {
      return watches.judgeHardwareHit(registers.pc());
    }
    return judge(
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
        execution.startRunning(signal);
      }
      stop = waiter.await(stepping);
    } finally {
      freshness.apply(changes);
    }
    if (stop instanceof Stop.Stopped stopped) {
      registers.learn(stopped);
    }
    return stop;
  }

  private Optional<Outcome> judge(Address from, Stop stop, Predicate<Address> expected) {
    if (stop instanceof Stop.Stopped stopped
        && stopped.signal() == Stop.SIGTRAP
        && expected.test(registers.pc())) {
      freshness.isCode(registers.pc());
      lastStopWasATrap = true;
      return Optional.empty();
    }
    boolean afterATrap = lastStopWasATrap;
    lastStopWasATrap = false;
    freshness.forgetAll();
    if (stop instanceof Stop.Stopped stopped) {
      registers.learn(stopped);
      return Optional.of(
          stopped.signal() == Stop.SIGTRAP
              ? programsOwnTrap()
              : new Outcome.Stopped(stopped.signal()));
    }
    if (stop instanceof Stop.AtPrompt atPrompt) {
      return atPrompt.interrupted() && registersWereSaved(from, afterATrap)
          ? judge(from, execution.lastStop(), expected)
          : Optional.of(lost(atPrompt));
    }
    if (stop instanceof Stop.Exited exited) {
      if (exited.code().isPresent()) {
        return Optional.of(new Outcome.Exited(exited.code().getAsInt()));
      }
      listener.notice(
          "The program has exited, but its exit code is unknown: it called the monitor's exit by a"
              + " way that the bridge did not see, and the monitor loses the code. Exit through a function named _exit, or by `break 1023`.");
      return Optional.of(Outcome.EXITED_WITH_UNKNOWN_CODE);
    }
    return Optional.of(new Outcome.Terminated(((Stop.Killed) stop).signal()));
  }

  private Outcome programsOwnTrap() {
    // Monitors report an interrupt, such as the debug button's, as a trap.
    if (causeIsAnInterrupt()) {
      return Outcome.INTERRUPTED;
    }
    Address culprit = registers.pc().plus((int) registers.value(Register.CAUSE) < 0 ? 4 : 0);
    return memory.readableInstructionAt(culprit).equals(Optional.of(Instruction.EXIT))
        ? exits.withCodeIn(Register.A0)
        : Outcome.TRAPPED;
  }

  private boolean causeIsAnInterrupt() {
    return (registers.value(Register.CAUSE) & EXCEPTION_CODE) == 0;
  }

  // An unread ^C takes effect when the monitor next touches the console. If that is to report a
  // real stop, the registers are safe; if it is to print for the program, they are the old ones.
  private boolean registersWereSaved(Address from, boolean afterATrap) {
    if (!features.algorithmics()) {
      return false;
    }
    Address pc = registers.pc();
    if (!pc.equals(from) || (afterATrap && causeIsAnInterrupt())) {
      return true;
    }
    return memory
        .readableInstructionAt(pc)
        .filter(at -> at.flow() == Instruction.Flow.JUMP && at.target(pc).equals(pc))
        .isPresent();
  }

  private Outcome lost(Stop.AtPrompt stop) {
    listener.notice(
        (stop.interrupted()
                ? "The monitor stopped the program without saving its registers, so it cannot go on."
                : "The board is back at its prompt: it was reset, or the program left.")
            + " Connect and `load` it again, or use `run`.");
    return new Outcome.Terminated(stop.interrupted() ? Stop.SIGINT : SIGKILL);
  }
}
