package io.mipsbridge.run;

import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Test Anything Protocol, versions 12 to 14. A subtest counts through its parent's line. */
final class TapParser implements CaseParser {
  private static final Pattern VERSION = Pattern.compile("K?TAP version \\d+\\s*");
  private static final Pattern PLAN = Pattern.compile("1\\.\\.(\\d{1,7})\\s*(?:#\\s*(.*))?");
  private static final Pattern RESULT = Pattern.compile("(not )?ok(?:\\s+(\\d{1,7}))?(\\s.*)?");
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?i)(?<!\\\\)#\\s*(skip\\S*|todo\\b)\\s*(.*)");
  private static final Pattern BAIL_OUT = Pattern.compile("(?i)\\s*Bail out!.*");

  private final Cases cases;
  // A program may say "ok" without meaning TAP, so these wait until it is clear that it does.
  private final Cases doubtful = new Cases();
  private final BitSet numbers = new BitSet();
  private boolean isTap;
  private long results;
  private OptionalInt planned = OptionalInt.empty();
  private Optional<String> problem = Optional.empty();
  private @Nullable TestCase failing;

  TapParser(Cases cases, boolean required) {
    this.cases = cases;
    this.isTap = required;
  }

  @Override
  public void line(String line) {
    Matcher result = RESULT.matcher(line);
    Matcher plan = PLAN.matcher(line);
    if (result.matches()) {
      result(result);
    } else if (plan.matches()) {
      plan(Integer.parseInt(plan.group(1)), Objects.requireNonNullElse(plan.group(2), ""));
    } else if (VERSION.matcher(line).matches()) {
      confirm();
    } else if (BAIL_OUT.matcher(line).matches()) {
      complain("TAP: " + line.strip());
    } else if (failing != null && (line.startsWith("#") || line.startsWith(" "))) {
      failing = failing.withDetailLine(line);
    }
  }

  private void result(Matcher result) {
    endDiagnostics();
    boolean failed = result.group(1) != null;
    if ("1".equals(result.group(2))) {
      confirm();
    }
    results++;
    int number =
        result.group(2) == null
            ? (int) Math.min(results, 9_999_999)
            : Integer.parseInt(result.group(2));
    numbers.set(number);
    TestCase test = describe(number, failed, Objects.requireNonNullElse(result.group(3), ""));
    if (test.status() == TestCase.Status.FAILED) {
      failing = test;
    } else {
      (isTap ? cases : doubtful).add(test);
    }
  }

  private static TestCase describe(int number, boolean failed, String text) {
    Matcher directive = DIRECTIVE.matcher(text);
    boolean directed = directive.find();
    String description =
        text.substring(0, directed ? directive.start() : text.length())
            .replaceFirst("^\\s*-(\\s|$)", "")
            .replaceAll("\\\\([#\\\\])", "$1")
            .strip();
    String name = description.isEmpty() ? "test " + number : description;
    boolean toDo = directed && directive.group(1).equalsIgnoreCase("todo");
    if (failed) {
      return toDo
          ? new TestCase(name, TestCase.Status.SKIPPED, directive.group().substring(1).strip())
          : new TestCase(name, TestCase.Status.FAILED, "not ok " + number);
    }
    return directed && !toDo
        ? new TestCase(name, TestCase.Status.SKIPPED, directive.group(2))
        : new TestCase(name, TestCase.Status.PASSED, "");
  }

  private void plan(int count, String comment) {
    endDiagnostics();
    if (!isTap && count == results) {
      doubtful.listed().forEach(cases::add);
      isTap = true;
    }
    confirm();
    if (planned.isPresent()) {
      complain("the TAP output has more than one plan");
    } else if (count == 0) {
      cases.add(
          new TestCase(
              "all tests", TestCase.Status.SKIPPED, comment.replaceFirst("(?i)^skip\\S*\\s*", "")));
    }
    planned = OptionalInt.of(count);
  }

  /** From here on it is TAP, and what came before was only talk. */
  private void confirm() {
    if (!isTap) {
      isTap = true;
      results = 0;
      numbers.clear();
    }
  }

  private void complain(String text) {
    problem = problem.or(() -> Optional.of(Text.clip(text, 300)));
  }

  private void endDiagnostics() {
    if (failing != null) {
      cases.add(failing);
      failing = null;
    }
  }

  @Override
  public Optional<String> finish() {
    endDiagnostics();
    return problem.or(this::planProblem);
  }

  private Optional<String> planProblem() {
    if (planned.isEmpty()) {
      return isTap
          ? Optional.of("the TAP output has no plan (1..N), so it may be cut short")
          : Optional.empty();
    }
    int count = planned.getAsInt();
    if (results != count) {
      return Optional.of(
          "the TAP plan has " + Text.count(count, "test") + ", but " + results + " reported");
    }
    int absent = numbers.nextClearBit(1);
    return absent <= count
        ? Optional.of("TAP test " + absent + " never reported")
        : Optional.empty();
  }
}
