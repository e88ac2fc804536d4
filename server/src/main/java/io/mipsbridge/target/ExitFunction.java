package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.mips.Code;
import io.mipsbridge.target.mips.Instruction;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * The program's {@code _exit}. The debugger's symbols may be another program's, so they are
 * believed only while the word there is the first that was loaded or seen there, or a small patch
 * of it.
 */
final class ExitFunction {
  private final TargetMemory memory;
  private final TargetListener listener;
  private Optional<Address> address = Optional.empty();
  private Optional<Instruction> firstWord = Optional.empty();
  private boolean wasLoaded;
  private boolean replaced;

  ExitFunction(TargetMemory memory, ByteOrder order, TargetListener listener) {
    this.memory = memory;
    this.listener = listener;
    memory.onWrite(
        (start, data) ->
            address
                .flatMap(Code.of(start, data, order)::at)
                .ifPresent(word -> written(word, data.length < LoadWatcher.SMALLEST_SECTION)));
  }

  void adopt(ExitFunction earlier) {
    address = earlier.address;
    firstWord = earlier.firstWord;
    wasLoaded = earlier.wasLoaded;
    replaced = earlier.replaced;
  }

  Optional<Address> address() {
    return address;
  }

  void isAt(Optional<Address> symbol) {
    address = symbol;
    firstWord = Optional.empty();
    wasLoaded = false;
    replaced = false;
  }

  private void written(Instruction word, boolean patch) {
    if (!wasLoaded || (patch && !replaced)) {
      firstWord = Optional.of(word);
      wasLoaded = true;
    }
    boolean differs = !firstWord.equals(Optional.of(word));
    if (differs && !replaced) {
      listener.notice(
          "Other code has been written where gdb's symbols have _exit, so reaching it is no longer an exit. Name a program with `file` before you load it.");
    }
    replaced = differs;
  }

  /** Empty also for a {@code break 1023}, which stops the program by itself. */
  Optional<Address> needingABreakpoint() {
    return address.filter(
        at ->
            !firstWord.equals(Optional.of(Instruction.EXIT))
                && startsAt(at)
                && !memory.instructionAt(at).equals(Instruction.EXIT));
  }

  boolean startsAt(Address pc) {
    if (!address.map(Address::canonical).equals(Optional.of(pc.canonical()))) {
      return false;
    }
    Optional<Instruction> now = memory.readableInstructionAt(pc);
    // A word of zeros that nobody loaded is more likely a variable.
    firstWord = firstWord.or(() -> now.filter(word -> word.word() != 0));
    return now.isPresent() && now.equals(firstWord);
  }
}
