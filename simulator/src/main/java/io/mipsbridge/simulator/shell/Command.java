package io.mipsbridge.simulator.shell;

import java.util.List;

/**
 * A row of the command table.
 *
 * @param fewest the least number of words after the name
 * @param most the greatest
 */
public record Command(String name, String usage, String help, int fewest, int most, Action action) {
  static final int MANY = 98;

  /** What a command does with the words after its name. */
  public interface Action {
    void run(Shell shell, List<String> words);
  }
}
