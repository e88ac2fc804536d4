package io.mipsbridge.monitor.link;

/** How a serial line is framed. There are always eight data bits. */
public record SerialSettings(int baud, Parity parity, int stopBits, FlowControl flowControl) {
  /** The bit after the data. */
  public enum Parity {
    /** No such bit. */
    NONE,
    /** It makes the count of ones odd. */
    ODD,
    /** It makes the count of ones even. */
    EVEN
  }

  /** How each end holds the other back. */
  public enum FlowControl {
    /** Not at all. */
    NONE,
    /** By the RTS and CTS lines. */
    RTSCTS,
    /** By ^S and ^Q among the data. */
    XONXOFF
  }

  /** Refuses a rate or a count of stop bits that no line has. */
  public SerialSettings {
    if (baud <= 0) {
      throw new IllegalArgumentException("the baud rate must be positive, not " + baud);
    }
    if (stopBits != 1 && stopBits != 2) {
      throw new IllegalArgumentException("there are 1 or 2 stop bits, not " + stopBits);
    }
  }

  /** No parity, one stop bit, no flow control. */
  public static SerialSettings at(int baud) {
    return new SerialSettings(baud, Parity.NONE, 1, FlowControl.NONE);
  }
}
