package io.mipsbridge.simulator;

import io.mipsbridge.simulator.hardware.SerialPort;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The host's end of the wire to one of a board's serial ports. Any thread may use it. */
public final class Uart {
  private final SerialPort port;

  Uart(SerialPort port) {
    this.port = port;
  }

  /**
   * Waits for output and returns how many bytes were read: 0 if none came in time, or if the thread
   * is interrupted. Of output that nobody reads, the last 256 KiB or so are kept.
   */
  public int read(byte[] buffer, Duration timeout) {
    return port.hostRead(buffer, TimeUnit.NANOSECONDS.convert(timeout));
  }

  /** Queues bytes for the board. It waits only while 256 KiB are already on their way. */
  public void write(byte[] bytes) {
    port.hostWrite(bytes);
  }

  public void sendBreak() {
    port.hostBreak();
  }

  /** Sets the host's rate. Unless it is 0 or the board's, bytes are garbled both ways. */
  public void setHostBaud(int baud) {
    if (baud < 0) {
      throw new IllegalArgumentException("a baud rate cannot be negative: " + baud);
    }
    port.setHostBaud(baud);
  }

  /** The rate that the firmware has set. An unpaced board starts at a nominal 9600. */
  public int boardBaud() {
    return port.baud();
  }
}
