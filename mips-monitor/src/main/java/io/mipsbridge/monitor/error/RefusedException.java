package io.mipsbridge.monitor.error;

/** One request failed, and the board can be used as before. */
public final class RefusedException extends MonitorException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says what was refused and why. */
  public RefusedException(String message) {
    super(message, null);
  }
}
