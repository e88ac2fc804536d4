package io.mipsbridge.it.bench;

import io.mipsbridge.it.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * All the passes of one run.
 *
 * @param baseline the bridge with {@code optimize=off}
 * @param legacy GDB's own client
 */
record Results(
    Profile profile, Map<Column, Series> columns, Series baseline, Optional<Series> legacy) {
  /**
   * One client's passes.
   *
   * @param counted on an unpaced line; every count of bytes comes from it
   * @param timed by baud rate, fastest first
   */
  record Series(Pass counted, Map<Integer, Pass> timed) {
    int bytes(Scenario scenario) {
      return counted.of(scenario).bytes();
    }
  }

  Series of(Column column) {
    return Objects.requireNonNull(columns.get(column));
  }

  /** The budgets are for PMON. On the other monitors, optimising must merely never cost more. */
  int limit(Scenario scenario, Column column) {
    return profile == Profile.PMON ? scenario.budget(column) : baseline.bytes(scenario);
  }

  /** A sentence for each scenario that is over its limit. */
  List<String> missedBudgets() {
    List<String> misses = new ArrayList<>();
    for (Column column : columns.keySet()) {
      for (Scenario scenario : Scenario.values()) {
        int bytes = of(column).bytes(scenario);
        int limit = limit(scenario, column);
        if (bytes > limit) {
          misses.add(
              Table.format(
                  "%s %s costs %,d bytes; its budget is %,d", scenario, column, bytes, limit));
        }
      }
    }
    return misses;
  }

  /** A paragraph for each scenario in which gdb printed other than it did on the slow path. */
  List<String> differencesFromBaseline() {
    List<String> differences = new ArrayList<>();
    for (Column column : columns.keySet()) {
      for (Scenario scenario : Scenario.values()) {
        String fast = outputOf(of(column), scenario);
        String slow = outputOf(baseline, scenario);
        if (!fast.equals(slow)) {
          differences.add(
              "%s %s printed:%n%sbut with optimize=off:%n%s"
                  .formatted(scenario, column, fast, slow));
        }
      }
    }
    return differences;
  }

  private static String outputOf(Series series, Scenario scenario) {
    return series.counted().of(scenario).output().replaceAll("Transfer rate: .*\n", "");
  }
}
