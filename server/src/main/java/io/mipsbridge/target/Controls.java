package io.mipsbridge.target;

import io.mipsbridge.monitor.wire.Patience;
import java.util.Optional;

/**
 * The settings that may change during a connection.
 *
 * @param stepInterrupts whether a step lets interrupts in
 * @param programKeepsExceptions whether the program's vectors pass nothing on to the monitor
 */
public record Controls(
    Patience patience,
    Optional<String> prompt,
    boolean monitorWarnings,
    boolean maskAddress,
    CodeCaching cacheCode,
    boolean stepInterrupts,
    boolean programKeepsExceptions) {
  /** When cached code outlives a move of the program. */
  public enum CodeCaching {
    /** Where the move cannot have changed it, or {@code elf=} has it as read-only. */
    AUTO,
    /** Always: the user promises that code does not change. */
    ON,
    OFF
  }
}
