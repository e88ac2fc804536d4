package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.mips.Instruction;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Code from an {@code ll} to its {@code sc}. Any stop between the two makes the {@code sc} fail, so
 * a loop that was stepped through would never end: the sequence is run as one step instead.
 */
final class AtomicSequences {
  private static final int LONGEST = 16;

  private final TargetMemory memory;
  private final WordAccess words;
  private Optional<Address> retry = Optional.empty();

  AtomicSequences(TargetMemory memory, WordAccess words) {
    this.memory = memory;
    this.words = words;
    memory.onWrite(
        (address, data) ->
            retry = retry.filter(start -> !start.wordOverlaps(address, data.length)));
  }

  void programLoaded() {
    retry = Optional.empty();
  }

  /** The start of the sequence that a stop has spoilt. The program has to be caught there. */
  Optional<Address> retry() {
    return retry;
  }

  /** The run that stands for one step at {@code pc}, if a sequence starts there. */
  Optional<RangePlan> unitAt(Address pc) {
    return end(pc)
        .flatMap(
            end ->
                RangePlan.across(
                    pc, new Motion.Range(pc, end.plus(4)), memory, words, start -> true))
        // One that waits for a lock might never return, so it must first be seen to reach its sc.
        .filter(plan -> !plan.loops() || retry.equals(Optional.of(pc)));
  }

  /** Whether a run that stays in {@code range} may pass the {@code ll} at {@code start}. */
  boolean fitsIn(Motion.Range range, Address start) {
    return !retry.equals(Optional.of(start)) && end(start).map(range::contains).orElse(true);
  }

  /** Whether the sequence that starts there has an instruction at which every run must stop. */
  boolean cannotBeFollowed(Address start) {
    return end(start).stream()
        .flatMap(end -> Stream.iterate(start, at -> !at.equals(end), at -> at.plus(4)))
        .anyMatch(at -> !memory.instructionAt(at).isFollowable());
  }

  /** Returns whether this is the second try. */
  boolean begin(Address start) {
    boolean again = retry.equals(Optional.of(start));
    retry = again ? Optional.empty() : retry;
    return again;
  }

  /** The instruction at {@code address} is about to be stepped by itself. */
  void stepping(Address address, Instruction instruction) {
    if (instruction.isStoreConditional()) {
      retry = nearest(address, -4).filter(start -> unitCanStartAt(start, address));
    }
  }

  private boolean unitCanStartAt(Address start, Address end) {
    return end(start).equals(Optional.of(end)) && words.isWritable(start);
  }

  private Optional<Address> end(Address start) {
    return memory.instructionAt(start).isLoadLinked()
        ? nearest(start, 4).filter(end -> memory.instructionAt(end).isStoreConditional())
        : Optional.empty();
  }

  /** The next ll or sc in one direction. */
  private Optional<Address> nearest(Address from, int stride) {
    for (int count = 1; count <= LONGEST; count++) {
      Address at = from.plus((long) stride * count);
      Optional<Instruction> found = memory.readableInstructionAt(at);
      if (found.isEmpty()) {
        break;
      }
      if (found.get().isLoadLinked() || found.get().isStoreConditional()) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }
}
