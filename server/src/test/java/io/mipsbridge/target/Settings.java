package io.mipsbridge.target;

import io.mipsbridge.monitor.wire.Patience;
import java.util.Optional;

/** The default controls, with one board key changed. */
final class Settings {
  static final Controls DEFAULT = of(true, false, false, false);
  static final Controls CACHE_CODE_ON = of(true, true, false, false);
  static final Controls CACHE_CODE_OFF = of(false, false, false, false);
  static final Controls STEP_INTERRUPTS_ON = of(true, false, true, false);
  static final Controls VECTORS_PROGRAM = of(true, false, false, true);

  private Settings() {}

  private static Controls of(
      boolean cacheCode, boolean codeNeverChanges, boolean stepInterrupts, boolean ownVectors) {
    return new Controls(
        Patience.DEFAULT,
        Optional.empty(),
        true,
        true,
        cacheCode,
        codeNeverChanges,
        stepInterrupts,
        ownVectors);
  }
}
