package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Arithmetic;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.Writes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Moves the program by one instruction. The monitor steps by planting breakpoints, so where that
 * would hang it or fault inside it, the step is done another way or refused.
 */
final class Stepper {
  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final WordAccess words;
  private final Exits exits;
  private final AtomicSequences atomics;
  private final Mover mover;
  private final Features features;
  private final TargetListener listener;
  private boolean explainedRomCalls;
  private boolean avoidMonitorsStep;

  Stepper(Parts parts, Mover mover, Features features) {
    this.registers = parts.registers();
    this.memory = parts.memory();
    this.words = parts.words();
    this.exits = parts.exits();
    this.atomics = parts.atomics();
    this.listener = parts.listener();
    this.mover = mover;
    this.features = features;
  }

  /** Refuses unless {@code pc} holds an instruction that can be read. */
  Instruction requireInstructionAt(Address pc) {
    if (!pc.isAligned(4)) {
      throw cannotStep(pc, "it is MIPS16 or microMIPS code, or a bad address");
    }
    try {
      return memory.instructionAt(pc);
    } catch (RefusedException e) {
      throw cannotStep(pc, e.getMessage());
    }
  }

  /** Steps let other tasks in and cannot mask them, so simple instructions are carried out here. */
  void avoidMonitorsStep() {
    avoidMonitorsStep = true;
  }

  /** Moves past the break or trap that has stopped the program, as if it were a nop. */
  Optional<Outcome> passOwnTrap() {
    Address pc = registers.pc();
    Instruction instruction = memory.instructionAt(pc);
    requireKnown(pc, instruction);
    if (instruction.flow() == Instruction.Flow.MAYBE_BRANCH) {
      throw cannotStep(
          pc, "the trap is in the delay slot of a branch whose condition cannot be read");
    }
    if (instruction.hasDelaySlot()) {
      return byHand(pc, instruction, new Instruction(0), instruction.destination(pc, registers));
    }
    registers.write(Register.PC, pc.plus(4).value());
    return Optional.empty();
  }

  /** Returns nothing if the step simply ended. */
  Optional<Outcome> step() {
    Address pc = registers.pc();
    Instruction instruction = memory.instructionAt(pc);
    if (instruction.equals(Instruction.EXIT)) {
      return Optional.of(exits.withCodeInA0());
    }
    requireKnown(pc, instruction);
    requireNoK0(pc, instruction);
    exits.aboutToStep(pc, instruction);
    if (instruction.isLoadLinked()) {
      Optional<RangePlan> sequence = atomics.unitAt(pc);
      boolean secondTry = atomics.begin(pc);
      if (secondTry && atomics.cannotBeFollowed(pc)) {
        throw cannotStep(
            pc,
            "its ll/sc sequence has an instruction that must be stepped alone, so the sc would fail for ever");
      }
      if (sequence.isPresent()) {
        return mover.runAtomically(sequence.get(), secondTry);
      }
    }
    if (!instruction.hasDelaySlot()) {
      return stepAlone(pc, instruction);
    }
    if (instruction.flow() == Instruction.Flow.MAYBE_BRANCH) {
      return tryAsPlain(pc, instruction)
          .or(() -> hasTrappedInSlot(pc) ? runBranch(pc, instruction) : Optional.empty());
    }
    return stepBranch(pc, instruction, slotOf(pc));
  }

  private Instruction slotOf(Address branch) {
    Instruction slot = memory.instructionAt(branch.plus(4));
    requireKnown(branch, slot);
    if (slot.isFollowable() && slot.hasDelaySlot()) {
      throw anotherBranch(branch);
    }
    requireNoK0(branch, slot);
    return slot;
  }

  private static void requireKnown(Address pc, Instruction instruction) {
    if (instruction.flow() == Instruction.Flow.UNKNOWN) {
      throw cannotStep(
          pc,
          "the monitor cannot follow an exception return, a jump to MIPS16 code or an unknown instruction (0x%08x)"
              .formatted(instruction.word()));
    }
  }

  /**
   * Lets the CPU show what it is: a breakpoint in a delay slot stops the program at its branch. The
   * second one is for a likely branch that is not taken. The monitor's step would go by the
   * monitor's own decoder.
   */
  private Optional<Outcome> tryAsPlain(Address pc, Instruction instruction) {
    return runTo(pc, List.of(instruction), List.of(pc.plus(4), pc.plus(8)));
  }

  /** Whether the last stop has shown the instruction at {@code pc} to be a branch. */
  boolean hasTrappedInSlot(Address pc) {
    return registers.pc().equals(pc) && (int) registers.value(Register.CAUSE) < 0;
  }

  private Optional<Outcome> runBranch(Address pc, Instruction branch) {
    Instruction slot = slotOf(pc);
    if (!branch.hasKnownTarget() || !slot.isFollowable() || branch.target(pc).wordOverlaps(pc, 8)) {
      throw cannotStep(
          pc,
          "it branches on a coprocessor's or an extension's condition, to where no breakpoint can follow");
    }
    atomics.stepping(pc.plus(4), slot);
    return runTo(pc, List.of(branch, slot), List.of(branch.target(pc), pc.plus(8)));
  }

  private Optional<Outcome> runTo(Address pc, List<Instruction> unit, List<Address> successors) {
    Set<Address> stops = new LinkedHashSet<>(successors);
    if (!stops.stream().allMatch(words::isWritable)) {
      throw inRom(pc);
    }
    if (touches(unit.get(unit.size() - 1), stops)) {
      throw meetsBreakpoint(pc);
    }
    Map<Address, Instruction> instructions = new LinkedHashMap<>();
    unit.forEach(word -> instructions.put(pc.plus(4L * instructions.size()), word));
    // Like any step, it passes the debugger's breakpoints on what it runs.
    return mover.runAtomically(new RangePlan(instructions, stops, false), true);
  }

  private static void requireNoK0(Address pc, Instruction instruction) {
    if (instruction.readsK0()) {
      throw cannotStep(pc, "it reads k0, which the monitor has overwritten");
    }
  }

  private Optional<Outcome> stepAlone(Address pc, Instruction instruction) {
    // Only a delay slot comes here with such an instruction.
    if (!instruction.isFollowable()) {
      Optional<Outcome> trouble = tryAsPlain(pc, instruction);
      if (trouble.isEmpty() && hasTrappedInSlot(pc)) {
        throw anotherBranch(pc.plus(-4));
      }
      return trouble;
    }
    atomics.stepping(pc, instruction);
    boolean inRam = words.isWritable(pc.plus(4));
    Set<Address> next = Set.of(pc.plus(4));
    boolean meetsBreakpoint = inRam && touches(instruction, next);
    if (inRam && !meetsBreakpoint && !(prefersByHand() && isSimple(instruction))) {
      return mover.step(pc, List.of(instruction), next);
    }
    if (!(inRam && HandExecution.arithmetic(instruction, registers))
        && !HandExecution.loadOrStore(instruction, registers, memory, features)) {
      throw meetsBreakpoint ? meetsBreakpoint(pc) : inRom(pc);
    }
    registers.write(Register.PC, pc.plus(4).value());
    return Optional.empty();
  }

  // The stack is not where the next instruction is, which saves most steps a request.
  private boolean touches(Instruction instruction, Set<Address> instructions) {
    return DataAccess.isLoadOrStore(instruction)
        && !DataAccess.addressRegisters(instruction).equals(List.of(Register.SP))
        && DataAccess.of(instruction, registers::lowHalf, features.byteOrder())
            .filter(
                access ->
                    instructions.stream()
                        .anyMatch(at -> at.wordOverlaps(access.address(), access.size())))
            .isPresent();
  }

  // No time passes in a step by hand, so a loop that waits for a tick would never end.
  private boolean prefersByHand() {
    return avoidMonitorsStep && mover.holdsInterrupts();
  }

  /** Whether carrying it out here has exactly the effect that running it would have. */
  private boolean isSimple(Instruction instruction) {
    return Arithmetic.of(instruction, register -> 0).isPresent()
        || (DataAccess.plainOperand(instruction).isPresent()
            && DataAccess.of(instruction, registers, features.byteOrder())
                .filter(
                    access ->
                        access.size() <= 4
                            && access.address().isAligned(access.size())
                            && access.address().isUnmapped()
                            && !access.address().isKseg1()
                            && words.isWritable(access.address().alignedDown(4)))
                .isPresent());
  }

  private Optional<Outcome> stepBranch(Address pc, Instruction branch, Instruction slot) {

    Address target = branch.destination(pc, registers);
    if (!words.isWritable(pc.plus(8))) {
      if (DataAccess.plainOperand(slot).isEmpty()) {
        throw inRom(pc);
      }
      return byHand(pc, branch, slot, target);
    }
    boolean indirect = branch.flow() == Instruction.Flow.INDIRECT;
    boolean ontoItself = target.wordOverlaps(pc, 8);
    boolean writable = !ontoItself && words.isWritable(target);
    if (indirect && exits.isJumpToExit(pc, target, writable)) {
      return byHand(pc, branch, slot, target)
          .or(() -> Optional.of(exits.afterJump(pc, branch, slot)));
    }
    Set<Address> successors = new HashSet<>(List.of(target, pc.plus(8)));
    if (writable
        && branch.isClassicBranch()
        && slot.isFollowable()
        && !touches(slot, successors)
        && !(prefersByHand() && isSimple(slot))) {
      atomics.stepping(pc.plus(4), slot);
      return mover.step(pc, List.of(branch, slot), successors);
    }
    if (!ontoItself
        && !writable
        && branch.flow() != Instruction.Flow.CONDITIONAL
        && slot.isFollowable()
        && memory.readableInstructionAt(target).isPresent()) {
      Optional<Address> back = returnAddress(pc, branch, slot);
      if (back.isPresent()) {
        return overRomCall(back.get(), slot);
      }
    }
    return byHand(pc, branch, slot, target);
  }

  private Optional<Address> returnAddress(Address pc, Instruction jump, Instruction slot) {
    if (jump.link().isPresent()) {
      return Optional.of(pc.plus(8));
    }
    // A tail call returns to our own caller.
    return Writes.of(List.of(slot)).includes(Register.RA)
        ? Optional.empty()
        : Optional.of(new Address(registers.value(Register.RA)))
            .filter(back -> !back.wordOverlaps(pc, 8) && words.isWritable(back));
  }

  private Optional<Outcome> overRomCall(Address back, Instruction slot) {
    if (!explainedRomCalls) {
      explainedRomCalls = true;
      listener.notice("Code in ROM cannot be stepped, so a call into it counts as one step.");
    }
    return mover.runCall(back, slot);
  }

  /** Does the branch's own work here, and then steps only its delay slot. */
  private Optional<Outcome> byHand(
      Address pc, Instruction branch, Instruction slot, Address target) {
    boolean taken = branch.taken(registers).orElseThrow();
    branch.link().ifPresent(link -> registers.write(link, pc.plus(8).value()));
    if (slot.word() != 0 && (taken || !branch.isLikely())) {
      registers.write(Register.PC, pc.plus(4).value());
      Optional<Outcome> trouble = stepSlot(pc, slot);
      if (trouble.isPresent()) {
        return trouble;
      }
    }
    registers.write(Register.PC, (taken ? target : pc.plus(8)).value());
    // A branch to itself may be waiting for an interrupt.
    return taken && target.equals(pc) && words.isWritable(pc)
        ? mover.runInPlace()
        : Optional.empty();
  }

  // The CPU, too, reports a fault in a delay slot at its branch.
  private Optional<Outcome> stepSlot(Address branch, Instruction slot) {
    // An interrupt here would save the slot's address as the task's, and so lose the branch.
    boolean held = mover.holdInterrupts(true);
    try {
      Optional<Outcome> trouble = stepAlone(branch.plus(4), slot);
      if (trouble.orElse(null) instanceof Outcome.Stopped
          && registers.pc().equals(branch.plus(4))) {
        registers.write(Register.PC, branch.value());
      }
      return trouble;
    } catch (RefusedException e) {
      registers.write(Register.PC, branch.value());
      throw e;
    } finally {
      mover.holdInterrupts(held);
    }
  }

  private static RefusedException anotherBranch(Address pc) {
    return cannotStep(pc, "its delay slot holds another branch");
  }

  private static RefusedException meetsBreakpoint(Address pc) {
    return cannotStep(
        pc, "it touches the next instruction, where the monitor must put a breakpoint");
  }

  private static RefusedException inRom(Address pc) {
    return cannotStep(pc, "the monitor steps by planting breakpoints, and this code is in ROM");
  }

  static RefusedException cannotStep(Address pc, String why) {
    return new RefusedException(
        "cannot step at " + pc + ": " + why + ". Set a breakpoint further on, and continue.");
  }
}
