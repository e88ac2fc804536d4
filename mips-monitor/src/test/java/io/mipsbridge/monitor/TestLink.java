package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.simulator.Uart;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The line to a simulated UART. */
final class TestLink implements Link {
  private static final Duration GLANCE = Duration.ofMillis(2);

  final Lane toBoard = new Lane();
  final Lane toHost = new Lane();
  private final Uart uart;
  private final byte[] transit = new byte[4096];
  private int baud;
  private IntPredicate hostCan = rate -> true;

  TestLink(Uart uart) {
    this.uart = uart;
    setBaud(uart.boardBaud());
  }

  void offerOnly(IntPredicate rates) {
    hostCan = rates;
  }

  /** Reads until the board has sent {@code text}. */
  void await(String text) {
    Deadline giveUp = Deadline.in(Duration.ofSeconds(30));
    StringBuilder heard = new StringBuilder();
    byte[] one = new byte[1];
    while (heard.indexOf(text) < 0) {
      assertThat(giveUp.passed()).as("waiting for %s after %s", text, heard).isFalse();
      heard.append(new String(one, 0, read(one, GLANCE), ISO_8859_1));
    }
  }

  /** Sends {@code text}, and reads until the board has sent {@code answer}. */
  void say(String text, String answer) {
    write(text.getBytes(ISO_8859_1));
    await(answer);
  }

  @Override
  public String name() {
    return "the bench";
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    Deadline end = Deadline.in(timeout);
    int count = toHost.take(buffer);
    for (boolean last = false; count == 0 && !last; count = toHost.take(buffer)) {
      last = end.passed();
      deliver();
      Deadline until =
          toBoard.isHolding() || toHost.isHolding() ? end.orSooner(Deadline.in(GLANCE)) : end;
      toHost.put(transit, uart.read(transit, until.remaining()));
    }
    return count;
  }

  @Override
  public void write(byte[] data) {
    toBoard.put(data, data.length);
    deliver();
  }

  private void deliver() {
    for (int count = toBoard.take(transit); count > 0; count = toBoard.take(transit)) {
      uart.write(Arrays.copyOf(transit, count));
    }
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public boolean setBaud(int rate) {
    if (hostCan.test(rate)) {
      baud = rate;
      uart.setHostBaud(rate);
    }
    return hostCan.test(rate);
  }

  @Override
  public void close() {}
}
