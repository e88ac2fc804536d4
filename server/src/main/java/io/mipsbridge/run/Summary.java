package io.mipsbridge.run;

import java.time.Duration;
import java.util.List;

/** The results of all programs, in the order of the command line. */
record Summary(List<Result> results, Duration time) {
  int exitCode() {
    return Verdict.combine(results.stream().map(Result::verdict).toList());
  }

  long count(Verdict.Status status) {
    return results.stream().filter(result -> result.verdict().status() == status).count();
  }
}
