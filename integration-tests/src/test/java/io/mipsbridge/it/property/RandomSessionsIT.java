package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.mipsbridge.it.Bridge;
import io.mipsbridge.it.Gdb;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random programs with a tick, tasks and code that changes, under random sessions of a real gdb.
 * What gdb shows is compared with the simulator's own state.
 */
class RandomSessionsIT {
  private static final int ACTIONS = 80;

  @TempDir Path folder;

  private static LongStream seeds() {
    long first = Long.getLong("mipsbridge.firstSession", 0);
    // The first six once found faults in steps between two tasks. The last is a little-endian pmon.
    return LongStream.concat(
            LongStream.of(2, 4, 5, 8, 17, 18, 28),
            LongStream.range(first, first + Long.getLong("mipsbridge.sessions", 1)))
        .distinct();
  }

  @TestFactory
  List<DynamicTest> gdbShowsWhatIsSoAndTheProgramIsUnharmed() {
    // In a session gdb, the bridge and the board take turns, so each keeps only one core busy.
    ExecutorService sessions = Executors.newFixedThreadPool(2);
    List<DynamicTest> tests =
        seeds().mapToObj(seed -> test(seed, sessions.submit(() -> play(seed, "")))).toList();
    sessions.shutdown();
    return tests;
  }

  private static DynamicTest test(long seed, Future<Long> comparisons) {
    return dynamicTest(
        "seed " + seed,
        () -> {
          assertThat(comparisons.get()).as("values compared").isGreaterThan(ACTIONS);
          System.out.printf("seed %d: %d values compared%n", seed, comparisons.get());
        });
  }

  @Test
  void anInterruptInAStepIsCaught() {
    assertThatThrownBy(() -> play(0, ",step-interrupts=on"))
        .cause()
        .hasMessageContaining("interrupts taken in a stepi");
  }

  private long play(long seed, String moreKeys) throws IOException {
    Path own = Files.createTempDirectory(folder, "session");
    Dice dice = new Dice(seed);
    Setup setup = Setup.of(seed, dice);
    RandomProgram program = new RandomProgram(setup, dice);
    try (SimulatedBoard board = setup.startBoard();
        UartServer console = UartServer.start(board.uart(0), 0);
        // A journal of its own, since a later board may get the same port.
        Bridge bridge =
            new Bridge(
                Map.of("XDG_STATE_HOME", own.toString()),
                "--board",
                "tcp:127.0.0.1:%d,monitor=%s%s"
                    .formatted(console.port(), setup.profile().monitor(), moreKeys));
        Gdb gdb = new Gdb(program.elf())) {
      Dialogue dialogue = new Dialogue(gdb);
      Truth truth = new Truth(board.state(), setup, program.elf(), own);
      try {
        return new Session(dialogue, bridge.port(), truth, program, setup, dice).play(ACTIONS);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "seed %d: %s%n%s%n%s%n%nThe session ended:%n%s%nThe bridge said:%n%s"
                .formatted(
                    seed,
                    e.getMessage(),
                    setup,
                    program.elf(),
                    dialogue.lastPart(),
                    bridge.process().errors().text()),
            e);
      }
    }
  }
}
