package io.mipsbridge.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** What a run came to. Only a pass has the exit code 0. */
record Verdict(Kind kind, int exitCode, String message) {

  /** Who is to blame, as JUnit sees it: the program for a failure, anything else for an error. */
  enum Status {
    PASSED,
    FAILURE,
    ERROR
  }

  enum Kind {
    PASSED(Status.PASSED),
    EXIT(Status.FAILURE),
    FAULT(Status.FAILURE),
    TIMEOUT(Status.FAILURE),
    PATTERN(Status.FAILURE),
    CASES(Status.FAILURE),
    INCOMPLETE(Status.FAILURE),
    BENCH(Status.ERROR),
    USAGE(Status.ERROR),
    CANCELLED(Status.ERROR);

    private final Status status;

    Kind(Status status) {
      this.status = status;
    }
  }

  Status status() {
    return kind.status;
  }

  static Verdict bench(String why) {
    return new Verdict(Kind.BENCH, ExitCodes.BENCH_ERROR, why);
  }

  static Verdict usage(String why) {
    return new Verdict(Kind.USAGE, ExitCodes.USAGE_ERROR, why);
  }

  static Verdict cancelled(String why) {
    return new Verdict(Kind.CANCELLED, ExitCodes.BENCH_ERROR, why);
  }

  static Verdict fault(int signal, String message) {
    return new Verdict(Kind.FAULT, Math.min(255, ExitCodes.SIGNALLED + signal), message);
  }

  static Verdict timeout(Duration limit, Patterns patterns) {
    return new Verdict(
        Kind.TIMEOUT,
        ExitCodes.TIMED_OUT,
        "timed out after "
            + Text.time(limit)
            + patterns.unmet().map(clause -> ": " + clause).orElse(""));
  }

  /** For a program that ended by itself; the code is empty if the monitor lost it. */
  static Verdict ofExit(OptionalInt code, ConsoleReader console) {
    if (code.orElse(0) != 0) {
      int low = code.getAsInt() & 0xff;
      return new Verdict(
          Kind.EXIT, low == 0 ? ExitCodes.FAILED : low, "exited with code " + code.getAsInt());
    }
    Verdict byConsole =
        ofConsole(
            console,
            code.isPresent() ? "exited with code 0" : "exited, and every --expect matched");
    return code.isEmpty() && byConsole.kind == Kind.PASSED && !console.patterns().allExpectedSeen()
        ? new Verdict(
            Kind.EXIT,
            ExitCodes.FAILED,
            "exited with a code that the monitor lost, and no --expect vouches for it")
        : byConsole;
  }

  /** For a program that was stopped because a pattern had decided. */
  static Verdict ofPatterns(ConsoleReader console) {
    return ofConsole(console, "every --expect matched");
  }

  private static Verdict ofConsole(ConsoleReader console, String ifPassed) {
    Cases cases = console.cases();
    long failed = cases.count(TestCase.Status.FAILED);
    Optional<String> failedCases =
        failed == 0
            ? Optional.empty()
            : Optional.of(failed + " of " + Text.count(cases.total(), "case") + " failed");
    return failure(Kind.PATTERN, console.patterns().failure())
        .or(() -> failure(Kind.CASES, failedCases))
        .or(() -> failure(Kind.INCOMPLETE, console.incomplete()))
        .or(
            () ->
                failure(
                    Kind.PATTERN,
                    console.patterns().unmet().map(clause -> "exited, but " + clause)))
        .orElseGet(() -> new Verdict(Kind.PASSED, 0, ifPassed));
  }

  private static Optional<Verdict> failure(Kind kind, Optional<String> why) {
    return why.map(message -> new Verdict(kind, ExitCodes.FAILED, message));
  }

  /** The first failure's code, or else the first error's: a retry on 125 must hide no failure. */
  static int combine(List<Verdict> verdicts) {
    return Stream.of(Status.FAILURE, Status.ERROR)
        .flatMap(status -> verdicts.stream().filter(verdict -> verdict.status() == status))
        .findFirst()
        .map(Verdict::exitCode)
        .orElse(0);
  }
}
