package io.mipsbridge.monitor;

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
}
