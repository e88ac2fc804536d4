package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;

/**
 * Whose terminal mode the console has. A resume hands it to the program, and only the prompt takes
 * it back. Debug mode does not, which is why a board echoes requests once its program has run.
 */
public final class ConsoleOwner {
  private final Terminal console;
  private TerminalMode programsMode = TerminalMode.SANE;
  private Owner owner = Owner.NOBODY;

  private enum Owner {
    NOBODY,
    MONITOR,
    PROGRAM
  }

  ConsoleOwner(Terminal console) {
    this.console = console;
  }

  /** The exception handler takes this to mean that any fault is the program's. */
  public boolean isProgram() {
    return owner == Owner.PROGRAM;
  }

  public void giveToMonitor() {
    if (owner != Owner.MONITOR) {
      programsMode = console.mode();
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
      console.flushAndSetMode(programsMode);
      owner = Owner.PROGRAM;
    }
  }

  void resetProgramsMode() {
    programsMode = TerminalMode.SANE;
  }
}
