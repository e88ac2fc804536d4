package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.terminal.Words;

/**
 * A variable that the monitor starts with.
 *
 * @param choices the values that it may have, parted by spaces; empty if it may have any
 */
public record Variable(String name, String initial, String choices) {
  public static Variable free(String name, String initial) {
    return new Variable(name, initial, "");
  }

  boolean allows(String value) {
    return choices.isEmpty() || Words.split(choices).stream().anyMatch(value::equalsIgnoreCase);
  }
}
