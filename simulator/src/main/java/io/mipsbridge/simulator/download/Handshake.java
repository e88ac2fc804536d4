package io.mipsbridge.simulator.download;

/**
 * What the host is told after each line.
 *
 * @param acknowledges ACK follows a good line, and a bad one ends the download with NAK
 * @param flowControl XOFF and XON bracket the work on a line
 * @param lineFeeds a line feed follows each line
 */
public record Handshake(boolean acknowledges, boolean flowControl, boolean lineFeeds) {
  public static final Handshake NONE = new Handshake(false, false, false);

  private static final char XON = 0x11;
  private static final char XOFF = 0x13;

  void beforeLine(LineSource source) {
    if (flowControl) {
      source.reply(XOFF);
    }
  }

  void afterLine(LineSource source, boolean good) {
    if (flowControl) {
      source.reply(XON);
    }
    if (acknowledges) {
      source.reply(good ? LineSource.ACK : LineSource.NAK);
    }
    if (lineFeeds) {
      source.reply('\n');
    }
  }
}
