package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.program.Stop;

/** One dialect's {@code B}, {@code b} and {@code A}, and what they add to a stop. */
interface BreakpointRequests {
  Reply serve(Request request);

  /** The fields that follow a stop's wait status, each after a space. */
  default String describe(Stop stop) {
    return "";
  }

  static String frame(SavedRegisters registers) {
    return " 0x%x 0x%x 0x%x"
        .formatted(
            registers.word(SavedRegisters.PC),
            registers.word(SavedRegisters.FP),
            registers.word(SavedRegisters.SP));
  }
}
