package io.mipsbridge.it.bench;

import io.mipsbridge.it.Traffic;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * One playing of the whole session.
 *
 * @param connectBytes what went before the first scenario, and is in no budget
 */
record Pass(int connectBytes, Map<Scenario, Cost> costs) {
  /** One scenario: its traffic, its wall time and what gdb printed. */
  record Cost(int toBoard, int toHost, int roundTrips, Duration time, String output) {
    Cost(Traffic traffic, Duration time, String output) {
      this(
          traffic.toBoard().length(),
          traffic.toHost().length(),
          traffic.roundTrips(),
          time,
          output);
    }

    int bytes() {
      return toBoard + toHost;
    }

    double seconds() {
      return time.toNanos() / 1e9;
    }
  }

  Cost of(Scenario scenario) {
    return Objects.requireNonNull(costs.get(scenario));
  }

  ToDoubleFunction<Scenario> measure(ToDoubleFunction<Cost> measure) {
    return scenario -> measure.applyAsDouble(of(scenario));
  }
}
