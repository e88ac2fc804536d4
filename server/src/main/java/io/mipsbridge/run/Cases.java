package io.mipsbridge.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The cases of one program. All are counted; a limited number are listed. */
final class Cases {
  // For each status, so that a flood of passes cannot crowd a failure out.
  private static final int MOST_LISTED = 10_000;

  private final List<TestCase> listed = new ArrayList<>();
  private final Map<TestCase.Status, Long> counts = new EnumMap<>(TestCase.Status.class);

  void add(TestCase test) {
    if (counts.merge(test.status(), 1L, Long::sum) <= MOST_LISTED) {
      listed.add(test);
    }
  }

  List<TestCase> listed() {
    return Collections.unmodifiableList(listed);
  }

  List<TestCase> failures() {
    return listed.stream().filter(test -> test.status() == TestCase.Status.FAILED).toList();
  }

  long count(TestCase.Status status) {
    return counts.getOrDefault(status, 0L);
  }

  long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
