package io.mipsbridge.target;

import io.mipsbridge.monitor.wire.Patience;
import java.util.Optional;

/**
 * The settings that may change during a connection.
 *
 * @param cacheCode whether code outlives a move that cannot have changed it
 * @param codeNeverChanges the user's promise, by which code outlives every move
 * @param stepInterrupts whether a step lets interrupts in
 * @param programKeepsExceptions whether the program's vectors pass nothing on to the monitor
 * @param kusegIsPhysical the user's promise that the program maps no low address
 */
public record Controls(
    Patience patience,
    Optional<String> prompt,
    boolean monitorWarnings,
    boolean maskAddress,
    boolean cacheCode,
    boolean codeNeverChanges,
    boolean stepInterrupts,
    boolean programKeepsExceptions,
    boolean kusegIsPhysical) {

  /** For a program that may map low addresses. */
  public Controls(
      Patience patience,
      Optional<String> prompt,
      boolean monitorWarnings,
      boolean maskAddress,
      boolean cacheCode,
      boolean codeNeverChanges,
      boolean stepInterrupts,
      boolean programKeepsExceptions) {
    this(
        patience,
        prompt,
        monitorWarnings,
        maskAddress,
        cacheCode,
        codeNeverChanges,
        stepInterrupts,
        programKeepsExceptions,
        false);
  }

  /** For a program that passes exceptions on, and never changes any code that is cached. */
  public Controls(
      Patience patience,
      Optional<String> prompt,
      boolean monitorWarnings,
      boolean maskAddress,
      boolean cacheCode) {
    this(patience, prompt, monitorWarnings, maskAddress, cacheCode, cacheCode, false, false);
  }
}
