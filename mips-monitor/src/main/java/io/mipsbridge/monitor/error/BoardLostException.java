package io.mipsbridge.monitor.error;

/** The board cannot be reached, or is in a state that cannot be trusted. */
public final class BoardLostException extends MonitorException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the remedy. */
  public BoardLostException(String message) {
    super(message, null);
  }

  /** Takes such a message, and the failure behind it. */
  public BoardLostException(String message, Throwable cause) {
    super(message, cause);
  }
}
