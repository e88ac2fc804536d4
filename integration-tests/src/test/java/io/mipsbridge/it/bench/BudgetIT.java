package io.mipsbridge.it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.it.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each test plays the benchmark's session without scratch, with it, and with optimize=off. */
class BudgetIT {
  @Test
  void onPmonEveryScenarioKeepsWithinBothBudgets() {
    holdLimitsOn(Profile.PMON);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void onTheOtherMonitorsNoScenarioCostsMoreThanUnoptimized(Profile profile) {
    holdLimitsOn(profile);
  }

  private static void holdLimitsOn(Profile profile) {
    Results results = Plan.bytesOnly(profile).run();
    assertThat(results.differencesFromBaseline()).isEmpty();
    assertThat(results.missedBudgets()).as(() -> Report.of(results)).isEmpty();
  }
}
