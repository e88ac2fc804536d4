package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.MonitorProfile;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A board that resets or falls silent, at seeded moments of work in every mode. */
class DeadBoardTest {
  private static final int MOMENTS = Integer.getInteger("seeds", 5);
  private static final byte[] IMAGE = Bench.randomBytes(600, 1);

  static Stream<Arguments> moments() {
    Random random = new Random(1);
    return Stream.of(MonitorProfile.PMON, MonitorProfile.PMON_COGENT, MonitorProfile.IDT)
        .flatMap(
            profile ->
                IntStream.range(0, MOMENTS)
                    .mapToObj(
                        i -> Arguments.of(profile, (1500 * i + random.nextInt(1500)) / MOMENTS)));
  }

  @ParameterizedTest
  @MethodSource("moments")
  void aResetIsAnnouncedAndTheConnectionGoesOn(MonitorProfile profile, int bytes) {
    try (Bench bench = new Bench(profile)) {
      bench.patience = Bench.BRISK;
      Monitor monitor = bench.connect();
      bench.link.toBoard.afterBytes(
          bytes,
          () -> {
            bench.board.reset();
            return Fault.NONE;
          });
      assertThatThrownBy(() -> workUntilStopped(monitor))
          .as(bench::recentTraffic)
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("reset");
      assertThat(bench.restarts).isPositive();
      work(monitor);
    }
  }

  @ParameterizedTest
  @MethodSource("moments")
  void silenceEndsInAnErrorThatSaysWhatToCheck(MonitorProfile profile, int bytes) {
    try (Bench bench = new Bench(profile)) {
      Monitor monitor = bench.connect();
      bench.link.toBoard.afterBytes(
          bytes,
          () -> {
            monitor
                .wires()
                .setPatience(new Patience(Duration.ofMillis(200), Duration.ofMillis(100), 3, 10));
            bench.board.close();
            return Fault.NONE;
          });
      assertThatThrownBy(() -> workUntilStopped(monitor))
          .isInstanceOf(BoardLostException.class)
          .hasMessageContaining("Check");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON_COGENT", "LSI", "IDT"})
  void aStepThatMeetsThePromptIsNotTakenForARunningProgram(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      Monitor monitor = bench.connect();
      Bench.program(monitor, Bench.COUNT, Bench.COUNT);
      bench.board.reset();
      assertThat(Bench.step(monitor)).isEqualTo(new Stop.AtPrompt(false));
      assertThat(bench.restarts).isPositive();
    }
  }

  @Test
  void aResetWhileNothingIsAskedIsNoticed() {
    try (Bench bench = new Bench(MonitorProfile.DDB)) {
      Monitor monitor = bench.connect();
      monitor.registers().write(Register.PC, Bench.CODE.value());
      monitor.idle();
      bench.board.reset();
      while (bench.restarts == 0) {
        monitor.idle();
      }
      assertThat(Bench.value(monitor, Register.PC)).isNotEqualTo(Bench.CODE.value());
    }
  }

  @Test
  void aBannerThatCannotBeReadCastsDoubtOnWhatWasRead() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = bench.connect();
      bench.link.toHost.put("Testing RAM ......".getBytes(ISO_8859_1), 18);
      monitor.idle();
      assertThat(bench.doubts).isPositive();
    }
  }

  private static void workUntilStopped(Monitor monitor) {
    work(monitor);
    work(monitor);
  }

  private static void work(Monitor monitor) {
    Bench.program(monitor, Bench.COUNT, Bench.COUNT);
    assertThat(monitor.memory().download(Bench.DATA, IMAGE)).isTrue();
    if (monitor.features().algorithmics()) {
      assertThat(monitor.memory().dump(Bench.DATA, IMAGE.length)).isEqualTo(IMAGE);
    }
    if (Bench.step(monitor) instanceof Stop.AtPrompt) {
      throw new RefusedException("reset while running");
    }
    assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(1);
  }
}
