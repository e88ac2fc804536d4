package io.mipsbridge.simulator;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.SavedRegisters;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * The stopped program as the board holds it, for a test to compare a debugger's answers with.
 *
 * <p>It is a live view that uses no serial line and changes nothing. Ask only while the board is
 * idle: after it has answered a request, and before the next. A reset needs a new one.
 */
public final class ProgramState {
  private static final int REGISTERS = 32;

  private final Machine machine;
  private final SavedRegisters saved;

  ProgramState(Machine machine) {
    this.machine = machine;
    this.saved = machine.registers();
  }

  /**
   * What the program's load of 1, 2, 4 or 8 bytes would give, zero-extended: through the TLB and
   * the data cache. Empty if the address is unaligned or leads to no RAM.
   */
  public OptionalLong load(int address, int size) {
    if (Integer.bitCount(size) != 1 || size > Long.BYTES || size < 0) {
      throw new IllegalArgumentException("no load has " + size + " bytes");
    }
    return machine.memory().peek(address, size);
  }

  /** A general register. k0 is never saved, so its value here is not the program's. */
  public long gpr(int number) {
    return saved.get(Objects.checkIndex(number, REGISTERS));
  }

  public long hi() {
    return saved.get(SavedRegisters.HI);
  }

  public long lo() {
    return saved.get(SavedRegisters.LO);
  }

  /** The pc that the monitor reports and will resume at. */
  public long pc() {
    return saved.get(SavedRegisters.PC);
  }

  /**
   * The address of the instruction that raised the last exception, or of its branch if it is in a
   * delay slot. Unlike {@link #pc}, it is right when Status.EXL was set, and ignores later writes.
   */
  public long stopAddress() {
    return machine.lastException().address();
  }

  /** Whether Status.EXL was set before the last exception, which {@link #status} does not show. */
  public boolean stoppedAtExceptionLevel() {
    return machine.lastException().nested();
  }

  public int status() {
    return saved.word(SavedRegisters.STATUS);
  }

  public int cause() {
    return saved.word(SavedRegisters.CAUSE);
  }

  public long badVAddr() {
    return saved.get(SavedRegisters.BAD_VADDR);
  }

  /** Whether Status.FR is set and counts, so that each floating-point register has 64 bits. */
  public boolean hasWideFloats() {
    return saved.hasWideFloats();
  }

  /** What sdc1 would store: without {@link #hasWideFloats}, the pair that the register is in. */
  public long fpr(int number) {
    Objects.checkIndex(number, REGISTERS);
    return saved.get(SavedRegisters.F0 + (hasWideFloats() ? number : number & -2));
  }

  /** What swc1 would store. */
  public int fprWord(int number) {
    boolean highHalf = !hasWideFloats() && number % 2 == 1;
    return (int) (fpr(number) >>> (highHalf ? Integer.SIZE : 0));
  }

  public int fcsr() {
    return saved.word(SavedRegisters.FCSR);
  }

  /** How many interrupts the CPU has taken since the reset, the debug button's apart. */
  public long interrupts() {
    return machine.interrupts();
  }
}
