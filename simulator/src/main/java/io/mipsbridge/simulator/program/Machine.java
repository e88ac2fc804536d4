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
  private final Hardware hardware;
  private final Terminals terminals;
  private final RunRules rules;
  private final Cpu cpu;
  private final MonitorMemory memory;
  private final SavedRegisters registers;
  private final BreakpointTable breakpoints;
  private final ConsoleOwner consoleOwner;
  private final Executor executor;
  private int loadAddress;

  public Machine(Hardware hardware, Terminals terminals, RunRules rules) {
    this.hardware = hardware;
    this.terminals = terminals;
    this.rules = rules;
    cpu = new Cpu(hardware.bus(), hardware.bus().order(), hardware.is64Bit());
    hardware.bus().connect(cpu);
    memory = new MonitorMemory(hardware.bus());
    memory.flushCache();
    registers = new SavedRegisters(cpu, hardware.is64Bit(), memory.order());
    registers.set(SavedRegisters.PC, MonitorMemory.KSEG0 + MonitorMemory.MONITOR_BYTES);
    registers.set(SavedRegisters.SP, StartupStack.top(memory));
    breakpoints = new BreakpointTable(memory, rules);
    consoleOwner = new ConsoleOwner(terminals.console());
    executor = new Executor(cpu, memory, terminals, hardware.is64Bit());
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

  /** Does what the exception handler does with a monitor fault that it takes for the program's. */
  public Stop blameProgram(MonitorFault fault) {
    registers.replaceWithMonitors(monitorsStatus());
    return lifted(record(fault));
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
    Stop stop;
    try {
      stop = executor.run(watchpoints);
    } catch (MonitorFault badArgument) {
      registers.saveFrom(cpu);
      return record(badArgument);
    }
    if (!(stop instanceof Stop.Exited)) {
      registers.saveFrom(cpu);
      if (stoppedBy(ExceptionCode.INT)) {
        console().print(rules.buttonMessage());
      }
    }
    return stop;
  }

  private Stop record(MonitorFault fault) {
    registers.set(SavedRegisters.PC, MonitorFault.PC);
    registers.set(SavedRegisters.CAUSE, fault.cause());
    fault.badAddress().ifPresent(address -> cpu.setCp0(Cp0.BAD_VADDR, address));
    registers.set(SavedRegisters.BAD_VADDR, cpu.cp0(Cp0.BAD_VADDR));
    return new Stop.Trapped();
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
