package io.mipsbridge.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A result or an INFO message of Unity's, anywhere in a line.
 *
 * @param start where the match begins, which is after any name that a fixture announced
 * @param status empty for INFO
 * @param sure false if a log line could look the same, so that only a summary can vouch for it
 */
record UnityLine(
    int start,
    TestCase.Source source,
    String name,
    Optional<TestCase.Status> status,
    String message,
    boolean sure) {
  private static final int MOST_TRIES = 16;
  private static final String STATUS = "(?<status>PASS|FAIL|IGNORE|INFO)";
  private static final String PLAIN = "\"(?:\\\\.|[^\"\\\\]){0,300}+\"|'\\\\?.'|[^()\"]";
  // A parameterised test's arguments may hold anything, even what looks like a result.
  private static final String CALL =
      "\\w++\\((?:" + PLAIN + "|\\((?:" + PLAIN + "){0,300}+\\)){0,300}+\\)";
  private static final Pattern ANY_STATUS = Pattern.compile(STATUS);
  private static final Pattern USUAL_NAME = Pattern.compile(CALL + "|(?! )(?:[^:]|::)*+");
  private static final Pattern TEST_NAME = Pattern.compile("(?i)test(?!$)\\w*+(?:\\(.*\\))?");
  private static final Pattern SOURCE_FILE =
      Pattern.compile("(?i)\\.(?:c|cc|cpp|cxx|h|hh|hpp|inc|ino)$");
  private static final Pattern MARKS = Pattern.compile("^[.!]+?(?=\\.\\.[/\\\\]|[^.!/\\\\])");

  /** The default, and the three of {@code UNITY_OUTPUT_FOR_...}. */
  private enum Form {
    DEFAULT,
    ECLIPSE,
    QT_CREATOR,
    IAR_WORKBENCH
  }

  private static final Map<Form, Pattern> PATTERNS =
      Map.of(
          Form.DEFAULT,
          afterLineNumber(":"),
          Form.ECLIPSE,
          afterLineNumber("\\) "),
          Form.QT_CREATOR,
          Pattern.compile(
              "file://(?<file>(?:[A-Za-z]:)?[^:]{0,300}+):(?<line>\\d{1,9}) (?<name>%s|.{0,300}?):%s"
                  .formatted(CALL, STATUS)),
          Form.IAR_WORKBENCH,
          Pattern.compile(
              "<SRCREF line=(?<line>\\d{1,9}) file=\"(?<file>[^\"]*+)\">(?<name>.{0,1000}?)</SRCREF> "
                  + STATUS));

  private static Pattern afterLineNumber(String gap) {
    return Pattern.compile(
        ":(?<line>\\d{1,9})%s(?<name>%s|(?:(?!:\\d{1,9}%s(?!PASS|FAIL|IGNORE)).){0,300}?):%s"
            .formatted(gap, CALL, gap, STATUS));
  }

  static Optional<UnityLine> find(String line) {
    if (!ANY_STATUS.matcher(line).find()) {
      return Optional.empty();
    }
    List<List<UnityLine>> byForm = Stream.of(Form.values()).map(form -> all(form, line)).toList();
    List<UnityLine> all = byForm.stream().flatMap(List::stream).toList();
    Comparator<UnityLine> byStart = Comparator.comparingInt(UnityLine::start);
    return all.stream()
        .filter(UnityLine::sure)
        .min(byStart)
        // Among forms the first status counts, and the place nearest to it: the rest is prefix.
        .or(
            () ->
                byForm.stream()
                    .flatMap(found -> found.stream().limit(1))
                    .max(
                        Comparator.comparingInt((UnityLine one) -> one.message.length())
                            .thenComparing(byStart)))
        .map(
            first ->
                all.stream()
                    .filter(first::isUndoneBy)
                    .findFirst()
                    .map(first::passed)
                    .orElse(first));
  }

  // A test that expects an assertion to fail clears the failure, and its PASS ends the same line.
  private boolean isUndoneBy(UnityLine later) {
    return later.start > start
        && later.name.equals(name)
        && later.message.isEmpty()
        && later.status.equals(Optional.of(TestCase.Status.PASSED));
  }

  private UnityLine passed(UnityLine later) {
    return new UnityLine(
        start,
        new TestCase.Source(source.file(), later.source.line()),
        name,
        later.status,
        "",
        sure);
  }

  boolean isInSourceFile() {
    return SOURCE_FILE.matcher(source.file()).find();
  }

  private static List<UnityLine> all(Form form, String line) {
    List<UnityLine> found = new ArrayList<>();
    Matcher match = requireNonNull(PATTERNS.get(form)).matcher(line);
    for (int from = 0, tries = 0; tries < MOST_TRIES && match.find(from); tries++) {
      file(form, match, line).ifPresent(file -> found.add(read(form, match, file, line)));
      from = match.start() + 1;
    }
    return found;
  }

  private static Optional<String> file(Form form, Matcher match, String line) {
    String before = line.substring(0, match.start());
    return switch (form) {
      // Digits before a colon are a time of day.
      case DEFAULT ->
          Optional.of(TestCase.Source.fileAtEndOf(before))
              .filter(file -> !file.matches("(?:.*\\dT|\\[)?[\\d./-]++"));
      case ECLIPSE ->
          Optional.of(before).filter(text -> text.contains("(")).map(TestCase.Source::fileAtEndOf);
      case QT_CREATOR, IAR_WORKBENCH -> Optional.of(match.group("file"));
    };
  }

  private static UnityLine read(Form form, Matcher match, String file, String line) {
    String name = match.group("name");
    String rest = line.substring(match.end());
    Optional<TestCase.Status> status =
        switch (match.group("status")) {
          case "PASS" -> Optional.of(TestCase.Status.PASSED);
          case "FAIL" -> Optional.of(TestCase.Status.FAILED);
          case "IGNORE" -> Optional.of(TestCase.Status.SKIPPED);
          default -> Optional.empty();
        };
    boolean endsWell =
        rest.isEmpty() || (rest.startsWith(":") && !match.group("status").equals("PASS"));
    // Loggers too write "(file.c:12) text", so there only the name tells.
    boolean looksLikeATest =
        form == Form.IAR_WORKBENCH
            || TEST_NAME.matcher(name).matches()
            || (form != Form.ECLIPSE
                && SOURCE_FILE.matcher(file).find()
                && USUAL_NAME.matcher(name).matches());
    // A fixture that is not verbose prints a mark for each test, on the same line.
    String path =
        form == Form.DEFAULT && name.startsWith("TEST(")
            ? MARKS.matcher(file).replaceFirst("")
            : file;
    return new UnityLine(
        match.start(),
        new TestCase.Source(path, Integer.parseInt(match.group("line"))),
        name,
        status,
        rest.replaceFirst("^:", "").strip(),
        endsWell && looksLikeATest);
  }

  /** Nothing for INFO. */
  Optional<TestCase> toCase(String caseName, Optional<Duration> time) {
    return status.map(
        known -> new TestCase(caseName, known, message, "", Optional.of(source), time));
  }
}
