package io.mipsbridge.run;

import io.mipsbridge.run.TestCase.Status;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of Zephyr's ztest, with or without its verbose output and its summary. */
final class ZtestParser implements CaseParser {
  private static final String SECONDS = "(?<seconds>\\d{1,9})\\.(?<millis>\\d{1,3}) seconds";
  private static final Pattern SUITE = Pattern.compile("Running (TESTSUITE|test suite) (\\w++)$");
  private static final Pattern SUITE_END =
      Pattern.compile("(?:TESTSUITE|Test suite) (\\w++) (succeeded|failed\\.)$");
  private static final Pattern START = Pattern.compile("START - (\\S++)$");
  private static final Pattern RESULT =
      Pattern.compile("(?<status>PASS|FAIL|SKIP) - (?<name>\\S++)(?: in " + SECONDS + ")?$");
  private static final Pattern REASON =
      Pattern.compile(
          "(?:Assertion|Assumption|Expectation) failed at (.{1,300}?):(\\d{1,9})(?:: \\w++: (.++))?");
  private static final Pattern COUNTS =
      Pattern.compile(
          "SUITE \\w++ - [ \\d.]++% \\[\\w++]: pass = (?<passed>\\d{1,9}), fail = (?<failed>\\d{1,9}), skip = (?<skipped>\\d{1,9}),");
  private static final Pattern LISTED =
      Pattern.compile(
          "- (?<status>PASS|FAIL|SKIP|FLAKY) - \\[(?<name>\\w++\\.\\S+)] .{0,60}?duration = "
              + SECONDS);
  private static final Pattern END = Pattern.compile("PROJECT EXECUTION (SUCCESSFUL|FAILED)$");

  private final Tally tally;
  private final Map<Status, Long> counted = new EnumMap<>(Status.class);
  private LogPrefix prefix = LogPrefix.NONE;
  private RunningTest output = new RunningTest();
  private @Nullable String suite;
  private @Nullable String running;
  private boolean awaitsEnd;
  private boolean isVerbose;
  private boolean suiteFailed;

  ZtestParser(Cases cases, boolean required) {
    this.tally = new Tally("ztest", cases);
    this.awaitsEnd = required;
  }

  @Override
  public void line(String whole) {
    String line = whole.stripTrailing();
    Matcher match = SUITE.matcher(line);
    if (match.find()) {
      endTest();
      suite = match.group(2);
      prefix = new LogPrefix(line.substring(0, match.start()));
      // Any program may say "Running test suite", as ztest once did.
      awaitsEnd |= match.group(1).equals("TESTSUITE");
    } else if (finds(match, END)) {
      end(match.group(1).equals("FAILED"));
    } else if (finds(match, COUNTS)) {
      awaitsEnd = true;
      for (Status status : Status.values()) {
        counted.merge(status, Long.parseLong(match.group(Text.word(status))), Long::sum);
      }
    } else if (finds(match, LISTED)) {
      if (!isVerbose && !counted.isEmpty()) {
        tally.add(new TestCase(match.group("name"), status(match), time(match)));
      }
    } else if (suite != null) {
      inSuite(match, whole);
    }
  }

  private void inSuite(Matcher match, String line) {
    if (finds(match, START)) {
      endTest();
      running = match.group(1);
      output = new RunningTest();
    } else if (finds(match, RESULT) && isResult(match)) {
      awaitsEnd = true;
      isVerbose = true;
      running = null;
      tally.add(output.end(suite + "." + match.group("name"), status(match), time(match)));
      output = new RunningTest();
    } else if (finds(match, SUITE_END) && match.group(1).equals(suite)) {
      endTest();
      suiteFailed |= match.group(2).startsWith("failed");
      suite = null;
    } else {
      if (finds(match, REASON)) {
        output.explain(
            Optional.of(new TestCase.Source(match.group(1), Integer.parseInt(match.group(2)))),
            Objects.requireNonNullElse(match.group(3), match.group()));
      }
      output.print(prefix.strip(line));
    }
  }

  // Tests print "PASS - something" themselves.
  private boolean isResult(Matcher match) {
    return running == null
        ? awaitsEnd && match.group("seconds") != null
        : running.equals(match.group("name"));
  }

  private static boolean finds(Matcher match, Pattern pattern) {
    return match.usePattern(pattern).find(0);
  }

  private static Status status(Matcher match) {
    return switch (match.group("status")) {
      case "PASS" -> Status.PASSED;
      case "SKIP" -> Status.SKIPPED;
      default -> Status.FAILED;
    };
  }

  private static Optional<Duration> time(Matcher match) {
    return Optional.ofNullable(match.group("seconds"))
        .map(
            seconds ->
                Duration.ofSeconds(Long.parseLong(seconds))
                    .plusMillis(Long.parseLong(match.group("millis"))));
  }

  private void endTest() {
    if (running != null && awaitsEnd) {
      tally.complainOfMissing("result for " + suite + "." + running);
    }
    running = null;
  }

  private void end(boolean failed) {
    endTest();
    // The summary counts a repeated test once, and a test that never ran as skipped.
    counted.forEach(
        (status, count) -> {
          if (!isVerbose || status == Status.SKIPPED) {
            tally.addUnnamed(status, count);
          } else if (count > tally.read(status)) {
            tally.compare(status, count);
          }
        });
    if ((failed || suiteFailed) && tally.read(Status.FAILED) == 0) {
      tally.complain("ztest reported a failure, but no test that failed could be read");
    }
    tally.restart();
    counted.clear();
    suite = null;
    awaitsEnd = false;
    isVerbose = false;
    suiteFailed = false;
  }

  @Override
  public Optional<String> finish() {
    endTest();
    if (awaitsEnd) {
      tally.complainOfMissing("PROJECT EXECUTION line");
    }
    return tally.problem();
  }
}
