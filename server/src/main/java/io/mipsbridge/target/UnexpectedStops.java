package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import java.util.Optional;
import java.util.OptionalInt;

/** Explains a stop at no trap of ours, and remembers what it means for the next resume. */
final class UnexpectedStops {
  static final int EXCEPTION_CODE = 0x7c;
  static final int BREAK = 9;
  // An exception code that no CPU has. The CPU takes only Cause's software interrupts from the
  // monitor.
  static final long NOT_SAVED = 29 << 2;

  private static final int WRONG_PC_MARK = 0x4558_4c21;
  private static final int SIGFPE = 8;
  private static final int INTERRUPT = 0;
  private static final int LAST_WITH_ADDRESS = 5;
  private static final int SYSCALL = 8;

  private static final int RESERVED = 10;
  private static final int COPROCESSOR_UNUSABLE = 11;
  private static final int OVERFLOW = 12;
  private static final int TRAP = 13;
  private static final int FLOATING_POINT = 15;

  private final Monitor monitor;
  private final TargetRegisters registers;
  private final TargetMemory memory;
  private final Exits exits;
  private final TargetListener listener;
  private Optional<Address> ownTrap = Optional.empty();
  private Optional<Address> wrongPc = Optional.empty();
  private Optional<Address> stalePc = Optional.empty();
  private boolean lastWasExpected;

  UnexpectedStops(
      Monitor monitor,
      TargetRegisters registers,
      TargetMemory memory,
      Exits exits,
      TargetListener listener) {
    this.monitor = monitor;
    this.registers = registers;
    this.memory = memory;
    this.exits = exits;
    this.listener = listener;
    memory.onWrite(
        (start, data) -> ownTrap = ownTrap.filter(pc -> !pc.overlaps(8, start, data.length)));
  }

  /** {@code askedFor} tells whether the debugger wanted the program stopped. */
  Outcome explain(int signal, boolean askedFor) {
    int cause = (int) registers.value(Register.CAUSE);
    int code = (cause & EXCEPTION_CODE) >> 2;
    // Monitors report an interrupt, such as the debug button's, as a trap.
    if (signal == Stop.SIGINT || (signal == Stop.SIGTRAP && code == INTERRUPT)) {
      if (!askedFor) {
        listener.notice(
            "An interrupt has reached the monitor (Cause is 0x%08x): the debug button's, or one that the program has enabled and does not handle."
                .formatted(cause));
      }
      return Outcome.INTERRUPTED;
    }
    Address pc = registers.pc();
    Optional<Instruction> culprit = memory.readableInstructionAt(pc.plus(cause < 0 ? 4 : 0));
    if (culprit.isEmpty()) {
      return new Outcome.Stopped(signal);
    }
    if (!canRaise(culprit.get(), code, pc)) {
      setWrongPc(Optional.of(pc));
      listener.notice(
          ("The program has stopped in an exception handler, with Status.EXL set, and the CPU does not record where."
                  + " The pc, %s, is where the handler would return to; the other registers are the handler's. It cannot go on.")
              .formatted(pc));
    } else if (code == BREAK && culprit.get().equals(Instruction.EXIT)) {
      return exits.at(pc).orElseGet(exits::withCodeInA0);
    } else if (code == BREAK || code == TRAP) {
      ownTrap = Optional.of(pc);
      return new Outcome.Stopped(culprit.get().reportsArithmeticFault() ? SIGFPE : signal);
    }
    return new Outcome.Stopped(signal);
  }

  // With EXL set an exception leaves EPC alone. The monitor clears that bit before it saves Status,
  // so the only sign is an instruction at the pc that cannot have raised the exception.
  private boolean canRaise(Instruction instruction, int code, Address pc) {
    return switch (code) {
      case SYSCALL -> instruction.isSyscall();
      case BREAK -> instruction.isBreak();
      case RESERVED, COPROCESSOR_UNUSABLE, FLOATING_POINT -> !instruction.runsOnEveryCpu();
      case OVERFLOW -> instruction.canOverflow();
      case TRAP -> instruction.isTrap();
      default -> code == INTERRUPT || code > LAST_WITH_ADDRESS || canMiss(instruction, pc);
    };
  }

  private boolean canMiss(Instruction instruction, Address pc) {
    OptionalInt bad = monitor.registers().badVaddrLow();
    if (!pc.isUnmapped()
        || bad.equals(OptionalInt.of(pc.low()))
        || instruction.readsK0()
        || instruction.isCacheOperation()) {
      return true;
    }
    return DataAccess.of(instruction, registers, monitor.features().byteOrder())
        .filter(
            access -> bad.stream().allMatch(address -> address >> 3 == access.address().low() >> 3))
        .isPresent();
  }

  /** Refuses to go on from a pc that is not where the program was. */
  void requireRightPc(Address pc) {
    if (stalePc.equals(Optional.of(pc))) {
      throw new RefusedException(
          "the monitor stopped the program without saving its registers, so it cannot go on; `load` it again, or set $pc");
    }
    if (wrongPc.equals(Optional.of(pc))) {
      throw new RefusedException(
          "the program stopped at exception level (Status.EXL), so its pc is wrong and it cannot go on; `load` it again, or set $pc");
    }
  }

  /**
   * Whether the program's own break or trap has stopped it at this pc, and has yet to be passed.
   */
  boolean hasTrappedAt(Address pc) {
    return ownTrap.equals(Optional.of(pc));
  }

  void passed() {
    ownTrap = Optional.empty();
  }

  /** The program has arrived there in the usual way. */
  void arrivedAt(Address pc) {
    stalePc = Optional.empty();
    lastWasExpected = true;
    ownTrap = ownTrap.filter(at -> !at.equals(pc));
    setWrongPc(wrongPc.filter(at -> !at.equals(pc)));
  }

  /** Whether the last stop was at a break of ours, which Cause then shows. */
  boolean lastWasExpected() {
    return lastWasExpected;
  }

  void lastWasUnexpected() {
    lastWasExpected = false;
  }

  /**
   * Marks the saved Cause, which the next stop that saves the registers replaces. Returns what it
   * was.
   */
  long markCause() {
    long cause = registers.value(Register.CAUSE);
    registers.write(Register.CAUSE, (cause & ~EXCEPTION_CODE) | NOT_SAVED);
    return cause;
  }

  /** Finds out whether an earlier connection has left the pc wrong. */
  void recall() {
    int mark = (int) monitor.registers().read(TargetRegisters.K0).orElse(0);
    if (mark != 0 && (mark ^ WRONG_PC_MARK) == registers.pc().low()) {
      wrongPc = Optional.of(registers.pc());
    }
    if (monitor.features().algorithmics()
        && (registers.value(Register.CAUSE) & EXCEPTION_CODE) == NOT_SAVED) {
      stalePc = Optional.of(registers.pc());
      listener.notice(
          "A program was running, and the monitor has stopped it without saving its registers. They are those of its last start, so it cannot go on.");
    }
  }

  // The monitor's place for k0 holds nothing of the program's, and outlives the bridge but not a
  // reset.
  private void setWrongPc(Optional<Address> pc) {
    if (!pc.equals(wrongPc)) {
      wrongPc = pc;
      monitor
          .registers()
          .write(TargetRegisters.K0, pc.map(at -> at.low() ^ WRONG_PC_MARK).orElse(0));
    }
  }

  void programLoaded() {
    stalePc.ifPresent(
        any -> registers.write(Register.CAUSE, registers.value(Register.CAUSE) & ~EXCEPTION_CODE));
    stalePc = Optional.empty();
    setWrongPc(Optional.empty());
    passed();
  }

  void boardWasReset() {
    lastWasExpected = false;
    wrongPc = Optional.empty();
    stalePc = Optional.empty();
    passed();
  }
}
