package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.RegisterValues;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells whether the next instruction touches watched memory, and how the watching is done. */
final class Watches {
  private final Parts parts;
  private final ByteOrder order;
  private boolean byStepping;
  private boolean warned;

  Watches(Parts parts, ByteOrder order) {
    this.parts = parts;
    this.order = order;
  }

  /** Offers the watchpoints to the hardware; true if they must be served by stepping instead. */
  boolean needStepping() {
    byStepping = !parts.placer().hardwareTakes(parts.wanted().watchpoints());
    if (byStepping && !warned) {
      warned = true;
      parts
          .listener()
          .notice(
              "The board has no hardware for this watchpoint, so the bridge steps the program to serve it. That is slow, and does not see handlers or other tasks.");
    }
    return byStepping;
  }

  /** For a single step, which checks them by itself. */
  void keepOutOfHardware() {
    byStepping = true;
  }

  List<Trap> inHardware() {
    return byStepping ? List.of() : parts.wanted().watchpoints();
  }

  /** The stop to report before the instruction at {@code pc} runs, as gdb expects on MIPS. */
  Optional<Outcome> aboutToHit(Address pc) {
    List<Trap> watchpoints = parts.wanted().watchpoints();
    if (watchpoints.isEmpty()) {
      return Optional.empty();
    }
    return nextAccesses(
            pc,
            instruction ->
                watchpoints.stream().anyMatch(trap -> sees(trap, DataAccess.isStore(instruction))))
        .flatMap(
            access ->
                watchpoints.stream()
                    .filter(
                        trap ->
                            sees(trap, access.store())
                                && trap.overlaps(access.address(), access.size()))
                    .map(trap -> hit(trap, access)))
        .findFirst();
  }

  /**
   * As {@link #aboutToHit}, but refuses where the answer depends on whether the instruction
   * branches.
   */
  Optional<Outcome> beforeStep(Address pc, Instruction instruction) {
    Optional<Outcome> hit = aboutToHit(pc);
    // That was judged by the next word, as if this were a branch.
    if (instruction.flow() == Instruction.Flow.MAYBE_BRANCH
        && (hit.isPresent() || touchesAWatch(instruction))) {
      throw Stepper.cannotStep(
          pc,
          "whether it touches watched memory depends on whether this CPU takes it for a branch");
    }
    return hit;
  }

  private boolean touchesAWatch(Instruction instruction) {
    return parts.wanted().watchpoints().stream()
        .anyMatch(
            trap ->
                DataAccess.of(instruction, parts.registers(), order)
                    .filter(access -> trap.overlaps(access.address(), access.size()))
                    .isPresent());
  }

  /** Nothing if the access is decodable: it is then judged like any other, or passed over. */
  Optional<Outcome> judgeHardwareHit(Address pc) {
    if (nextAccesses(pc, instruction -> true).findAny().isPresent()) {
      return Optional.empty();
    }
    List<Trap> watchpoints = inHardware();
    if (watchpoints.size() != 1) {
      parts
          .listener()
          .notice("The hardware has seen an access to a watched address, but does not tell which.");
      return Optional.of(Outcome.TRAPPED);
    }
    return Optional.of(
        new Outcome.Watched(watchpoints.get(0).kind(), watchpoints.get(0).address()));
  }

  private static boolean sees(Trap trap, boolean store) {
    return trap.kind() == Trap.Kind.ACCESS || store == (trap.kind() == Trap.Kind.WRITE);
  }

  private static Outcome hit(Trap trap, DataAccess access) {
    long inside =
        Math.max(0, access.address().canonical().value() - trap.address().canonical().value());
    return new Outcome.Watched(trap.kind(), trap.address().plus(inside));
  }

  private Stream<DataAccess> nextAccesses(Address pc, Predicate<Instruction> ofInterest) {
    Optional<Instruction> next = parts.memory().readableInstructionAt(pc);
    if (next.isEmpty()) {
      return Stream.empty();
    }
    Instruction first = next.get();
    List<Instruction> unit =
        parts
            .atomics()
            .unitAt(pc)
            .map(sequence -> List.copyOf(sequence.instructions().values()))
            .orElseGet(
                () ->
                    List.of(
                        first.hasDelaySlot() ? parts.memory().instructionAt(pc.plus(4)) : first));
    // A call has set its link register by the time that its delay slot runs.
    RegisterValues values =
        register ->
            first.link().equals(Optional.of(register))
                ? pc.plus(8).value()
                : parts.registers().value(register);
    return unit.stream()
        .filter(
            instruction ->
                DataAccess.isLoadOrStore(instruction)
                    && ofInterest.test(instruction)
                    && !first.skipsSlot(parts.registers()))
        .flatMap(instruction -> DataAccess.of(instruction, values, order).stream());
  }
}
