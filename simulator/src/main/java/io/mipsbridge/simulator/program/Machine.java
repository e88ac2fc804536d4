package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.Terminals;
import io.mipsbridge.simulator.terminal.Words;
import java.util.List;
import java.util.OptionalInt;

/** The board as the monitor holds it, from one reset to the next. */
public final class Machine {
  private static final int MONITOR_STACK = 0x8000_2f10;

  /** A tick that is due within this many counts, some seconds on a board, comes during a stop. */
  private static final int LONGEST_TICK = 1 << 28;

  private final Hardware hardware;
  private final Terminals terminals;
  private final RunRules rules;
  private final Cpu cpu;
  private final MonitorMemory memory;
  private final SavedRegisters registers;
  private final BreakpointTable breakpoints;
  private final ConsoleOwner consoleOwner;
  private final ExceptionVectors vectors;
  private final Executor executor;
  private volatile boolean leavingResetsVectors;
  private int loadAddress;

  public Machine(Hardware hardware, Terminals terminals, RunRules rules) {
    this(hardware, hardware.newCpu(), terminals, rules);
  }

  public Machine(Hardware hardware, Cpu cpu, Terminals terminals, RunRules rules) {
    this.hardware = hardware;
    this.terminals = terminals;
    this.rules = rules;
    this.cpu = cpu;
    memory = new MonitorMemory(hardware.bus(), cpu);
    vectors = new ExceptionVectors(memory);
    vectors.reset();
    leavingResetsVectors = rules.resetsVectors();
    registers = new SavedRegisters(cpu, terminals.data(), hardware.is64Bit());
    registers.set(SavedRegisters.PC, MonitorMemory.KSEG0 + MonitorMemory.MONITOR_BYTES);
    registers.set(SavedRegisters.SP, StartupStack.top(memory));
    breakpoints = new BreakpointTable(memory, rules);
    consoleOwner = new ConsoleOwner(terminals.console());
    RomServices services =
        new RomServices(
            cpu, memory, terminals.console(), vectors, consoleOwner, hardware.is64Bit());
    executor = new Executor(cpu, hardware, memory, terminals, services);
  }

  public Hardware hardware() {
    return hardware;
  }

  public Terminals terminals() {
    return terminals;
  }

  public Terminal console() {
    return terminals.console();
  }

  public ConsoleOwner consoleOwner() {
    return consoleOwner;
  }

  public RunRules rules() {
    return rules;
  }

  public MonitorMemory memory() {
    return memory;
  }

  public SavedRegisters registers() {
    return registers;
  }

  public BreakpointTable breakpoints() {
    return breakpoints;
  }

  public ExceptionSite lastException() {
    return executor.lastException();
  }

  /** How many interrupts the CPU has taken, the debug button's apart. */
  public long interrupts() {
    return executor.interrupts();
  }

  /** Makes {@link #leaveDebugMode} put the vectors back, whatever the rules say. */
  public void resetVectorsOnLeaving() {
    leavingResetsVectors = true;
  }

  /** What {@code x} does to the board. */
  public void leaveDebugMode() {
    if (leavingResetsVectors) {
      vectors.reset();
    }
    memory.flushCache();
  }

  /** Makes way for a new program, on a monitor that does. */
  public void forgetProgramsHandlers() {
    if (rules.resetsVectors()) {
      vectors.reset();
    }
  }

  /**
   * Where the fast format stores next. It outlasts a download, so a bare end record has an entry.
   */
  public int loadAddress() {
    return loadAddress;
  }

  public void setLoadAddress(int address) {
    loadAddress = address;
  }

  public void resetStackPointer() {
    registers.set(SavedRegisters.SP, StartupStack.top(memory));
  }

  /** Sets the registers up for an entry point, on the stack that sp points to. */
  public void prepareStart(List<String> arguments, List<String> environment) {
    // The monitor joins the words and splits them again, so quotes protect nothing.
    StartupStack.build(memory, registers, Words.split(String.join(" ", arguments)), environment);
    consoleOwner.resetProgramsMode();
    forgetProgramsHandlers();
    memory.flushCache();
    if (rules.startResetsStatus()) {
      registers.set(SavedRegisters.STATUS, monitorsStatus());
      registers.set(SavedRegisters.FCSR, 0);
      // The same firmware works envp out unsigned, so a 64-bit a2 lacks its sign bits.
      int envp = SavedRegisters.A0 + 2;
      registers.set(envp, Integer.toUnsignedLong(registers.word(envp)));
    }
  }

  /** Runs with breakpoints planted and watchpoints armed. One at the pc stops it at once. */
  public Stop resume(OptionalInt until) {
    breakpoints.plantForRun(until);
    return lifted(run(breakpoints.watchpoints()));
  }

  /** Runs with only a step's temporary breakpoints, for as long as it takes to meet one. */
  public Stop step() {
    return lifted(stepOnce());
  }

  /** The step that takes a prompt command past a breakpoint. */
  public Stop stepPastBreakpoint() {
    Stop stop = stepOnce();
    breakpoints.liftTemporary();
    return stop;
  }

  /**
   * Sends an exception in the monitor's code through the vector, which may be the program's. If the
   * program owns the console, the monitor's registers are saved as the program's.
   *
   * @throws Panic if it does not
   */
  public Stop blameProgram(MonitorFault fault) {
    for (int i = 1; i < SavedRegisters.CP0; i++) {
      cpu.setGpr(i, MONITOR_STACK + 0x100 + 8L * i);
    }
    cpu.setGpr(SavedRegisters.SP, MONITOR_STACK);
    cpu.setGpr(SavedRegisters.RA, MonitorFault.CALLER);
    cpu.setHi(0);
    cpu.setLo(1);
    cpu.setFcsr(0);
    cpu.setCp0(Cp0.STATUS, monitorsStatus());
    executor.raise(fault);
    return lifted(execute(List.of()));
  }

  /** The code in the saved Cause register. */
  public boolean stoppedBy(ExceptionCode code) {
    return (registers.word(SavedRegisters.CAUSE) & Cp0.CAUSE_CODE) >> Cp0.CAUSE_CODE_SHIFT
        == code.code();
  }

  private Stop stepOnce() {
    breakpoints.plantForStep(new StepPlanner(memory, registers, rules).successors());
    return run(List.of());
  }

  private Stop run(List<Breakpoint> watchpoints) {
    consoleOwner.giveToProgram();
    registers.restoreTo(cpu);
    // Count ran on during the stop. How far must not depend on the host, so that runs repeat.
    int untilTick = (int) (cpu.cp0(Cp0.COMPARE) - cpu.cp0(Cp0.COUNT));
    if (untilTick > 0 && untilTick <= LONGEST_TICK) {
      cpu.skipToTick();
    }
    return execute(watchpoints);
  }

  private Stop execute(List<Breakpoint> watchpoints) {
    Stop stop;
    try {
      stop = executor.run(watchpoints);
      if (!(stop instanceof Stop.Exited)) {
        registers.saveFrom(cpu);
      }
    } finally {
      cpu.setCp0(Cp0.STATUS, monitorsStatus());
    }
    if (stop instanceof Stop.Button) {
      console().print(rules.buttonMessage());
    }
    return stop;
  }

  private Stop lifted(Stop stop) {
    if (rules.tracksBreakpoints() || !(stop instanceof Stop.Exited)) {
      breakpoints.lift();
    }
    return stop;
  }

  private int monitorsStatus() {
    return Cp0.STATUS_CU1 | Cp0.STATUS_IE | (hardware.is64Bit() ? Cp0.STATUS_FR : 0);
  }
}
