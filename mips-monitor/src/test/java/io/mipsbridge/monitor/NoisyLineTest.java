package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A session that uses every mode, under seeded faults. {@code -Dseeds=N} runs more of them. */
class NoisyLineTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);
  private static final int FIRST_SEED = Integer.getInteger("first-seed", 1);
  private static final int STEPS = 12;
  private static final int MARGIN = 32;
  private static final int LENGTH = 3001;
  private static final long STACK = 0xffff_ffff_8030_0000L;

  static Stream<Arguments> seeds() {
    return IntStream.range(FIRST_SEED * 6, (FIRST_SEED + SEEDS) * 6)
        .mapToObj(seed -> Arguments.of(MonitorProfile.values()[seed % 6], seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withOneFaultIn2000BytesEveryAnswerIsRight(MonitorProfile profile, int seed) {
    try (Bench bench = new Bench(profile)) {
      try {
        play(bench, 2000, seed);
      } catch (MonitorException e) {
        throw new AssertionError(
            profile + ", seed " + seed + ": " + e.getMessage() + bench.recentTraffic(), e);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onAFarWorseLineEveryAnswerIsRightOrAnError(MonitorProfile profile, int seed) {
    try (Bench bench = new Bench(profile)) {
      bench.patience = Bench.BRISK;
      try {
        play(bench, 200, seed);
      } catch (MonitorException e) {
        assertThat(e.getMessage())
            .containsPattern(
                "damage|answer|echo|download failed|stray|line fault|unprintable|debug mode|prompt");
      }
    }
  }

  private static void play(Bench bench, int bytesPerFault, int seed) {
    byte[] memory = Bench.randomBytes(MARGIN + LENGTH + MARGIN + 3, -seed);
    String variables;
    try (Monitor monitor = bench.connect()) {
      variables = variables(monitor);
      assertThat(monitor.memory().download(Bench.DATA, memory)).isTrue();
    }
    byte[] image = Bench.randomBytes(LENGTH, seed);
    System.arraycopy(image, 0, memory, MARGIN + 1, LENGTH);

    bench.damageOneIn(bytesPerFault, seed);
    try (Monitor monitor = bench.connect()) {
      debug(monitor, image, seed, bytesPerFault >= 2000);
    } catch (AssertionError e) {
      throw new AssertionError(bench.profile + ", seed " + seed + bench.recentTraffic(), e);
    }
    assertThat(bench.restarts).as(bench::recentTraffic).isZero();

    bench.mendLine();
    try (Monitor monitor = bench.connect()) {
      assertThat(Bench.read(monitor, Bench.DATA, memory.length))
          .as("seed %d", seed)
          .isEqualTo(memory);
      assertThat(variables(monitor)).isEqualTo(variables);
    }
  }

  private static void debug(Monitor monitor, byte[] image, int seed, boolean showsAll) {
    assertThat(monitor.features().byteOrder()).isEqualTo(ByteOrder.BIG_ENDIAN);
    Bench.program(
        monitor,
        IntStream.rangeClosed(0, 2 * STEPS)
            .map(i -> i < 2 * STEPS ? Bench.COUNT : Bench.BREAK)
            .toArray());
    monitor.registers().write(Register.SP, STACK);
    assertThat(monitor.memory().download(Bench.DATA.plus(MARGIN + 1), image)).isTrue();
    Address word = Bench.CODE.plus(0x1000);
    monitor.memory().write(word, 4, seed);
    for (int step = 1; step <= STEPS; step++) {
      assertThat(Bench.step(monitor)).isInstanceOf(Stop.Stopped.class);
      assertThat(Bench.value(monitor, Bench.T0)).as("each step happens once").isEqualTo(step);
      assertThat(monitor.memory().swap(word, seed + step))
          .as("so does each write")
          .isEqualTo(seed + step - 1);
      if (step % 4 == 0) {
        visitPrompt(monitor, image, step, showsAll);
      }
      monitor.idle();
    }
    assertThat(Bench.run(monitor)).isInstanceOf(Stop.Stopped.class);
    assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(2 * STEPS);
    assertThat(Bench.value(monitor, Register.SP)).isEqualTo(STACK);
  }

  private static void visitPrompt(Monitor monitor, byte[] image, int step, boolean showsAll) {
    if (!monitor.features().algorithmics()) {
      monitor.memory().guardAgainstBusErrors(false);
      return;
    }
    assertThat(monitor.memory().dump(Bench.DATA.plus(MARGIN + 1), 1000))
        .isEqualTo(Arrays.copyOf(image, 1000));
    monitor.registers().write(Register.STATUS, 0x2000_0000 | step << 8);
    OptionalLong status = monitor.registers().read(Register.STATUS);
    if (showsAll || status.isPresent()) {
      assertThat(status).hasValue(0x2000_0000 | step << 8);
    }
    // The long display may never come twice the same, and requests then take its place.
    List<Long> general = monitor.registers().readGeneral();
    assertThat(general.isEmpty() ? Bench.value(monitor, Bench.T0) : general.get(8)).isEqualTo(step);
  }

  private static String variables(Monitor monitor) {
    // On the other monitors, connecting sets some and hides what they were left at.
    return monitor.features().algorithmics() ? monitor.rawCommand("set") : "";
  }
}
