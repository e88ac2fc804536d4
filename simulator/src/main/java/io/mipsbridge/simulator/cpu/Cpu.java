package io.mipsbridge.simulator.cpu;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A MIPS CPU that runs one instruction at a time and hands its exceptions to the caller.
 *
 * <p>It starts in kernel mode with Status zero, so the FPU is off until Status.CU1 is set. A 32-bit
 * CPU holds every register sign-extended, ignores Status.FR and Status.KX, and raises RI for 64-bit
 * instructions. It is not thread-safe.
 */
public final class Cpu {
  private final Registers registers;
  private final SystemRegisters system;
  private final FloatRegisters floats;
  private final Fcsr fcsr = new Fcsr();
  private final ProgramCounter pc;
  private final MemoryPort memory;
  private final Decoder decoder;

  public Cpu(Bus bus, ByteOrder order, boolean is64Bit) {
    registers = new Registers(is64Bit);
    system = new SystemRegisters(is64Bit);
    floats = new FloatRegisters(system);
    pc = new ProgramCounter(registers);
    memory = new MemoryPort(bus, order, new AddressMap(system));
    FloatUnit fpu = new FloatUnit(registers, system, pc, memory, floats, fcsr);
    decoder = new Decoder(registers, system, pc, memory, fpu);
  }

  /**
   * Runs one instruction; a delay slot is a step of its own.
   *
   * <p>An exception sets Cause, EPC and BadVAddr, and leaves {@link #pc} at EPC with no branch
   * pending. The caller is the handler: Status.EXL is neither set nor heeded, and no vector runs.
   *
   * @return the exception that the instruction raised, or null if it completed
   */
  public @Nullable ExceptionCode step() {
    system.tick();
    pc.beginInstruction();
    try {
      decoder.execute(memory.fetch(pc.get()));
    } catch (Fault fault) {
      take(fault.code(), fault.coprocessor() << Cp0.CAUSE_CE_SHIFT);
      return fault.code();
    }
    pc.retireInstruction();
    return null;
  }

  /** Takes an Int exception now, whatever Status masks, with Cause.IP bit {@code line} set. */
  public void interrupt(int line) {
    if (line < 0 || line > 7) {
      throw new IllegalArgumentException("interrupt line " + line + " is not one of 0 to 7");
    }
    take(ExceptionCode.INT, 1 << (Cp0.CAUSE_IP_SHIFT + line));
  }

  private void take(ExceptionCode code, int causeBits) {
    system.recordException(code, causeBits, pc);
    pc.set(pc.restartAddress());
  }

  public void setWatcher(@Nullable AccessWatcher watcher) {
    memory.setWatcher(watcher);
  }

  public long gpr(int number) {
    return registers.get(number);
  }

  public void setGpr(int number, long value) {
    registers.set(number, registers.fit(value));
  }

  public long pc() {
    return pc.get();
  }

  /** Moves the pc and forgets any pending branch. */
  public void setPc(long address) {
    pc.set(address);
  }

  /** Whether the next step runs the delay slot of the branch before it. */
  public boolean inDelaySlot() {
    return pc.inDelaySlot();
  }

  public long hi() {
    return registers.hi;
  }

  public void setHi(long value) {
    registers.hi = registers.fit(value);
  }

  public long lo() {
    return registers.lo;
  }

  public void setLo(long value) {
    registers.lo = registers.fit(value);
  }

  /** What sdc1 would store: without Status.FR, the even-odd pair that the register belongs to. */
  public long fpr(int number) {
    return floats.doubleword(number);
  }

  /** Does what ldc1 would: without Status.FR, sets the pair that the register belongs to. */
  public void setFpr(int number, long value) {
    floats.setDoubleword(number, value);
  }

  public int fcsr() {
    return fcsr.get();
  }

  /** Sets the bits that exist. Unlike ctc1, it never raises FPE. */
  public void setFcsr(int value) {
    fcsr.set(value);
  }

  public int fir() {
    return Fcsr.FIR;
  }

  public long cp0(int number) {
    return system.get(number);
  }

  /** Sets a whole register, including the bits that a program cannot write. */
  public void setCp0(int number, long value) {
    system.set(number, value);
  }
}
