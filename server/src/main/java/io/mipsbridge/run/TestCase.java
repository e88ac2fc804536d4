package io.mipsbridge.run;

import java.time.Duration;
import java.util.Optional;

/**
 * One test that a program reported.
 *
 * @param message why it failed or was skipped; may be empty
 * @param detail the diagnostics that followed a failure
 */
record TestCase(
    String name,
    Status status,
    String message,
    String detail,
    Optional<Source> source,
    Optional<Duration> time) {
  private static final int LONGEST_NAME = 300;
  private static final int LONGEST_MESSAGE = 1000;
  private static final int LONGEST_DETAIL = 4000;

  enum Status {
    PASSED,
    FAILED,
    SKIPPED
  }

  record Source(String file, int line) {
    Source {
      file = Text.clip(file, LONGEST_NAME);
    }

    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  TestCase {
    name = Text.clip(name, LONGEST_NAME);
    message = Text.clip(message, LONGEST_MESSAGE);
    detail = Text.clip(detail, LONGEST_DETAIL);
  }

  TestCase(String name, Status status, String message) {
    this(name, status, message, "", Optional.empty(), Optional.empty());
  }

  TestCase withDetailLine(String line) {
    return new TestCase(name, status, message, detail + line + "\n", source, time);
  }
}
