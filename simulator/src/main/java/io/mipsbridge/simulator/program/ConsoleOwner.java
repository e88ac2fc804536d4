package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;
import io.mipsbridge.simulator.terminal.Termio;

/**
 * Whose terminal mode the console has. A resume hands it to the program, and only the prompt takes
 * it back. Debug mode does not, which is why a board echoes requests once its program has run.
 */
public final class ConsoleOwner {
  private final Terminal console;
  private final Termio programs;
  private Owner owner = Owner.NOBODY;

  private enum Owner {
    NOBODY,
    MONITOR,
    PROGRAM
  }

  ConsoleOwner(Terminal console) {
    this.console = console;
    this.programs = console.saveTermio(MonitorData.PROGRAMS_TERMIO);
  }

  /** The exception handler takes this to mean that any fault is the program's. */
  public boolean isProgram() {
    return owner == Owner.PROGRAM;
  }

  public void giveToMonitor() {
    if (owner != Owner.MONITOR) {
      programs.copyFrom(console.termio());
      console.setMode(TerminalMode.SANE);
      owner = Owner.MONITOR;
    }
  }

  /** After a fault in the monitor. The mode of that moment will be taken for the program's. */
  public void forget() {
    owner = Owner.NOBODY;
  }

  void giveToProgram() {
    if (owner != Owner.PROGRAM) {
      console.discardInput();
      console.termio().copyFrom(programs);
      owner = Owner.PROGRAM;
    }
  }

  void resetProgramsMode() {
    programs.copyFrom(console.termio());
    programs.setMode(TerminalMode.SANE);
  }
}
