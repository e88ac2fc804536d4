package io.mipsbridge.lab;

import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.simulator.Uart;
import java.time.Duration;

/** A UART of the in-process simulator. */
final class SimulatorLink implements Link {
  private final Uart uart;
  private int baud;

  SimulatorLink(Uart uart) {
    this.uart = uart;
    this.baud = uart.boardBaud();
    uart.setHostBaud(baud);
  }

  @Override
  public String name() {
    return "sim";
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    return uart.read(buffer, timeout);
  }

  @Override
  public void write(byte[] data) {
    uart.write(data);
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public boolean setBaud(int newBaud) {
    baud = newBaud;
    uart.setHostBaud(newBaud);
    return true;
  }

  @Override
  public boolean sendBreak() {
    uart.sendBreak();
    return true;
  }

  @Override
  public void close() {}
}
