package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For a long run: {@code -Dmipsbridge.sessions=300 -Dmipsbridge.firstSession=1000}. */
@SideBySide
class SameAnswersTest {
  private static final int ACTIONS = 120;

  static LongStream seeds() {
    long first = Long.getLong("mipsbridge.firstSession", 0);
    // These once found faults: atomic sequences that are begun or watched, and a call's delay slot.
    return LongStream.concat(
        LongStream.of(1002, 1034, 2247),
        LongStream.range(first, first + Long.getLong("mipsbridge.sessions", 10)));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aRandomSessionGivesTheSameAnswersWithAndWithoutTheOptimisations(long seed) {
    // Algorithmics PMON has the most optimisations, and gets half of the sessions.
    MonitorProfile profile =
        seed % 2 == 0 ? MonitorProfile.PMON : MonitorProfile.values()[1 + (int) (seed / 2 % 5)];
    BoardOptions board =
        Desk.board(profile)
            .withByteOrder(seed % 3 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
            .withWatchHardware(seed % 8 < 4);
    try (Desk plain = new Desk(board);
        Desk optimised = new Desk(board)) {
      plain.optimize = false;
      optimised.scratch =
          Optional.of(new Span(new Address(0x80f0_0000L), 0x8000)).filter(span -> seed % 4 < 2);
      RandomSession expected = new RandomSession(plain.attach(), seed);
      RandomSession actual = new RandomSession(optimised.attach(), seed);
      List<String> history = new ArrayList<>();
      for (int action = 0; action < ACTIONS; action++) {
        String answer = expected.next();
        assertThat(actual.next())
            .as(() -> profile + ", after\n" + String.join("\n", history))
            .isEqualTo(answer);
        history.add(answer);
      }
      for (Desk desk : List.of(plain, optimised)) {
        desk.target.release();
        desk.attach().assertProgramIsIntact();
      }
    }
  }
}
