package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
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
  private final Mover mover;
  private final TargetListener listener;
  private boolean explainedRomCalls;

  Stepper(Parts parts, Mover mover) {
    this.registers = parts.registers();
    this.memory = parts.memory();
    this.words = parts.words();
    this.listener = parts.listener();
    this.mover = mover;
  }

  /** Returns nothing if the step simply ended. */
  Optional<Outcome> step() {
    Address pc = registers.pc();
    if (!pc.isAligned(4)) {
      throw cannotStep(pc, "it is MIPS16 or microMIPS code, or a bad address");
    }
    Instruction instruction = memory.instructionAt(pc);
    if (instruction.equals(Instruction.EXIT)) {
      return Optional.of(mover.exit());
    }
    if (instruction.flow() == Instruction.Flow.UNKNOWN) {
      throw cannotStep(
          pc, "the monitor cannot follow an exception return or a jump to MIPS16 code");
    }
    requireWritable(pc, pc.plus(instruction.hasDelaySlot() ? 8 : 4));
    if (!instruction.hasDelaySlot()) {
      return mover.step(pc, List.of(instruction), Set.of(pc.plus(4)));
    }
    Instruction slot = memory.instructionAt(pc.plus(4));
    if (slot.flow() != Instruction.Flow.NEXT) {
      throw cannotStep(pc, "its delay slot holds another branch");
    }
    return stepBranch(pc, instruction, slot);
  }

  private Optional<Outcome> stepBranch(Address pc, Instruction branch, Instruction slot) {
    boolean indirect = branch.flow() == Instruction.Flow.INDIRECT;
    Address target =
        indirect ? new Address(registers.value(branch.targetRegister())) : branch.target(pc);
    boolean ontoItself = new Trap(Trap.Kind.BREAKPOINT, pc, 8).overlaps(target, 4);
    boolean writable = !ontoItself && words.isWritable(target);
    if (writable && branch.isClassicBranch()) {
      return mover.step(pc, List.of(branch, slot), new HashSet<>(List.of(target, pc.plus(8))));
    }
    if (indirect && !ontoItself && !writable && isReadable(target)) {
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
            .filter(back -> !back.equals(pc) && words.isWritable(back));
  }

  private Optional<Outcome> overRomCall(Address back) {
    if (!explainedRomCalls) {
      explainedRomCalls = true;
      listener.notice("Code in ROM cannot be stepped, so a call into it counts as one step.");
    }
    return mover.runCall(back);
  }

  /** Does the branch's own work here, and has the board step only its delay slot. */
  private Optional<Outcome> byHand(
      Address pc, Instruction branch, Instruction slot, Address target) {
    boolean taken =
        branch
            .taken(registers)
            .orElseThrow(() -> cannotStep(pc, "it branches on a coprocessor's condition"));
    branch.link().ifPresent(link -> registers.write(link, pc.plus(8).value()));
    if (slot.word() != 0 && (taken || !branch.isLikely())) {
      registers.write(Register.PC, pc.plus(4).value());
      Optional<Outcome> trouble = mover.step(pc.plus(4), List.of(slot), Set.of(pc.plus(8)));
      if (trouble.isPresent()) {
        if (trouble.get() instanceof Outcome.Stopped && registers.pc().equals(pc.plus(4))) {
          // The CPU, too, reports a fault in a delay slot at its branch.
          registers.write(Register.PC, pc.value());
        }
        return trouble;
      }
    }
    registers.write(Register.PC, (taken ? target : pc.plus(8)).value());
    return Optional.empty();
  }

  private boolean isReadable(Address address) {
    try {
      return address.isAligned(4) && memory.readFully(address, 4).length == 4;
    } catch (RefusedException e) {
      return false;
    }
  }

  private void requireWritable(Address pc, Address next) {
    if (!words.isWritable(next)) {
      throw cannotStep(pc, "the monitor steps by planting breakpoints, and this code is in ROM");
    }
  }

  private static RefusedException cannotStep(Address pc, String why) {
    return new RefusedException(
        "cannot step at " + pc + ": " + why + ". Set a breakpoint further on, and continue.");
  }
}
