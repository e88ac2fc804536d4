package io.mipsbridge.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;

/** A test's end of a serial line, in text. */
final class Line {
  /** Only a failing test waits this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Uart uart;
  private final byte[] buffer = new byte[4096];
  private final StringBuilder unread = new StringBuilder();

  Line(Uart uart) {
    this.uart = uart;
  }

  void send(String text) {
    uart.write(text.getBytes(ISO_8859_1));
  }

  String read(int count) {
    while (unread.length() < count) {
      fill(count + " characters");
    }
    String text = unread.substring(0, count);
    unread.delete(0, count);
    return text;
  }

  /** Returns what came before the text. */
  String readUntil(String text) {
    while (unread.indexOf(text) < 0) {
      fill(text);
    }
    String before = read(unread.indexOf(text));
    read(text.length());
    return before;
  }

  /** The same, for what must be done again until the board is ready to notice it. */
  String readUntil(String text, Runnable prod) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (unread.indexOf(text) < 0 && System.nanoTime() - deadline < 0) {
      prod.run();
      fillBriefly();
    }
    return readUntil(text);
  }

  void expect(String text) {
    assertThat(read(text.length())).isEqualTo(text);
  }

  /** Whatever arrives in a moment. A slow machine can hide output here, but never invent it. */
  String readBriefly() {
    fillBriefly();
    return read(unread.length());
  }

  private void fillBriefly() {
    unread.append(new String(buffer, 0, uart.read(buffer, Duration.ofMillis(100)), ISO_8859_1));
  }

  private void fill(String wanted) {
    int count = uart.read(buffer, PATIENCE);
    if (count == 0) {
      throw new AssertionError("waited for <" + wanted + "> but got only <" + unread + ">");
    }
    unread.append(new String(buffer, 0, count, ISO_8859_1));
  }
}
