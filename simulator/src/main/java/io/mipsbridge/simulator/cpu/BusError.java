package io.mipsbridge.simulator.cpu;

/** Nothing backs a physical address. */
public final class BusError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BusError() {
    super("nothing backs the address", null, false, false);
  }
}
