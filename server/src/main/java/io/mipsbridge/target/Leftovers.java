package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Remains;
import java.util.Map;

/**
 * What one connection to a board leaves for the next to put right.
 *
 * @param breakpoints the original word at each address that still holds our break instruction
 * @param boardWasReset whether the bridge has reset the board since, so that no program runs
 */
public record Leftovers(
    Remains inMonitor, Map<Address, Integer> breakpoints, boolean boardWasReset) {
  public static final Leftovers NONE = new Leftovers(Remains.NONE, Map.of(), false);

  /** RAM may outlive a reset, and flash does. */
  public Leftovers afterAReset() {
    return new Leftovers(new Remains(Map.of(), inMonitor.variables(), false), breakpoints, true);
  }
}
