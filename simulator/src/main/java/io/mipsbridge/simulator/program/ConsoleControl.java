package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;
import io.mipsbridge.simulator.terminal.Termio;

/** The table's ioctl. A mode that it sets is debug mode's too, from the next stop on. */
final class ConsoleControl {
  private static final int TCGETA = 1;
  private static final int TCSETAF = 2;
  private static final int TCSETAW = 3;
  private static final int SETSANE = 5;
  private static final int FIONREAD = 6;
  private static final int SETNCNE = 10;
  private static final int CBREAK = 11;

  private final Terminal console;
  private final MonitorMemory memory;

  ConsoleControl(Terminal console, MonitorMemory memory) {
    this.console = console;
    this.memory = memory;
  }

  /** Returns 0, or -1 for an operation that it does not have. */
  int perform(int operation, int argument) {
    switch (operation) {
      case TCGETA -> storeTermio(argument);
      case TCSETAF -> {
        console.discardInput();
        loadTermio(argument);
      }
      case TCSETAW -> loadTermio(argument);
      case SETSANE -> console.setMode(TerminalMode.SANE);
      case FIONREAD -> memory.storeUnflushed(argument, Integer.BYTES, console.available());
      case SETNCNE, CBREAK -> {
        if (argument != 0) {
          storeTermio(argument);
        }
        if (operation == SETNCNE) {
          console.setMode(console.mode().without(TerminalMode.Flag.ECHO));
        }
        console.termio().readByCharacter();
      }
      default -> {
        return -1;
      }
    }
    return 0;
  }

  private void storeTermio(int address) {
    for (int i = 0; i < Termio.BYTES; i++) {
      memory.storeUnflushed(address + i, 1, console.termio().getByte(i));
    }
  }

  private void loadTermio(int address) {
    for (int i = 0; i < Termio.BYTES; i++) {
      console.termio().setByte(i, (int) memory.load(address + i, 1));
    }
  }
}
