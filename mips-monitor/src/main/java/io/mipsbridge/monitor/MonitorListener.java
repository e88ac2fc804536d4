package io.mipsbridge.monitor;

import io.mipsbridge.monitor.prompt.Variables;
import java.util.Map;

/** What a board has to say besides its answers. Called on the thread that uses the monitor. */
public interface MonitorListener {
  /** The running program has printed this. No checksum covers it. */
  default void programOutput(byte[] bytes) {}

  /** Something that the user should know, as a sentence. */
  default void notice(String text) {}

  /** The monitor did as asked, with a reservation. */
  default void warning(String text) {}

  /** The board came back to its prompt unasked: nothing that was read from it still holds. */
  default void restarted() {}

  /** The stopped board has spoken unasked, and may be restarting: what was read may not hold. */
  default void inDoubt() {}

  /** These are all the monitor's variables that would stay changed if the connection were cut. */
  default void variablesChanged(Map<String, Variables.Change> changes) {}
}
