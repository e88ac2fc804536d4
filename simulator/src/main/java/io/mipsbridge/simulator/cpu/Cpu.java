package io.mipsbridge.simulator.cpu;

import io.mipsbridge.simulator.cpu.AccessWatcher.Access;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A MIPS CPU that runs one instruction at a time. With {@link #advance} exceptions go to their
 * vectors, and with {@link #step} to the caller.
 *
 * <p>It starts in kernel mode with Status zero and an empty TLB, so the FPU is off until Status.CU1
 * is set. A 32-bit CPU holds every register sign-extended, ignores Status.FR and Status.KX, and
 * raises RI for 64-bit instructions. It is not thread-safe.
 */
public final class Cpu {
  private final Registers registers;
  private final SystemRegisters system;
  private final FloatRegisters floats;
  private final Fcsr fcsr = new Fcsr();
  private final ProgramCounter pc;
  private final AddressMap map;
  private final MemoryPort memory;
  private final ExceptionUnit exceptions;
  private final Decoder decoder;

  public Cpu(Bus bus, ByteOrder order, boolean is64Bit) {
    this(bus, order, is64Bit, CpuModel.R4000);
  }

  public Cpu(Bus bus, ByteOrder order, boolean is64Bit, CpuModel model) {
    system = new SystemRegisters(Core.of(model, is64Bit), order);
    registers = new Registers(is64Bit, system::allows64BitOperations);
    floats = new FloatRegisters(system);
    pc = new ProgramCounter(registers);
    Tlb tlb = new Tlb(system);
    map = new AddressMap(system, tlb);
    memory = new MemoryPort(bus, order, map);
    exceptions = new ExceptionUnit(system, pc);
    FloatUnit fpu = new FloatUnit(registers, system, pc, memory, floats, fcsr);
    SystemUnit control = new SystemUnit(registers, system, pc, tlb, exceptions);
    decoder = new Decoder(registers, system, pc, memory, fpu, control);
  }

  /**
   * Takes an interrupt if one is due, and otherwise runs one instruction; a delay slot counts as
   * one. An exception leaves {@link #pc} at its vector. After {@code wait}, time skips to the
   * timer's interrupt if Status.IM lets that through; if not, see {@link #isWaiting}.
   *
   * @return the exception that was taken, or null
   */
  public @Nullable ExceptionCode advance() {
    if (system.waiting && !wake()) {
      return null;
    }
    boolean interrupted = system.requestedInterrupts() != 0 && system.interruptsAreEnabled();
    Fault fault = interrupted ? new Fault(ExceptionCode.INT) : execute();
    if (fault == null) {
      return null;
    }
    exceptions.enter(fault);
    return fault.code();
  }

  /**
   * Runs one instruction, and takes no interrupt; a delay slot is a step of its own.
   *
   * <p>An exception sets Cause, EPC and BadVAddr, and leaves {@link #pc} at EPC with no branch
   * pending. The caller is the handler: Status.EXL is neither set nor heeded, and no vector runs.
   *
   * @return the exception that the instruction raised, or null if it completed
   */
  public @Nullable ExceptionCode step() {
    system.waiting = false;
    Fault fault = execute();
    if (fault == null) {
      return null;
    }
    exceptions.report(fault);
    return fault.code();
  }

  private @Nullable Fault execute() {
    system.timer.pass(1);
    pc.beginInstruction();
    try {
      decoder.execute(memory.fetch(pc.get()));
    } catch (Fault fault) {
      return fault;
    }
    pc.retireInstruction();
    return null;
  }

  private boolean wake() {
    if (system.requestedInterrupts() == 0 && system.expectsTick()) {
      system.timer.skipToTick();
    }
    system.waiting = system.requestedInterrupts() == 0;
    return !system.waiting;
  }

  /** Whether {@link #advance} will do nothing until a device raises an interrupt line. */
  public boolean isWaiting() {
    return system.waiting && system.requestedInterrupts() == 0 && !system.expectsTick();
  }

  /**
   * Takes an Int exception now, as {@link #step} takes exceptions, whatever Status masks. Cause.IP
   * shows the line until the next exception.
   */
  public void interrupt(int line) {
    exceptions.report(Fault.forcedInterrupt(line));
  }

  /** Does what {@link #interrupt} does, but goes to the vector. */
  public void forceInterrupt(int line) {
    exceptions.enter(Fault.forcedInterrupt(line));
  }

  /** Drives one of the hardware's bits of Cause.IP, which holds its level until it is changed. */
  public void setInterruptLine(int line, boolean raised) {
    if (line < 2 || line > 7) {
      throw new IllegalArgumentException("hardware line " + line + " is not one of 2 to 7");
    }
    system.setInterruptLine(line, raised);
  }

  /** Does what {@code eret} does. */
  public void returnFromException() {
    setPc(exceptions.leave());
  }

  /** Lets Count run on with no instruction. Each instruction takes one count. */
  public void passTime(long counts) {
    if (counts < 0) {
      throw new IllegalArgumentException("time cannot pass by " + counts);
    }
    system.timer.pass(counts);
  }

  /** Lets Count run on to Compare, unless the timer is interrupting already or is stopped. */
  public void skipToTick() {
    system.timer.skipToTick();
  }

  /** Where a load from the address would go; empty if it would raise an exception instead. */
  public OptionalInt physicalAddress(long address) {
    try {
      return OptionalInt.of(map.translate(registers.fit(address), 1, Access.READ));
    } catch (Fault fault) {
      return OptionalInt.empty();
    }
  }

  /** Whether a load from the address would go through the data cache. */
  public boolean isCached(long address) {
    return physicalAddress(address).isPresent() && map.wasCached();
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

  /** Moves the pc and forgets any pending branch or {@code wait}. */
  public void setPc(long address) {
    pc.set(address);
    system.waiting = false;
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

  /** Does what dmtc0 would: read-only bits stay, and Compare clears the timer's interrupt. */
  public void writeCp0(int number, long value) {
    system.write(number, value);
  }
}
