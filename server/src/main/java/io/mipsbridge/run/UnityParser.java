package io.mipsbridge.run;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of ThrowTheSwitch's Unity, with or without its fixture extension. */
final class UnityParser implements CaseParser {
  // A fixture prints a mark for each test, or with -v its name, in front of the usual line.
  private static final Pattern RESULT =
      Pattern.compile(
          "(?<fixture>TEST\\(\\w+, \\w+\\))?(?<file>(?:[A-Za-z]:)?[^:]*):(?<line>\\d{1,9}):"
              + "(?<name>.*?):(?<status>PASS|FAIL|IGNORE)(?::\\s*(?<message>.*))?");
  private static final Pattern FIXTURE =
      Pattern.compile("(TEST\\(\\w+, \\w+\\)) PASS|IGNORE_(TEST\\(\\w+, \\w+\\))");
  private static final Pattern TIME = Pattern.compile(" \\((\\d{1,9}) ms\\)$");
  private static final Pattern SUMMARY =
      Pattern.compile("(\\d{1,9}) Tests (\\d{1,9}) Failures (\\d{1,9}) Ignored");
  private static final Pattern MARKS = Pattern.compile("^[.!]+?(?=\\.\\.[/\\\\]|[^.!/\\\\])");

  private final Cases cases;
  private boolean awaitsSummary;
  private long failuresSeen;
  private long failuresCounted;

  UnityParser(Cases cases, boolean required) {
    this.cases = cases;
    this.awaitsSummary = required;
  }

  @Override
  public void line(String whole) {
    String line = whole.strip();
    Matcher timed = TIME.matcher(line);
    Optional<Duration> time = Optional.empty();
    if (timed.find()) {
      time = Optional.of(Duration.ofMillis(Long.parseLong(timed.group(1))));
      line = line.substring(0, timed.start());
    }
    Matcher result = RESULT.matcher(line);
    Matcher fixture = FIXTURE.matcher(line);
    Matcher summary = SUMMARY.matcher(line);
    if (result.matches()) {
      add(usual(result, time));
    } else if (fixture.matches()) {
      boolean passed = fixture.group(1) != null;
      add(
          new TestCase(
              fixture.group(passed ? 1 : 2),
              passed ? TestCase.Status.PASSED : TestCase.Status.SKIPPED,
              "",
              "",
              Optional.empty(),
              time));
    } else if (summary.matches()) {
      awaitsSummary = false;
      failuresCounted += Long.parseLong(summary.group(2));
    }
  }

  private static TestCase usual(Matcher result, Optional<Duration> time) {
    TestCase.Status status =
        switch (result.group("status")) {
          case "PASS" -> TestCase.Status.PASSED;
          case "FAIL" -> TestCase.Status.FAILED;
          default -> TestCase.Status.SKIPPED;
        };
    String name = Objects.requireNonNullElse(result.group("fixture"), result.group("name"));
    String file = result.group("file");
    TestCase.Source source =
        new TestCase.Source(
            name.startsWith("TEST(") ? MARKS.matcher(file).replaceFirst("") : file,
            Integer.parseInt(result.group("line")));
    return new TestCase(
        name.isEmpty() ? source.toString() : name,
        status,
        Objects.requireNonNullElse(result.group("message"), ""),
        "",
        Optional.of(source),
        time);
  }

  private void add(TestCase test) {
    awaitsSummary = true;
    failuresSeen += test.status() == TestCase.Status.FAILED ? 1 : 0;
    cases.add(test);
  }

  @Override
  public Optional<String> finish() {
    if (failuresCounted > failuresSeen) {
      return Optional.of(
          "Unity counted "
              + Text.count(failuresCounted, "failure")
              + ", but "
              + failuresSeen
              + " could be read");
    }
    return awaitsSummary
        ? Optional.of("Unity's summary line never came, so its output may be cut short")
        : Optional.empty();
  }
}
