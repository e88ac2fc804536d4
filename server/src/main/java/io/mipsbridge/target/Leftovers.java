package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.Map;

/**
 * What one connection to a board leaves for the next to put right.
 *
 * @param registers those that entering debug mode will reset
 * @param breakpoints the original word at each address that still holds our break instruction
 */
public record Leftovers(Map<Integer, Long> registers, Map<Address, Integer> breakpoints) {
  public static final Leftovers NONE = new Leftovers(Map.of(), Map.of());
}
