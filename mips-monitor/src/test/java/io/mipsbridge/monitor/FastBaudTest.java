package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.MonitorProfile;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastBaudTest {
  private static final int NORMAL = 9600;
  private static final int FAST = 115_200;

  private final Bench bench = new Bench(MonitorProfile.PMON);

  @BeforeEach
  void askForMore() {
    bench.fastBaud = FAST;
  }

  @AfterEach
  void switchOff() {
    bench.close();
  }

  @Test
  void theRateIsRaisedForTheConnectionAndThenRestored() {
    try (Monitor monitor = bench.connect()) {
      assertWorksAt(FAST, monitor);
    }
    assertRates(NORMAL);
    assertThat(bench.notices).isEmpty();
  }

  @Test
  void aRateThatTheMonitorRefusesIsNotUsed() {
    bench.fastBaud = 12_345;
    assertWorksAt(NORMAL, bench.connect());
    assertThat(bench.notices)
        .containsExactly("fast-baud=12345 is not used: the monitor does not take that rate.");
  }

  @Test
  void aRateThatTheHostLacksIsNeverAskedOfTheBoard() {
    bench.link.offerOnly(rate -> rate == NORMAL);
    assertWorksAt(NORMAL, bench.connect());
    assertThat(bench.link.toBoard.sent()).doesNotContain("stty");
    assertThat(bench.notices).singleElement().asString().contains("cannot be set to that rate");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 60})
  void aLineThatIsBadAtTheHigherRateFallsBack(int bytesPerFault) {
    AtomicInteger count = new AtomicInteger();
    bench.link.toHost.damage(
        () ->
            bench.link.baud() == FAST && count.incrementAndGet() % bytesPerFault == 0
                ? Fault.flip(3)
                : Fault.NONE);
    assertWorksAt(NORMAL, bench.connect());
    assertThat(bench.notices).singleElement().asString().contains("not reliable at that rate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stty 9", "stty 9600", "stty 9600 \r"})
  void aDamagedSttyStillRestoresTheRightRate(String upToTheFault) {
    Monitor monitor = bench.connect();
    bench.link.toBoard.damageOnce(
        upToTheFault, upToTheFault.endsWith("0") ? Fault.DOUBLE : Fault.flip(0));
    monitor.close();
    assertRates(NORMAL);
  }

  @Test
  void aBoardThatADeadHostLeftAtTheHigherRateIsFoundAndRestored() {
    bench.connect();
    bench.link.setBaud(NORMAL);
    try (Monitor monitor = bench.connect()) {
      assertWorksAt(FAST, monitor);
    }
    assertRates(NORMAL);
  }

  @Test
  void aResetIsFollowedBackToTheNormalRate() {
    Monitor monitor = bench.connect();
    bench.board.reset();
    while (bench.restarts == 0) {
      monitor.idle();
    }
    assertWorksAt(NORMAL, monitor);
  }

  @Test
  void otherMonitorsSayWhyTheyStayAtTheirRate() {
    try (Bench strict = new Bench(MonitorProfile.IDT)) {
      strict.fastBaud = FAST;
      strict.connect().close();
      assertThat(strict.notices).singleElement().asString().contains("needs Algorithmics PMON");
    }
  }

  private void assertWorksAt(int rate, Monitor monitor) {
    assertThat(monitor.memory().swap(Bench.DATA, 1)).isZero();
    assertRates(rate);
  }

  private void assertRates(int rate) {
    assertThat(bench.board.uart(0).boardBaud()).isEqualTo(rate);
    assertThat(bench.link.baud()).isEqualTo(rate);
  }
}
