package io.mipsbridge.run;

import java.time.Duration;
import java.util.Optional;

/** Collects what a test prints before its result. */
final class RunningTest {
  private final StringBuilder output = new StringBuilder();
  private Optional<TestCase.Source> source = Optional.empty();
  private String message = "";

  void print(String line) {
    if (!line.isBlank() && output.length() <= TestCase.LONGEST_DETAIL) {
      output.append(line).append('\n');
    }
  }

  /** The first reason stands. What came before it would crowd it out of the detail. */
  void explain(Optional<TestCase.Source> where, String why) {
    if (message.isEmpty()) {
      replaceReason(where, why);
      output.setLength(0);
    }
  }

  void replaceReason(Optional<TestCase.Source> where, String why) {
    source = where;
    message = why;
  }

  TestCase end(String name, TestCase.Status status, Optional<Duration> time) {
    return status == TestCase.Status.PASSED
        ? new TestCase(name, status, time)
        : new TestCase(
            name,
            status,
            message,
            status == TestCase.Status.FAILED ? output.toString() : "",
            source,
            time);
  }
}
