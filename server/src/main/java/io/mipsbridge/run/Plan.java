package io.mipsbridge.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one {@code mipsbridge run} is to do.
 *
 * @param arguments given to every program
 * @param parallel the most programs at once; by default as many as the lab has boards
 * @param input typed to every program
 */
public record Plan(
    List<Program> programs,
    List<String> arguments,
    Criteria criteria,
    Booking booking,
    OptionalInt parallel,
    Optional<Input> input) {

  /** With no input. */
  public Plan(
      List<Program> programs,
      List<String> arguments,
      Criteria criteria,
      Booking booking,
      OptionalInt parallel) {
    this(programs, arguments, criteria, booking, parallel, Optional.empty());
  }
}
