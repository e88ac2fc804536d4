package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Remains;
import java.util.Map;
import java.util.Optional;

/**
 * What one connection to a board leaves for the next to put right.
 *
 * @param breakpoints the original word at each address that still holds our break instruction
 * @param boardWasReset whether the bridge has reset the board since, so that no program runs
 * @param wrongPc the pc of a stop at exception level, from which the program cannot go on
 */
public record Leftovers(
    Remains inMonitor,
    Map<Address, Integer> breakpoints,
    boolean boardWasReset,
    Optional<Address> wrongPc) {
  public static final Leftovers NONE =
      new Leftovers(Remains.NONE, Map.of(), false, Optional.empty());

  /** RAM may outlive a reset, and flash does. */
  public Leftovers afterAReset() {
    return new Leftovers(
        new Remains(Map.of(), inMonitor.variables(), false), breakpoints, true, Optional.empty());
  }
}
