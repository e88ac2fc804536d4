package io.mipsbridge.monitor.wire;

/** The control characters that a monitor's terminal driver acts on. */
public final class Keys {
  /** Abandons a command line, a command, or a program that is using the console. */
  public static final String CONTROL_C = "\003";

  /**
   * Restarts output. One flipped bit makes the ^S that stops it out of a {@code 3} or {@code S}.
   */
  public static final String XON = "\021";

  /** A download's record was taken. */
  public static final int ACK = 0x06;

  /** It was refused. */
  public static final int NAK = 0x15;

  private Keys() {}
}
