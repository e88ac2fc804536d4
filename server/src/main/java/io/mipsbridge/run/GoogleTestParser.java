package io.mipsbridge.run;

import io.mipsbridge.run.TestCase.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GoogleTest's console output, full or brief. */
final class GoogleTestParser implements CaseParser {
  private static final Pattern MARK =
      Pattern.compile("\\[(={10}| RUN {6}| {7}OK |  FAILED  |  SKIPPED |  PASSED  | DISABLED )] ");
  private static final Pattern START = Pattern.compile("Running \\d+ tests? from ");
  private static final Pattern COUNT =
      Pattern.compile("(\\d{1,9}) tests?(\\.|, listed below:| from \\d+ test \\w+ ran\\.)");
  private static final Pattern NAME =
      Pattern.compile("([^\\s.,]++\\.[^\\s,]++)(?:$|, where | \\()");
  private static final Pattern SUITE =
      Pattern.compile("(\\S+): (SetUpTestSuite or TearDownTestSuite)");
  private static final Pattern PLACE =
      Pattern.compile("(?::(\\d{1,9})|unknown file): (Failure|Skipped)\\s*+$");

  /** What the lines after the last test say. */
  private static final class Totals {
    long tests;
    long passed = -1;
    long skipped;
    long stillListed;
    boolean failed;
  }

  private final Cases cases;
  private final Tally tally;
  private LogPrefix prefix = LogPrefix.NONE;
  private RunningTest output = new RunningTest();
  private @Nullable String running;
  private @Nullable Totals totals;
  private Optional<TestCase.Source> place = Optional.empty();
  private boolean reasonFollows;
  private boolean awaitsSummary;
  // --gtest_brief prints neither a start nor the tests that pass.
  private boolean brief = true;
  private boolean failedOutsideTests;
  private boolean skippedOutsideTests;

  GoogleTestParser(Cases cases, boolean required) {
    this.cases = cases;
    this.tally = new Tally("GoogleTest", cases);
    this.awaitsSummary = required;
  }

  @Override
  public void line(String whole) {
    String line = whole.stripTrailing();
    Matcher mark = MARK.matcher(line);
    if (!mark.find()) {
      print(whole);
      return;
    }
    reasonFollows = false;
    String kind = mark.group(1).strip();
    String text = line.substring(mark.end());
    Matcher count = COUNT.matcher(text);
    Matcher name = NAME.matcher(text);
    Matcher suite = SUITE.matcher(text);
    if (kind.startsWith("=") && START.matcher(text).lookingAt()) {
      start();
      prefix = new LogPrefix(line.substring(0, mark.start()));
    } else if (count.lookingAt()) {
      count(kind, Long.parseLong(count.group(1)), count.group(2).startsWith(","));
    } else if (kind.equals("FAILED") && suite.matches()) {
      cases.add(new TestCase(suite.group(1), Status.FAILED, suite.group(2) + " failed"));
    } else if (name.lookingAt()) {
      test(kind, name.group(1), text);
    }
  }

  private void print(String whole) {
    Matcher found = PLACE.matcher(whole);
    boolean isPlace = found.find();
    if (isPlace) {
      place(whole.substring(0, found.start()), found.group(1), found.group(2).equals("Failure"));
    }
    String line = prefix.strip(whole);
    if (!isPlace && reasonFollows && !line.isBlank()) {
      reasonFollows = false;
      // A brief run does not say where a test begins, so only the last reason is surely its own.
      if (brief) {
        output.replaceReason(place, line.strip());
      } else {
        output.explain(place, line.strip());
      }
    }
    output.print(line);
  }

  private void place(String before, @Nullable String line, boolean failure) {
    settle();
    String file = line == null ? "" : TestCase.Source.fileAtEndOf(before);
    place =
        Optional.ofNullable(line)
            .map(number -> new TestCase.Source(file, Integer.parseInt(number)));
    if (brief) {
      prefix = new LogPrefix(before.substring(0, before.length() - file.length()));
    }
    // A brief run's skipped tests have no result line, so their reasons belong to no case.
    reasonFollows = failure || !brief;
    failedOutsideTests |= running == null && failure;
    skippedOutsideTests |= running == null && !failure;
  }

  private void start() {
    settle();
    if (!brief) {
      tally.complainOfMissing("summary");
    }
    brief = false;
    awaitsSummary = true;
    failedOutsideTests = false;
  }

  private void test(String kind, String name, String text) {
    if (totals != null && totals.stillListed > 0) {
      totals.stillListed--;
      return;
    }
    settle();
    awaitsSummary = true;
    switch (kind) {
      case "RUN" -> {
        complainIfRunning();
        brief = false;
        running = name;
        output = new RunningTest();
      }
      case "OK" -> result(name, Status.PASSED, text);
      case "SKIPPED" -> result(name, Status.SKIPPED, text);
      case "FAILED" -> result(name, Status.FAILED, text);
      // The summary does not count these.
      case "DISABLED" -> cases.add(new TestCase(name, Status.SKIPPED, "disabled"));
      default -> {}
    }
  }

  private void result(String name, Status status, String text) {
    if (!name.equals(running)) {
      complainIfRunning();
    }
    Optional<Duration> time =
        TIME.matcher(text)
            .results()
            .findFirst()
            .map(found -> Duration.ofMillis(Long.parseLong(found.group(1))));
    tally.add(output.end(name, status, time));
    output = new RunningTest();
    running = null;
  }

  private void complainIfRunning() {
    if (running != null) {
      tally.complainOfMissing("result for " + running);
      running = null;
    }
  }

  private void count(String kind, long count, boolean listed) {
    if (kind.startsWith("=")) {
      settle();
      complainIfRunning();
      totals = new Totals();
      totals.tests = count;
    } else if (totals == null) {
      tally.complainOfMissing("count of tests");
    } else {
      totals.stillListed = listed ? count : 0;
      switch (kind) {
        case "PASSED" -> totals.passed = count;
        case "SKIPPED" -> totals.skipped = count;
        default -> totals.failed = true;
      }
    }
  }

  /** A summary has no last line, so it is compared when something else begins. */
  private void settle() {
    if (totals == null) {
      return;
    }
    if (totals.passed < 0) {
      tally.complainOfMissing("count of passes");
    } else {
      compare(totals);
    }
    tally.restart();
    totals = null;
    awaitsSummary = false;
    brief = true;
    failedOutsideTests = false;
  }

  private void compare(Totals said) {
    if ((said.failed || failedOutsideTests) && cases.count(Status.FAILED) == 0) {
      tally.complain("GoogleTest reported a failure that belongs to no test");
    }
    if (brief) {
      tally.addUnnamed(Status.PASSED, said.passed);
      tally.addUnnamed(Status.SKIPPED, said.skipped);
    } else if (skippedOutsideTests && tally.isEmpty()) {
      // When an environment skips, no test runs, and GoogleTest counts them all as passed.
      tally.addUnnamed(Status.SKIPPED, said.tests);
      return;
    }
    tally.compare(Status.FAILED, said.tests - said.passed - said.skipped);
    tally.compare(Status.SKIPPED, said.skipped);
    tally.compare(Status.PASSED, said.passed);
  }

  @Override
  public Optional<String> finish() {
    settle();
    complainIfRunning();
    if (awaitsSummary) {
      tally.complainOfMissing("summary");
    }
    return tally.problem();
  }
}
