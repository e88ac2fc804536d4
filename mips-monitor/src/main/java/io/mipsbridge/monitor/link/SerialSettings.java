package io.mipsbridge.monitor.link;

/** How a serial line is framed. There are always eight data bits. */
public record SerialSettings(int baud, Parity parity, int stopBits, FlowControl flowControl) {
  public enum Parity {
    NONE,
    ODD,
    EVEN
  }

  public enum FlowControl {
    NONE,
    RTSCTS,
    XONXOFF
  }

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
