package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.prompt.Variables;
import java.util.Map;

/**
 * What one connection to a board leaves for the next to put right.
 *
 * @param registers those that entering debug mode will reset
 * @param breakpoints the original word at each address that still holds our break instruction
 * @param variables the monitor's variables that it has not put back
 */
public record Leftovers(
    Map<Integer, Long> registers,
    Map<Address, Integer> breakpoints,
    Map<String, Variables.Change> variables) {
  public static final Leftovers NONE = new Leftovers(Map.of(), Map.of(), Map.of());

  /** RAM may outlive a reset, and flash does. */
  public Leftovers afterAReset() {
    return new Leftovers(Map.of(), breakpoints, variables);
  }
}
