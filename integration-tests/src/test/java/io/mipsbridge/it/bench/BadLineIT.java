package io.mipsbridge.it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.it.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The quick set of seeds. {@code bin/soak} plays many more. */
class BadLineIT {
  private static final int BYTES_PER_FAULT = 2000;

  // The sessions mostly wait, so all the boards work at once.
  @Test
  void withOneFaultIn2000BytesTheBenchmarkAndTheShortSessionAreRightOnEveryMonitor() {
    ExecutorService boards = Executors.newCachedThreadPool();
    try {
      List<Future<?>> sessions = new ArrayList<>();
      for (Profile profile : Profile.values()) {
        sessions.add(boards.submit(() -> play(profile, Column.PLAIN)));
      }
      sessions.add(boards.submit(() -> play(Profile.PMON, Column.SCRATCH)));
      Assertions.assertAll(sessions.stream().map(session -> session::get));
    } finally {
      boards.shutdownNow();
    }
  }

  private static void play(Profile profile, Column column) {
    int seed = List.of(Profile.values()).indexOf(profile);
    UnaryOperator<String> edit =
        profile == Profile.PMON ? command -> command : Player::comparingOnlyText;
    try (BadLine line = new BadLine(profile, column, edit)) {
      line.play(BadLine.Session.SHORT, 100 + seed, BYTES_PER_FAULT);
      assertThat(line.play(BadLine.Session.WHOLE, seed, BYTES_PER_FAULT).faults())
          .isGreaterThan(20);
    } catch (IllegalStateException e) {
      throw new AssertionError("On " + profile + " " + column + ": " + e.getMessage(), e);
    }
  }
}
