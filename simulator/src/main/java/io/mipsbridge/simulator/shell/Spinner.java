package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.terminal.Terminal;

/** The turning bar that shows progress. Its count goes on from one command to the next. */
final class Spinner {
  private static final String BARS = "|/-\\";
  private static final int STEPS_A_TURN = 256_000;

  private final Terminal console;
  private long steps;

  Spinner(Terminal console) {
    this.console = console;
  }

  void step() {
    if (steps % STEPS_A_TURN == 0) {
      console.print("\b" + BARS.charAt((int) (steps / STEPS_A_TURN % BARS.length())));
    }
    steps++;
  }
}
