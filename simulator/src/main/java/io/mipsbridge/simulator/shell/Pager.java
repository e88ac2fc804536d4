package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.terminal.Terminal;

/** Stops long output at {@code more... } until a space asks for a page or a CR for a line. */
final class Pager {
  private static final String QUESTION = "more... ";

  private final Terminal console;
  private final int pageLines;
  private int linesLeft;

  Pager(Terminal console, int pageLines) {
    this.console = console;
    this.pageLines = pageLines;
    this.linesLeft = pageLines;
    console.termio().readByCharacter();
  }

  /** Counts lines that were printed some other way. */
  void count(int lines) {
    linesLeft -= lines;
  }

  void println(String line) {
    if (linesLeft <= 0) {
      ask();
    }
    console.print(line + "\n");
    linesLeft--;
  }

  private void ask() {
    console.print(QUESTION);
    char key = console.read();
    while (" \nq".indexOf(key) < 0) {
      console.print("\7");
      key = console.read();
    }
    console.print("\b \b".repeat(QUESTION.length()));
    if (key == 'q') {
      throw CommandFailure.failure("");
    }
    linesLeft = key == ' ' ? pageLines : 1;
  }
}
