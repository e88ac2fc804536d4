package io.mipsbridge.it.bench;

import io.mipsbridge.it.Board;
import io.mipsbridge.it.Sim;

/** A simulated board that has just been switched on, with its console on a TCP port. */
record FreshBoard(int port, Runnable switchOff) implements AutoCloseable {
  /** As users start one: {@code mipsbridge sim}. */
  static FreshBoard inItsOwnProcess(Board board) {
    Sim sim = new Sim(board);
    return new FreshBoard(sim.port(), sim::close);
  }

  @Override
  public void close() {
    switchOff.run();
  }
}
