package io.mipsbridge.run;

import io.mipsbridge.run.TestCase.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of ThrowTheSwitch's Unity, with or without its fixture extension. */
final class UnityParser implements CaseParser {
  private static final Pattern SUMMARY =
      Pattern.compile("(?<!\\d)(\\d{1,9}) Tests (\\d{1,9}) Failures (\\d{1,9}) Ignored\\b");
  private static final Pattern FIXTURE_RUN = Pattern.compile("Unity test run (\\d++) of (\\d++)$");
  private static final Pattern FIXTURE_NAME = Pattern.compile("(IGNORE_)?(TEST\\(\\w++, \\w++\\))");
  private static final Pattern FIXTURE_MARKS = Pattern.compile("(?:^| )[.!]++$");

  private final Tally tally;
  private Cases doubtful = new Cases();
  private boolean awaitsSummary;
  private boolean awaitsRun;
  private boolean isFixture;
  private boolean hasMarks;
  private boolean namesSourceFiles;
  private boolean isVerbose;
  // A verbose fixture prints a test's name, then the test's own output, and last its result.
  private @Nullable String announced;
  private @Nullable TestCase announcedResult;

  UnityParser(Cases cases, boolean required) {
    this.tally = new Tally("Unity", cases);
    this.awaitsSummary = required;
  }

  @Override
  public void line(String whole) {
    String line = whole.stripTrailing();
    Matcher timed = TIME.matcher(line);
    Optional<Duration> time = Optional.empty();
    if (timed.find()) {
      time = Optional.of(Duration.ofMillis(Long.parseLong(timed.group(1))));
      line = line.substring(0, timed.start());
    }
    Optional<UnityLine> result = UnityLine.find(line);
    Matcher name =
        FIXTURE_NAME.matcher(line).region(0, result.map(UnityLine::start).orElse(line.length()));
    if (name.find()) {
      announce(name, time);
    }
    if (announced != null && line.endsWith(" PASS")) {
      announcedResult = new TestCase(announced, Status.PASSED, time);
    }
    Matcher summary = SUMMARY.matcher(line);
    Matcher run = FIXTURE_RUN.matcher(line);
    if (result.isPresent()) {
      result(result.get(), time);
    } else if (summary.find()) {
      summary(
          Long.parseLong(summary.group(1)),
          Long.parseLong(summary.group(2)),
          Long.parseLong(summary.group(3)));
    } else if (run.find()) {
      if (isFixture) {
        tally.complainOfMissing("summary line");
      }
      isFixture = true;
      awaitsSummary = true;
      awaitsRun = !run.group(1).equals(run.group(2));
    } else {
      hasMarks |= FIXTURE_MARKS.matcher(line).find();
    }
    // Without the fixture's banner, a name and a PASS on different lines may be anybody's.
    if (!isFixture) {
      endAnnounced();
    }
  }

  private void announce(Matcher name, Optional<Duration> time) {
    endAnnounced();
    if (name.group(1) == null) {
      announced = name.group(2);
    } else if (name.end() == name.regionEnd()) {
      isVerbose = true;
      add(new TestCase(name.group(2), Status.SKIPPED, time));
    }
  }

  private void endAnnounced() {
    if (announcedResult != null) {
      isVerbose = true;
      add(announcedResult);
    }
    announced = null;
    announcedResult = null;
  }

  private void result(UnityLine result, Optional<Duration> time) {
    String name = result.name();
    if (announced != null && (name.isEmpty() || name.equals(announced))) {
      result.toCase(announced, time).ifPresent(this::overruleAnnounced);
    } else if (result.sure() || result.isInSourceFile() || !namesSourceFiles) {
      // In a suite that names its source files, what is said of other places is the program's talk.
      if (result.isInSourceFile() && !namesSourceFiles) {
        namesSourceFiles = true;
        doubtful = new Cases();
      }
      hasMarks |= name.startsWith("TEST(");
      result
          .toCase(name.isEmpty() ? result.source().toString() : name, time)
          .ifPresent(result.sure() ? this::add : doubtful::add);
    }
  }

  // A PASS before this was the test's own output.
  private void overruleAnnounced(TestCase test) {
    announcedResult = test;
    endAnnounced();
  }

  private void add(TestCase test) {
    awaitsSummary = true;
    tally.add(test);
  }

  private void summary(long tests, long failures, long ignored) {
    endAnnounced();
    // A fixture that is not verbose names neither its passes nor its IGNORE_TESTs.
    boolean quiet = !isVerbose && (isFixture || (hasMarks && tally.read(Status.PASSED) == 0));
    compare(Status.FAILED, failures, false);
    compare(Status.SKIPPED, ignored, quiet);
    compare(Status.PASSED, tests - failures - ignored, quiet);
    tally.restart();
    doubtful = new Cases();
    awaitsSummary = false;
    isFixture = false;
    hasMarks = false;
    namesSourceFiles = false;
    isVerbose = false;
  }

  private void compare(Status status, long counted, boolean mayBeUnnamed) {
    // A quiet fixture prints no pass, so a doubtful one is a log line.
    if (mayBeUnnamed && status == Status.PASSED) {
      tally.addUnnamed(status, counted);
    }
    if (tally.read(status) + doubtful.count(status) == counted) {
      tally.addAll(doubtful, status);
    } else if (mayBeUnnamed) {
      tally.addUnnamed(status, counted);
    }
    tally.compare(status, counted);
  }

  @Override
  public Optional<String> finish() {
    endAnnounced();
    if (awaitsSummary || awaitsRun) {
      tally.complainOfMissing(awaitsSummary ? "summary line" : "last run");
    }
    return tally.problem();
  }
}
