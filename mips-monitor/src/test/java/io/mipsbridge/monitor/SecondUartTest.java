package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.link.ForwardingLink;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Packets on one line and the prompt on another, which need not keep pace with each other. */
class SecondUartTest {
  static Stream<Arguments> lags() {
    return Stream.of(
            MonitorProfile.PMON, MonitorProfile.DDB, MonitorProfile.ROCKHOPPER, MonitorProfile.IDT)
        .flatMap(
            profile ->
                Stream.of(true, false)
                    .flatMap(
                        console ->
                            Stream.of(16, 200).map(lag -> Arguments.of(profile, console, lag))));
  }

  @ParameterizedTest(name = "{0}, console behind: {1}, by {2} ms")
  @MethodSource("lags")
  void downloadsFollowEachOtherWhenOneLineIsBehind(
      MonitorProfile profile, boolean console, int lag) {
    try (Bench bench = new Bench(profile)) {
      TestLink host = new TestLink(bench.board.uart(1));
      Monitor monitor = connect(bench, host, bench.link);
      (console ? bench.link : host).toHost.damage(() -> Fault.delay(Duration.ofMillis(lag)));

      for (int seed = 0; seed < 3; seed++) {
        assertThat(
                monitor.memory().download(Bench.DATA.plus(8L * seed), Bench.randomBytes(8, seed)))
            .isTrue();
      }

      for (int seed = 0; seed < 3; seed++) {
        assertThat(Bench.read(monitor, Bench.DATA.plus(8L * seed), 8))
            .isEqualTo(Bench.randomBytes(8, seed));
      }
      assertThat(bench.notices).isEmpty();
    }
  }

  @Test
  void whatIsPrintedJustBeforeAStopIsNotLostOnAConsoleThatIsBehind() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Behind console = new Behind(bench.link, new AtomicBoolean());
      Monitor monitor = connect(bench, new TestLink(bench.board.uart(1)), console);
      Bench.program(monitor, Bench.printing(monitor, "last words\n", Bench.BREAK));

      console.lags().set(true);

      Bench.run(monitor);

      assertThat(bench.output).hasToString("last words\r\n");
    }
  }

  /** Its bytes are never there yet for a reader that does not wait. */
  private record Behind(Link link, AtomicBoolean lags) implements ForwardingLink {
    @Override
    public int read(byte[] buffer, Duration timeout) {
      return lags.get() && timeout.isZero() ? 0 : link.read(buffer, timeout);
    }
  }

  private static Monitor connect(Bench bench, Link host, Link console) {
    MonitorOptions options =
        new MonitorOptions(
            bench.dialect,
            null,
            ByteOrder.BIG_ENDIAN,
            0,
            "tty1",
            bench.path,
            bench.patience,
            0,
            Duration.ZERO,
            Remains.NONE);
    return Monitor.connect(host, console, options, bench);
  }
}
