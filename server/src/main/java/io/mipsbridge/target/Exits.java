package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.mips.ExitCallFinder;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.Writes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The ways by which a program ends. PMON's own exit overwrites the code before anything saves it,
 * and is in ROM, so the program is caught just before: at {@code _exit}, or at its jump there.
 */
final class Exits {
  private static final int LONGEST_EPILOGUE = 64;
  private static final Register V0 = Register.general(2);

  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final WordAccess words;
  private final ByteOrder order;
  private final ExitCallFinder finder = new ExitCallFinder();
  private Optional<Address> function = Optional.empty();
  private Predicate<Address> isInProgram = address -> true;
  private Optional<Address> monitorsExit = Optional.empty();

  Exits(TargetRegisters registers, TargetMemory memory, WordAccess words, ByteOrder order) {
    this.registers = registers;
    this.memory = memory;
    this.words = words;
    this.order = order;
    memory.onWrite(this::scan);
  }

  private void scan(Address address, byte[] data) {
    finder.forget(call -> call.wordOverlaps(address, data.length));
    ByteBuffer buffer = ByteBuffer.wrap(data).order(order);
    for (int at = -address.low() & 3; at + 4 <= data.length; at += 4) {
      finder.scan(address.plus(at), buffer.getInt(at));
    }
  }

  /** A breakpoint on another program's exit could land in this one's data. */
  void programLoaded(Predicate<Address> loaded) {
    finder.forgetEarlierPrograms();
    isInProgram = loaded;
  }

  void functionIsAt(Optional<Address> address) {
    function = address;
  }

  /** Where a free run has to stop, apart from any {@code break 1023}. */
  Set<Address> stops() {
    function = function.filter(at -> !isInProgram.test(at) || words.isWritable(at));
    finder.forget(call -> !words.isWritable(call));
    Set<Address> stops = new LinkedHashSet<>(finder.calls());
    function()
        .filter(at -> !memory.instructionAt(at).equals(Instruction.EXIT))
        .ifPresent(stops::add);
    return stops;
  }

  Optional<Address> function() {
    return function.filter(isInProgram);
  }

  /** The exit, if running from {@code pc} would be one. */
  Optional<Outcome> at(Address pc) {
    if (isSame(function(), pc)) {
      return Optional.of(
          withCodeIn(
              memory.instructionAt(pc).equals(Instruction.EXIT)
                  ? Register.A0
                  : codeRegister(pc, pc)));
    }
    return isSame(monitorsExit, pc) ? Optional.of(withCodeIn(Register.A0)) : Optional.empty();
  }

  /** If the indirect jump at {@code pc} goes to the monitor's exit: where the code is by then. */
  Optional<Register> jumping(Address pc, Instruction jump, Address target, boolean intoRam) {
    if (monitorsExit.isEmpty() && (!intoRam || finder.calls().contains(pc))) {
      monitorsExit =
          memory
              .readableInstructionAt(ExitCallFinder.EXIT_SLOT)
              .map(slot -> new Address(slot.word()));
    }
    if (!isSame(monitorsExit, target)) {
      // A jump that is used for other things would slow the program down.
      finder.forget(pc::equals);
      return Optional.empty();
    }
    return Optional.of(jump.link().isPresent() ? Register.A0 : codeRegister(pc, pc.plus(8)));
  }

  Outcome withCodeIn(Register register) {
    return new Outcome.Exited((int) registers.value(register));
  }

  // PMON's own start-up code lets main return straight into _exit, and never moves the result to
  // a0.
  private Register codeRegister(Address pc, Address end) {
    Address back = new Address(registers.value(Register.RA));
    long distance = pc.value() - back.value();
    if (distance < 0 || distance > LONGEST_EPILOGUE || !back.isAligned(4)) {
      return Register.A0;
    }
    Optional<Address> callee =
        memory
            .readableInstructionAt(back.plus(-8))
            .filter(call -> call.link().isPresent())
            .map(call -> call.destination(back.plus(-8), registers));
    boolean returned =
        callee.filter(at -> !new Motion.Range(back, pc.plus(4)).contains(at)).isPresent();
    List<Instruction> since =
        Stream.iterate(back, at -> !at.equals(end), at -> at.plus(4))
            .map(memory::instructionAt)
            .toList();
    return returned && !Writes.of(since).includes(Register.A0) ? V0 : Register.A0;
  }

  private static boolean isSame(Optional<Address> known, Address address) {
    return known.map(Address::canonical).equals(Optional.of(address.canonical()));
  }
}
