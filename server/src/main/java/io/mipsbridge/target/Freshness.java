package io.mipsbridge.target;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.Writes;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Decides what is still true after the program has moved. */
final class Freshness {
  private static final int STACK_KEPT = 1024;
  private static final int STACK_ABOVE = 4096;
  private static final int LONGEST_WALK = 512;
  private static final long FPU_USABLE = 1 << 29;
  // gdb reads the stack in aligned blocks of this size.
  private static final int STACK_BLOCK = 64;

  private final TargetOptions options;
  private final Space cache;
  private final TargetMemory memory;
  private final TargetRegisters registers;
  private final ByteOrder order;
  private final NavigableSet<Integer> codeWords = new TreeSet<>();
  private final ReadOnlySections readOnly;
  private boolean keepCode;
  private boolean codeNeverChanges;
  private long fillsAtLastWalk;

  /** What a move may change; {@code stores} is empty if it may store anywhere. */
  record Changes(Predicate<Register> registers, Optional<List<DataAccess>> stores) {
    static final Changes EVERYTHING = new Changes(register -> true, Optional.empty());
  }

  Freshness(
      TargetOptions options,
      Space cache,
      TargetMemory memory,
      TargetRegisters registers,
      ByteOrder order) {
    this.options = options;
    this.cache = cache;
    this.memory = memory;
    this.registers = registers;
    this.order = order;
    keepCode = options.optimize();
    readOnly = new ReadOnlySections(options.readOnlySections());
    memory.onRead(readOnly::seen);
    memory.onWrite(readOnly::seen);
    memory.onWrite(this::overwritten);
  }

  void keepCode(boolean keep, boolean neverChanges) {
    if (!keep || (codeNeverChanges && !neverChanges)) {
      codeWords.clear();
      cache.invalidateAll();
    }
    keepCode = keep && options.optimize();
    codeNeverChanges = neverChanges;
  }

  private void overwritten(Address address, byte[] data) {
    if (address.isUnmapped()) {
      codeWords.subSet(address.physical() & ~3, address.physical() + data.length).clear();
    }
  }

  /** What was the last program's code, and has not been written, may be this one's data. */
  void programLoaded(Predicate<Address> loaded) {
    readOnly.programLoaded(loaded);
    codeWords.clear();
    cache.invalidateAll();
  }

  /** Notes that this word is an instruction, unless it is on the stack, where gdb puts a few. */
  void isCode(Address address) {
    OptionalInt sp = registers.peek(Register.SP);
    if (keepCode && address.isUnmapped() && sp.isPresent()) {
      int aboveSp = address.physical() - new Address(sp.getAsInt()).physical();
      if (aboveSp < -STACK_KEPT || aboveSp >= STACK_ABOVE) {
        codeWords.add(address.physical());
      }
    }
  }

  /** Whether that word may be another, now that these changes have been applied. */
  boolean mayHaveChanged(Address address, Changes changes) {
    return !address.isUnmapped()
        || changes
            .stores()
            .map(
                stores ->
                    stores.stream()
                        .anyMatch(store -> address.wordOverlaps(store.address(), store.size())))
            .orElseGet(() -> !isKeptCode(address.physical()));
  }

  /** The pc is code, and so is each cached word that fixed control flow leads to from there. */
  void aboutToRunFrom(Address pc) {
    isCode(pc);
    if (fillsAtLastWalk == memory.fills()) {
      return;
    }
    fillsAtLastWalk = memory.fills();
    Set<Address> seen = new HashSet<>();
    Deque<Address> open = new ArrayDeque<>(List.of(pc));
    while (!open.isEmpty() && seen.size() < LONGEST_WALK) {
      Address at = open.remove();
      if (seen.add(at)) {
        memory.cachedInstructionAt(at).ifPresent(instruction -> follow(at, instruction, open));
      }
    }
  }

  // A call may never return, nor may a trap, so what follows either could be data.
  private void follow(Address at, Instruction instruction, Deque<Address> open) {
    isCode(at);
    if (instruction.hasDelaySlot()) {
      isCode(at.plus(4));
    }
    Instruction.Flow flow = instruction.flow();
    if (flow == Instruction.Flow.CONDITIONAL || flow == Instruction.Flow.JUMP) {
      open.add(instruction.target(at));
    }
    if (flow == Instruction.Flow.CONDITIONAL) {
      open.add(at.plus(8));
    } else if (flow == Instruction.Flow.NEXT && !Writes.of(List.of(instruction)).anything()) {
      open.add(at.plus(4));
    }
  }

  /** Fetches the code at {@code pc} and some beyond it, if it is missing and would be kept. */
  void readCodeAhead(Address pc, int needed, int beyond) {
    // Where Status is not known, neither is what a step leaves alone.
    if (keepCode && (codeNeverChanges || registers.read(Register.STATUS).isPresent())) {
      memory.prefetch(pc, needed, beyond);
    }
  }

  /**
   * What running these instructions may change, with interrupts off. They run once each and in
   * order if {@code straight}, and otherwise in any order and any number of times.
   */
  Changes changesOf(List<Instruction> instructions, boolean straight) {
    Writes writes = Writes.of(instructions);
    // With the FPU off, its first instruction runs the program's handler.
    if (!options.optimize()
        || writes.anything()
        || (instructions.stream().anyMatch(Instruction::usesFpu)
            && (registers.value(Register.STATUS) & FPU_USABLE) == 0)) {
      return Changes.EVERYTHING;
    }
    List<Optional<DataAccess>> stores = foresee(instructions, straight, DataAccess::isStore);
    boolean known =
        stores.stream()
            .allMatch(store -> store.filter(access -> access.address().isUnmapped()).isPresent());
    return new Changes(
        writes::includes,
        known ? Optional.of(stores.stream().flatMap(Optional::stream).toList()) : Optional.empty());
  }

  /** Each load and store among these instructions; empty where its address is not at hand. */
  List<Optional<DataAccess>> foreseeAccesses(List<Instruction> instructions, boolean straight) {
    return foresee(instructions, straight, DataAccess::isLoadOrStore);
  }

  private List<Optional<DataAccess>> foresee(
      List<Instruction> instructions, boolean straight, Predicate<Instruction> wanted) {
    return DataAccess.foresee(instructions, straight, wanted, registers::peek, order);
  }

  void apply(Changes changes) {
    OptionalInt sp =
        changes.stores().isPresent() ? registers.peek(Register.SP) : OptionalInt.empty();
    Optional<Address> stack =
        sp.stream().mapToObj(Address::new).filter(Address::isUnmapped).findFirst();
    if (!codeNeverChanges && changes.stores().isEmpty()) {
      codeWords.clear();
    }
    // Other data may be a device's to change.
    long stackStart =
        stack.map(top -> top.alignedDown(STACK_BLOCK).physical()).orElse(Integer.MIN_VALUE);
    cache.retainOnly(
        word -> isKeptCode(word) || (word >= stackStart && word < stackStart + STACK_KEPT));
    changes
        .stores()
        .orElse(List.of())
        .forEach(store -> cache.invalidate(store.address().physical(), store.size()));
    registers.forget(changes.registers());
    memory.endSequence();
  }

  private boolean isKeptCode(long physical) {
    return keepCode && (codeWords.contains((int) physical) || readOnly.vouchFor(physical));
  }

  void forgetAll() {
    codeWords.clear();
    cache.invalidateAll();
    registers.forget(register -> true);
  }
}
