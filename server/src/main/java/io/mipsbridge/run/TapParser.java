package io.mipsbridge.run;

import io.mipsbridge.run.TestCase.Status;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Test Anything Protocol, versions 12 to 14. A subtest counts through its parent's line. */
final class TapParser implements CaseParser {
  private static final int BEYOND_ANY_PLAN = 10_000_000;
  private static final Pattern VERSION = Pattern.compile("K?TAP version \\d++\\s*+$");
  private static final Pattern PLAN = Pattern.compile("1\\.\\.(\\d{1,7})\\s*(?:#\\s*(.*))?");
  private static final Pattern RESULT = Pattern.compile("(not )?ok(?:\\s++(\\d++))?(\\s.*)?");
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?i)#\\s*+((?:(skip)|todo)\\S*+\\s*+(.*))");
  private static final Pattern DELIMITER = Pattern.compile("(?i)#(?:\\s|skip|todo)");
  private static final Pattern BAIL_OUT = Pattern.compile("(?i)(?: {4})*+Bail out!.*");
  private static final Pattern YAML = Pattern.compile("((?: {4})*+  )---\\s*");

  /** A run of test points. */
  private static final class Points {
    final Cases cases;
    final BitSet numbers = new BitSet();
    long count;

    Points(Cases cases) {
      this.cases = cases;
    }
  }

  private final Points certain;
  // A program may say "ok" without meaning TAP, so these count only if a last plan includes them.
  private final Points doubtful = new Points(new Cases());
  private Points points;
  private LogPrefix prefix = LogPrefix.NONE;
  private OptionalInt planned = OptionalInt.empty();
  private long beforePlan;
  private boolean versioned;
  private Optional<String> problem = Optional.empty();
  private @Nullable TestCase failing;
  private @Nullable String yamlIndent;

  TapParser(Cases cases, boolean required) {
    certain = new Points(cases);
    points = required ? certain : doubtful;
  }

  @Override
  public void line(String whole) {
    String line = prefix.strip(whole);
    Matcher result = RESULT.matcher(line);
    Matcher plan = PLAN.matcher(line);
    Matcher version = VERSION.matcher(line);
    if (isYaml(line)) {
      diagnose(line);
    } else if (result.matches()) {
      result(result);
    } else if (plan.matches()) {
      plan(Integer.parseInt(plan.group(1)), Objects.requireNonNullElse(plan.group(2), ""));
    } else if (BAIL_OUT.matcher(line).matches()) {
      complain("TAP: " + unescape(line));
    } else if (line.startsWith("#") || line.startsWith(" ")) {
      diagnose(line);
    } else if (version.find()) {
      version(line.substring(0, version.start()));
    }
  }

  private void version(String before) {
    if (before.isEmpty()) {
      versioned = true;
      confirm();
    } else if (certain.count == 0 && planned.isEmpty() && prefix == LogPrefix.NONE) {
      prefix = new LogPrefix(before);
    }
  }

  private boolean isYaml(String line) {
    if (yamlIndent != null && (line.isBlank() || line.startsWith(yamlIndent))) {
      yamlIndent = line.stripTrailing().equals(yamlIndent + "...") ? null : yamlIndent;
      return true;
    }
    Matcher start = YAML.matcher(line);
    yamlIndent = start.matches() ? start.group(1) : null;
    return yamlIndent != null;
  }

  private void diagnose(String line) {
    if (failing != null) {
      failing = failing.withDetailLine(line);
    }
  }

  private void result(Matcher result) {
    endDiagnostics();
    String id = result.group(2);
    if ("1".equals(id)) {
      confirm();
    }
    points.count++;
    long number =
        id == null ? points.count : id.length() > 18 ? BEYOND_ANY_PLAN : Long.parseLong(id);
    points.numbers.set((int) Math.min(number, BEYOND_ANY_PLAN));
    TestCase test =
        describe(number, result.group(1) != null, Objects.requireNonNullElse(result.group(3), ""));
    if (test.status() == Status.FAILED) {
      failing = test;
    } else {
      points.cases.add(test);
    }
  }

  private static TestCase describe(long number, boolean failed, String text) {
    int at = directiveAt(text);
    Matcher directive = DIRECTIVE.matcher(text.substring(at));
    boolean directed = directive.matches();
    String description =
        unescape((directed ? text.substring(0, at) : text).replaceFirst("^\\s*+-(\\s|$)", ""));
    String name = description.isEmpty() ? "test " + number : description;
    if (directed && directive.group(2) != null) {
      return new TestCase(name, Status.SKIPPED, unescape(directive.group(3)));
    }
    if (!failed) {
      return new TestCase(name, Status.PASSED, "");
    }
    return directed
        ? new TestCase(name, Status.SKIPPED, unescape(directive.group(1)))
        : new TestCase(name, Status.FAILED, "not ok " + number);
  }

  /**
   * Finds the only # that may begin a directive, or else the end. One within a word, as in a URL,
   * is text; the specification's examples let an escaped backslash stand for the space before it.
   */
  private static int directiveAt(String text) {
    boolean apart = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (text.startsWith("\\\\", at) || text.startsWith("\\#", at)) {
        apart = text.charAt(++at) == '\\';
      } else if (c == '#'
          && apart
          && DELIMITER.matcher(text).region(at, text.length()).lookingAt()) {
        return at;
      } else {
        apart = c == ' ' || c == '\t';
      }
    }
    return text.length();
  }

  private static String unescape(String text) {
    return text.replaceAll("\\\\([#\\\\])", "$1").strip();
  }

  private void plan(int count, String comment) {
    confirm();
    if (planned.isPresent()) {
      complain("the TAP output has more than one plan");
    } else if (count == 0) {
      certain.cases.add(
          new TestCase(
              "all tests", Status.SKIPPED, unescape(comment.replaceFirst("(?i)^skip\\S*", ""))));
    }
    planned = OptionalInt.of(count);
    beforePlan = certain.count;
  }

  /** From here on it is TAP. */
  private void confirm() {
    endDiagnostics();
    points = certain;
  }

  private void complain(String text) {
    problem = problem.or(() -> Optional.of(Text.clip(text, 300)));
  }

  private void endDiagnostics() {
    if (failing != null) {
      points.cases.add(failing);
      failing = null;
    }
  }

  @Override
  public Optional<String> finish() {
    endDiagnostics();
    boolean planIsLast = beforePlan == certain.count;
    boolean included =
        !versioned && planIsLast && planned.orElse(-1) == certain.count + doubtful.count;
    certain.cases.addAll(doubtful.cases, status -> included || status == Status.FAILED);
    if (included) {
      certain.count += doubtful.count;
      certain.numbers.or(doubtful.numbers);
    }
    if (planned.isPresent()) {
      checkPlan(planned.getAsInt(), planIsLast);
    } else if (points == certain) {
      complain("the TAP output has no plan (1..N), so it may be cut short");
    }
    return problem;
  }

  private void checkPlan(int count, boolean isLast) {
    int absent = certain.numbers.nextClearBit(1);
    if (certain.count != count) {
      complain(
          "the TAP plan has " + Text.count(count, "test") + ", but " + certain.count + " reported");
    } else if (absent <= count) {
      complain("TAP test " + absent + " never reported");
    } else if (beforePlan > 0 && !isLast) {
      complain("the TAP plan stands between tests, and must be first or last");
    }
  }
}
