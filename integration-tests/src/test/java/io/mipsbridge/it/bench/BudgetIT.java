package io.mipsbridge.it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.it.Board;
import io.mipsbridge.it.Profile;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On each profile, plays the benchmark's session in each column, and with optimize=off. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BudgetIT {
  // A third of a session is spent waiting for the line to fall quiet, so they overlap.
  private final ExecutorService profiles = Executors.newFixedThreadPool(3);
  private final Map<Profile, Future<Results>> results = new EnumMap<>(Profile.class);

  @BeforeAll
  void startAll() {
    for (Profile profile : Profile.values()) {
      results.put(profile, profiles.submit(() -> measure(profile)));
    }
  }

  @AfterAll
  void awaitAll() throws InterruptedException {
    profiles.shutdown();
    assertThat(profiles.awaitTermination(1, TimeUnit.HOURS)).isTrue();
  }

  @Test
  void onPmonEveryScenarioButOneKeepsWithinItsBudgets() throws Exception {
    Results measured = holdLimitsOn(Profile.PMON);
    assertThat(measured.of(Column.CACHE_CODE).bytes(Scenario.CONDITIONAL_BREAKPOINT))
        .isLessThan(39_500);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void onTheOtherMonitorsNoScenarioCostsMoreThanUnoptimizedAndScratchShortensLoads(Profile profile)
      throws Exception {
    Results measured = holdLimitsOn(profile);

    Results.Series plain = measured.of(Column.PLAIN);
    Results.Series scratch = measured.of(Column.SCRATCH);
    assertThat(scratch.bytes(Scenario.LOAD)).isLessThan(plain.bytes(Scenario.LOAD) * 2 / 3);
    assertThat(scratch.bytes(Scenario.RELOAD_AFTER_EDIT))
        .isLessThan(plain.bytes(Scenario.RELOAD_AFTER_EDIT) / 10);
  }

  private Results holdLimitsOn(Profile profile) throws Exception {
    Results measured = Objects.requireNonNull(results.get(profile)).get();
    assertThat(measured.differencesFromBaseline()).isEmpty();
    assertThat(newMisses(measured)).as(() -> Report.of(measured)).isEmpty();
    return measured;
  }

  /**
   * On PMON each of the 99 steps off the breakpoint asks for Status, which that budget leaves out.
   */
  private static List<String> newMisses(Results results) {
    String known = Scenario.CONDITIONAL_BREAKPOINT + " " + Column.CACHE_CODE;
    return results.missedBudgets().stream()
        .filter(miss -> results.profile() != Profile.PMON || !miss.startsWith(known))
        .toList();
  }

  /** A stall on a busy machine makes the bridge repeat itself, which a fault does every time. */
  private static Results measure(Profile profile) {
    Plan plan =
        Plan.bytesOnly(
            new Player(
                profile, profile == Profile.PMON ? command -> command : Player::comparingOnlyText),
            BudgetIT::inThisProcess);
    Results first = plan.run();
    return newMisses(first).isEmpty() || !first.differencesFromBaseline().isEmpty()
        ? first
        : plan.run();
  }

  /** The same simulator as {@code mipsbridge sim}, without starting and warming up 18 JVMs. */
  private static FreshBoard inThisProcess(Board board) {
    SimulatedBoard simulated =
        SimulatedBoard.start(
            BoardOptions.defaults()
                .withMonitor(MonitorProfile.valueOf(board.profile().name()))
                .withRegisterBits(board.registers()));
    UartServer console = UartServer.start(simulated.uart(0), 0);
    return new FreshBoard(
        console.port(),
        () -> {
          console.close();
          simulated.close();
        });
  }
}
