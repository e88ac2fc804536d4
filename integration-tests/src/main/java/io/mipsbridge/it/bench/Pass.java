package io.mipsbridge.it.bench;

import io.mipsbridge.it.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * One playing of the whole session.
 *
 * @param connectBytes what went before the first scenario, and is in no budget
 */
record Pass(int connectBytes, Map<Scenario, Cost> costs) {
  private static final String ACKNOWLEDGEMENT = "\026`@";
  private static final int ACKNOWLEDGEMENT_BYTES = 7;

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

  /**
   * Adds a scenario's traffic to that of those before it. The bridge holds its last acknowledgement
   * back for a moment; on a busy machine that can last into the next scenario, which must not pay.
   */
  static void append(List<Traffic> earlier, Traffic next) {
    int late = next.toBoard().startsWith(ACKNOWLEDGEMENT) ? ACKNOWLEDGEMENT_BYTES : 0;
    String lateBytes = next.toBoard().substring(0, late);
    // The board's own acknowledgement can be the same bytes, but is not followed by the request.
    String opening = next.toBoard().substring(0, Math.min(next.toBoard().length(), 3 * late));
    String echo = next.toHost().startsWith(opening) ? lateBytes : "";
    Traffic last = earlier.remove(earlier.size() - 1);
    earlier.add(new Traffic(last.toBoard() + lateBytes, last.toHost() + echo, last.roundTrips()));
    earlier.add(
        new Traffic(
            next.toBoard().substring(late),
            next.toHost().substring(echo.length()),
            next.roundTrips()));
  }

  Cost of(Scenario scenario) {
    return Objects.requireNonNull(costs.get(scenario));
  }

  ToDoubleFunction<Scenario> measure(ToDoubleFunction<Cost> measure) {
    return scenario -> measure.applyAsDouble(of(scenario));
  }
}
