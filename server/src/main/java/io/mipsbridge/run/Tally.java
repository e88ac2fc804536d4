package io.mipsbridge.run;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Counts one framework's cases since its last summary, and keeps the first inconsistency. */
final class Tally {
  private final String framework;
  private final Cases cases;
  private final Map<TestCase.Status, Long> read = new EnumMap<>(TestCase.Status.class);
  private Optional<String> problem = Optional.empty();

  Tally(String framework, Cases cases) {
    this.framework = framework;
    this.cases = cases;
  }

  void add(TestCase test) {
    cases.add(test);
    read.merge(test.status(), 1L, Long::sum);
  }

  void addAll(Cases others, TestCase.Status status) {
    cases.addAll(others, status::equals);
    read.merge(status, others.count(status), Long::sum);
  }

  /** For tests that only a summary tells of: counts as many as it has more than were read. */
  void addUnnamed(TestCase.Status status, long counted) {
    long unnamed = Math.max(0, counted - read(status));
    cases.addUnnamed(status, unnamed);
    read.merge(status, unnamed, Long::sum);
  }

  long read(TestCase.Status status) {
    return read.getOrDefault(status, 0L);
  }

  boolean isEmpty() {
    return read.isEmpty();
  }

  void compare(TestCase.Status status, long counted) {
    if (counted != read(status)) {
      String noun = status == TestCase.Status.FAILED ? "failure" : Text.word(status) + " test";
      complain(
          "%s counted %s, but %d %s read"
              .formatted(
                  framework,
                  Text.count(counted, noun),
                  read(status),
                  read(status) < counted ? "could be" : read(status) == 1 ? "was" : "were"));
    }
  }

  void restart() {
    read.clear();
  }

  void complainOfMissing(String what) {
    complain(framework + "'s " + what + " never came, so its output may be cut short");
  }

  void complain(String text) {
    problem = problem.or(() -> Optional.of(Text.clip(text, 300)));
  }

  Optional<String> problem() {
    return problem;
  }
}
