package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.mips.Code;
import io.mipsbridge.target.mips.ExitCallFinder;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.ReturnPath;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ways by which a program ends. PMON's own exit overwrites the code before anything saves it,
 * and is in ROM, so the program is caught just before: at {@code _exit}, or at its jump there.
 *
 * <p>A place is forgotten only when its word changes, so that no verdict about a load loses an
 * exit.
 */
final class Exits {
  private static final int MOST_TAIL_CALLS = 16;
  private static final Register V0 = Register.general(2);

  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final WordAccess words;
  private final ExitFunction function;
  private final ByteOrder order;
  private final TargetListener listener;
  // Jumps that may go to the monitor's exit, and tail calls of an exit that a return also reaches.
  private final Map<Address, Instruction> jumps = new LinkedHashMap<>();
  private final Set<Address> tailCalls = new HashSet<>();
  private Optional<Image> program = Optional.empty();
  private Optional<Address> monitorsExit = Optional.empty();
  private boolean tookTailCall;

  Exits(
      TargetRegisters registers,
      TargetMemory memory,
      WordAccess words,
      ByteOrder order,
      TargetListener listener) {
    this.registers = registers;
    this.memory = memory;
    this.words = words;
    this.order = order;
    this.listener = listener;
    function = new ExitFunction(memory, order, listener);
  }

  /** Takes on what was known before the board was reset. */
  void adopt(Exits earlier) {
    function.adopt(earlier.function);
    jumps.putAll(earlier.jumps);
    tailCalls.addAll(earlier.tailCalls);
    program = earlier.program;
  }

  /**
   * Looks through code that has been written. If it is the {@code whole} program, that is all of
   * it.
   */
  void codeLoaded(Image image, boolean whole) {
    List<Code> code = Image.words(image.code(), order);
    ExitCallFinder.find(code, Image.words(image.pieces(), order))
        .forEach(at -> jumps.put(at, Code.find(code, at).orElseThrow()));
    // After a patch nobody knows all the ways into an exit.
    program = Optional.of(image).filter(any -> whole);
    tookTailCall &= !whole;
    findTailCalls();
  }

  Optional<Address> function() {
    return function.address();
  }

  void functionIsAt(Optional<Address> address) {
    function.isAt(address);
    findTailCalls();
  }

  private void findTailCalls() {
    List<Code> code = Image.words(program.map(Image::code).orElse(List.of()), order);
    Set<Address> exits =
        Stream.concat(
                function.address().stream(),
                jumps.keySet().stream().filter(at -> !tailCalls.contains(at)))
            .filter(at -> Code.find(code, at).isPresent())
            .map(Address::canonical)
            .collect(Collectors.toSet());
    Set<ReturnPath> paths = new LinkedHashSet<>();
    for (Code run : exits.isEmpty() ? List.<Code>of() : code) {
      run.forEach(
          (at, call) -> {
            if (call.link().isPresent() && paths.size() < MOST_TAIL_CALLS) {
              ReturnPath.from(at.plus(8), exits::contains, run::at).ifPresent(paths::add);
            }
          });
    }
    paths.stream()
        .flatMap(path -> path.otherWaysIn(code).stream())
        // A delay slot is never stepped by itself.
        .filter(at -> Code.find(code, at.plus(-4)).filter(Instruction::hasDelaySlot).isEmpty())
        // Nothing would tell whether it has led to the exit.
        .filter(at -> Code.find(code, at).filter(Instruction::isFollowable).isPresent())
        .limit(MOST_TAIL_CALLS)
        .forEach(
            at -> {
              tailCalls.add(at);
              jumps.put(at, Code.find(code, at).orElseThrow());
            });
  }

  /** Where a free run has to stop, apart from any {@code break 1023}. */
  Set<Address> stops() {
    // A breakpoint on what has become data would change it.
    jumps
        .entrySet()
        .removeIf(
            jump ->
                !memory.readableInstructionAt(jump.getKey()).equals(Optional.of(jump.getValue()))
                    || !words.isWritable(jump.getKey()));
    tailCalls.retainAll(jumps.keySet());
    Set<Address> stops = new LinkedHashSet<>(jumps.keySet());
    function.needingABreakpoint().filter(words::isWritable).ifPresent(stops::add);
    return stops;
  }

  /** Whether the program that was loaded last has an instruction there. */
  boolean isInItsCode(Address address) {
    return program.stream()
        .flatMap(image -> image.code().stream())
        .anyMatch(piece -> piece.contains(address));
  }

  /** Whether the instruction there has to be stepped for the exit code to be known. */
  boolean isTailCall(Address address) {
    return tailCalls.contains(address);
  }

  void aboutToStep(Address pc, Instruction instruction) {
    tookTailCall |=
        isTailCall(pc)
            && instruction.equals(jumps.get(pc))
            && instruction.taken(registers).orElse(false);
  }

  /** The exit, if running from {@code pc} would be one. */
  Optional<Outcome> at(Address pc) {
    if (function.startsAt(pc)) {
      return Optional.of(arrivedAt(pc));
    }
    return isMonitorsExit(pc) ? Optional.of(withCodeInA0()) : Optional.empty();
  }

  /** Whether the indirect jump at {@code pc} goes to the monitor's exit. */
  boolean isJumpToExit(Address pc, Address target, boolean intoRam) {
    if (monitorsExit.isEmpty() && (!intoRam || jumps.containsKey(pc))) {
      monitorsExit =
          memory
              .readableInstructionAt(ExitCallFinder.EXIT_SLOT)
              .map(slot -> new Address(slot.word()));
    }
    if (!isMonitorsExit(target)) {
      // A jump that is used for other things would slow the program down.
      jumps.remove(pc);
    }
    return isMonitorsExit(target);
  }

  /** Once that jump and its delay slot have been carried out. */
  Outcome afterJump(Address pc, Instruction jump, Instruction slot) {
    return jump.link().isPresent() || slot.mayWrite(Register.A0) ? withCodeInA0() : arrivedAt(pc);
  }

  Outcome withCodeInA0() {
    return new Outcome.Exited((int) registers.value(Register.A0));
  }

  // Where main can return into the exit, its tail call of the exit leaves the same pc, ra and sp.
  private Outcome arrivedAt(Address exit) {
    Optional<ReturnPath> path =
        tookTailCall
            ? Optional.empty()
            : ReturnPath.from(
                new Address(registers.value(Register.RA)),
                exit.canonical()::equals,
                memory::readableInstructionAt);
    if (path.isEmpty()) {
      return withCodeInA0();
    }
    int returned = (int) registers.value(V0);
    int passed = (int) registers.value(Register.A0);
    if (returned == passed || isTheOnlyWay(path.get())) {
      return new Outcome.Exited(returned);
    }
    listener.notice(
        ("The program has exited, but its exit code is unknown: %d if main returned, and %d if the exit was"
                + " called. Let the start-up code move v0 to a0 before it exits.")
            .formatted(returned, passed));
    return new Outcome.ExitedAmbiguously();
  }

  private boolean isTheOnlyWay(ReturnPath path) {
    List<Code> all = Image.words(program.map(Image::pieces).orElse(List.of()), order);
    return path.onlyWay()
        && path.addresses().stream().allMatch(this::isInItsCode)
        && tailCalls.containsAll(path.otherWaysIn(all))
        && !path.isPointedTo(all);
  }

  private boolean isMonitorsExit(Address address) {
    return monitorsExit.map(Address::canonical).equals(Optional.of(address.canonical()));
  }
}
