package io.mipsbridge.monitor;

import io.mipsbridge.monitor.prompt.Variables;
import java.util.Map;

/**
 * What the last connection left for this one to put right.
 *
 * @param registers what {@link Monitor#carriedRegisters} gave
 * @param variables what {@link MonitorListener#variablesChanged} last heard
 * @param programRunning whether it ended while the program ran, so that debug mode may still be
 *     waiting to report a stop
 */
public record Remains(
    Map<Integer, Long> registers, Map<String, Variables.Change> variables, boolean programRunning) {
  /** For a first connection. */
  public static final Remains NONE = new Remains(Map.of(), Map.of(), false);

  Remains with(Map<Integer, Long> salvaged) {
    return salvaged.isEmpty() ? this : new Remains(salvaged, variables, programRunning);
  }
}
