package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.simulator.Uart;
import java.time.Duration;

/**
 * The line to a simulated board. It notes what the host sends, and can end the host at any write.
 */
final class Cable implements Link {
  /** An error, so that nothing tidies up on its way out. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private final Uart uart;
  private boolean heard;
  private String lastWords;
  private int bytesLeft;
  private Runnable whenCarried;
  private final StringBuffer sent = new StringBuffer();
  private volatile boolean answered;
  private volatile int writesLeft = Integer.MAX_VALUE;

  Cable(Uart uart) {
    this.uart = uart;
  }

  /** Runs {@code action} once so many more bytes have crossed, either way. */
  void afterBytes(int count, Runnable action) {
    bytesLeft = count;
    whenCarried = action;
  }

  int bytesSince() {
    return -bytesLeft;
  }

  private void carried(int count) {
    if (bytesLeft > 0 && bytesLeft <= count) {
      whenCarried.run();
    }
    bytesLeft -= count;
  }

  void killOnceItHasSent(String text) {
    lastWords = text;
  }

  void killAfter(int writes) {
    writesLeft = writes;
  }

  /** Whether the board has spoken, and fallen silent, since the last write. */
  boolean answered() {
    return answered;
  }

  /** What was sent since the last call. */
  String takeSent() {
    synchronized (sent) {
      String text = sent.toString();
      sent.setLength(0);
      return text;
    }
  }

  @Override
  public String name() {
    return "cable";
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    int count = uart.read(buffer, timeout);
    heard |= count > 0;
    carried(count);
    answered |= heard && count == 0;
    return count;
  }

  @Override
  public void write(byte[] data) {
    if (writesLeft <= 0) {
      throw new Killed();
    }
    writesLeft--;
    carried(data.length);
    heard = false;
    answered = false;
    sent.append(new String(data, ISO_8859_1));
    uart.write(data);
    if (lastWords != null && new String(data, ISO_8859_1).contains(lastWords)) {
      writesLeft = 0;
    }
  }

  @Override
  public int baud() {
    return 115_200;
  }

  @Override
  public void close() {}
}
