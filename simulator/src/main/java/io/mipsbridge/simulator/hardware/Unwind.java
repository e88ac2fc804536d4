package io.mipsbridge.simulator.hardware;

/** Abandons whatever the firmware is doing, as a reset or a longjmp does on a board. */
public abstract class Unwind extends RuntimeException {
  private static final long serialVersionUID = 1;

  protected Unwind() {
    super(null, null, false, false);
  }
}
