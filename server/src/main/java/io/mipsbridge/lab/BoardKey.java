package io.mipsbridge.lab;

import java.util.Optional;
import java.util.function.Function;

/**
 * One setting of a board.
 *
 * @param syntax what a value looks like, for help texts
 * @param fallback the value when none is given, as a user would write it
 */
public record BoardKey<T>(
    String name,
    String syntax,
    Optional<String> fallback,
    Use use,
    Function<String, T> parser,
    String help) {
  public enum Use {
    ONCE,
    REPEATABLE,
    /** Once, and {@code monitor set} changes it for one connection. */
    ADJUSTABLE
  }

  /** The help, with the default or the remark that it can be repeated. */
  public String fullHelp() {
    return help
        + (use == Use.REPEATABLE
            ? " (repeatable)"
            : fallback.map(value -> " (default " + value + ")").orElse(""));
  }
}
