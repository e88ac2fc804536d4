package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.Writes;
import java.util.HashSet;
import java.util.List;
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
  void requireInstructionAt(Address pc) {
    if (!pc.isAligned(4)) {
      throw cannotStep(pc, "it is MIPS16 or microMIPS code, or a bad address");
    }
    try {
      memory.instructionAt(pc);
    } catch (RefusedException e) {
      throw cannotStep(pc, e.getMessage());
    }
  }

  /** Returns nothing if the step simply ended. */
  Optional<Outcome> step() {
    Address pc = registers.pc();
    Instruction instruction = memory.instructionAt(pc);
    if (instruction.equals(Instruction.EXIT)) {
      return Optional.of(exits.withCodeIn(Register.A0));
    }
    if (instruction.flow() == Instruction.Flow.UNKNOWN) {
      throw cannotStep(
          pc, "the monitor cannot follow an exception return or a jump to MIPS16 code");
    }
    if (instruction.isLoadLinked()) {
      Optional<RangePlan> sequence = atomics.unitAt(pc);
      boolean secondTry = atomics.begin(pc);
      if (sequence.isPresent()) {
        return mover.runAtomically(sequence.get(), secondTry);
      }
    }
    if (!instruction.hasDelaySlot()) {
      return stepAlone(pc, instruction);
    }
    Instruction slot = memory.instructionAt(pc.plus(4));
    if (slot.flow() != Instruction.Flow.NEXT) {
      throw cannotStep(pc, "its delay slot holds another branch");
    }
    return stepBranch(pc, instruction, slot);
  }

  private Optional<Outcome> stepAlone(Address pc, Instruction instruction) {
    atomics.stepping(pc, instruction);
    if (words.isWritable(pc.plus(4))) {
      return mover.step(pc, List.of(instruction), Set.of(pc.plus(4)));
    }
    if (!HandExecution.loadOrStore(instruction, registers, memory, features)) {
      throw inRom(pc);
    }
    registers.write(Register.PC, pc.plus(4).value());
    return Optional.empty();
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
    Optional<Register> exitCode =
        indirect ? exits.jumping(pc, branch, target, writable) : Optional.empty();
    if (exitCode.isPresent()) {
      return byHand(pc, branch, slot, target).or(() -> exitCode.map(exits::withCodeIn));
    }
    if (writable && branch.isClassicBranch()) {
      atomics.stepping(pc.plus(4), slot);
      return mover.step(pc, List.of(branch, slot), new HashSet<>(List.of(target, pc.plus(8))));
    }
    if (!ontoItself
        && !writable
        && branch.flow() != Instruction.Flow.CONDITIONAL
        && memory.readableInstructionAt(target).isPresent()) {
      Optional<Address> back = returnAddress(pc, branch, slot);
      if (back.isPresent()) {
        return overRomCall(back.get());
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

  private Optional<Outcome> overRomCall(Address back) {
    if (!explainedRomCalls) {
      explainedRomCalls = true;
      listener.notice("Code in ROM cannot be stepped, so a call into it counts as one step.");
    }
    return mover.runCall(back);
  }

  /** Does the branch's own work here, and then steps only its delay slot. */
  private Optional<Outcome> byHand(
      Address pc, Instruction branch, Instruction slot, Address target) {
    boolean taken =
        branch
            .taken(registers)
            .orElseThrow(() -> cannotStep(pc, "it branches on a coprocessor's condition"));
    branch.link().ifPresent(link -> registers.write(link, pc.plus(8).value()));
    // Even a nop is stepped in a loop, so that the program's interrupts are served meanwhile.
    if ((slot.word() != 0 || target.equals(pc)) && (taken || !branch.isLikely())) {
      registers.write(Register.PC, pc.plus(4).value());
      Optional<Outcome> trouble = stepSlot(pc, slot);
      if (trouble.isPresent()) {
        return trouble;
      }
    }
    registers.write(Register.PC, (taken ? target : pc.plus(8)).value());
    return Optional.empty();
  }

  // The CPU, too, reports a fault in a delay slot at its branch.
  private Optional<Outcome> stepSlot(Address branch, Instruction slot) {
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
    }
  }

  private static RefusedException inRom(Address pc) {
    return cannotStep(pc, "the monitor steps by planting breakpoints, and this code is in ROM");
  }

  private static RefusedException cannotStep(Address pc, String why) {
    return new RefusedException(
        "cannot step at " + pc + ": " + why + ". Set a breakpoint further on, and continue.");
  }
}
