package io.mipsbridge.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The cases of one program. All are counted; a limited number are listed. */
final class Cases {
  // For each status, so that a flood of passes cannot crowd a failure out.
  private static final int MOST_LISTED = 10_000;

  private final List<TestCase> listed = new ArrayList<>();
  private final Map<TestCase.Status, Long> counts = new EnumMap<>(TestCase.Status.class);
  private final Map<TestCase.Status, Long> unnamed = new EnumMap<>(TestCase.Status.class);

  void add(TestCase test) {
    if (counts.merge(test.status(), 1L, Long::sum) <= MOST_LISTED) {
      listed.add(test);
    }
  }

  void addAll(Cases others, Predicate<TestCase.Status> wanted) {
    others.listed.stream().filter(test -> wanted.test(test.status())).forEach(this::add);
    others.counts.forEach(
        (status, count) ->
            addUnnamed(status, wanted.test(status) ? Math.max(0, count - MOST_LISTED) : 0));
  }

  void addUnnamed(TestCase.Status status, long count) {
    unnamed.merge(status, count, Long::sum);
  }

  List<TestCase> listed() {
    return Collections.unmodifiableList(listed);
  }

  List<TestCase> failures() {
    return listed.stream().filter(test -> test.status() == TestCase.Status.FAILED).toList();
  }

  long count(TestCase.Status status) {
    return counts.getOrDefault(status, 0L) + unnamed.getOrDefault(status, 0L);
  }

  long total() {
    return Stream.of(TestCase.Status.values()).mapToLong(this::count).sum();
  }
}
