package io.mipsbridge.run;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
  static final int LONGEST_DETAIL = 4000;

  enum Status {
    PASSED,
    FAILED,
    SKIPPED
  }

  record Source(String file, int line) {
    // Only a path that begins at a drive or a root is known to go on across spaces.
    private static final Pattern PATH =
        Pattern.compile(
            "(?<![A-Za-z\\d])[A-Za-z]:[\\\\/][^:]*+$|(?<![^\\s(:])\\.{0,2}/[^:\\s][^:/]*+/(?=[^:]*+$)(?:.* [^\\s/.][^\\s/]*+/)?\\S*+$|[^\\s:=()\\]>|]*+$");

    Source {
      file = Text.clip(file, LONGEST_NAME);
    }

    /** The file's name at the end of a text, without a log's prefix or unfinished output. */
    static String fileAtEndOf(String text) {
      Matcher path = PATH.matcher(text.substring(Math.max(0, text.length() - LONGEST_NAME)));
      return path.find() ? path.group() : "";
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

  TestCase(String name, Status status, Optional<Duration> time) {
    this(name, status, "", "", Optional.empty(), time);
  }

  TestCase withDetailLine(String line) {
    return new TestCase(name, status, message, detail + line + "\n", source, time);
  }
}
