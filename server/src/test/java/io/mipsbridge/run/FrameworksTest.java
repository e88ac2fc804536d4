package io.mipsbridge.run;

import static io.mipsbridge.run.CasesTest.casesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameworksTest {
  private static final List<String> PREFIXES =
      List.of(
          "",
          "uart: ",
          "I (%d) app: ",
          "[00:00:%02d.000,000] <inf> app: ",
          "[%5d.250000] ",
          "12:30:%02d:",
          "12:30:%02d log.c:7: ");

  private static ConsoleReader read(String text) {
    return CasesTest.read(CaseFormat.AUTO, text);
  }

  /** Behind every prefix the output is whole, and has these cases. */
  private static void assertCases(String text, String... expected) {
    List<String> lines = text.lines().toList();
    for (String prefix : PREFIXES) {
      ConsoleReader console =
          read(
              IntStream.range(0, lines.size())
                  .mapToObj(at -> prefix.formatted(at) + lines.get(at))
                  .collect(Collectors.joining("\n")));
      assertThat(casesOf(console)).as(prefix).containsExactly(expected);
      assertThat(console.incomplete()).as(prefix).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s:%d:%s:",
        "(%s:%d) %s:",
        "file://%s:%d %s:",
        "<SRCREF line=%2$d file=\"%1$s\">%3$s</SRCREF> "
      })
  void unityInEachOfItsForms(String place) {
    String call = "test_splits(\"a.c:3:b:FAIL:\", (1))";
    assertCases(
        String.join(
            "\n",
            "sum: 3 " + place.formatted("t.c", 8, "test_adds") + "PASS (3 ms)",
            place.formatted("t.c", 9, call) + "INFO: u.c:1:x:FAIL",
            place.formatted("t.c", 9, call) + "PASS",
            place.formatted("C:\\My Tests (old)\\t.c", 12, "test_divides")
                + "FAIL: Expected 1 Was 2",
            place.formatted("/my tests/t.c", 15, "test_later") + "IGNORE",
            "4 Tests 1 Failures 1 Ignored ",
            place.formatted("suite", 2, "mean of 1:2") + "PASS",
            "1 Tests 0 Failures 0 Ignored "),
        "PASSED|test_adds||t.c:8",
        "PASSED|" + call + "||t.c:9",
        "FAILED|test_divides|Expected 1 Was 2|C:\\My Tests (old)\\t.c:12",
        "SKIPPED|test_later||/my tests/t.c:15",
        "PASSED|mean of 1:2||suite:2");
  }

  @Test
  void aVerboseFixtureMayTalkBetweenANameAndItsResult() {
    assertCases(
        """
        Unity test run 1 of 1
        TEST(m, a)hello
        sum: 3 PASS
        TEST(m, b)t.c:4::INFO: hello
         PASS (1 ms)
        TEST(m, c)crc PASS
        t.c:5::FAIL: no PASS
        TEST(m, d)t.c:6:TEST(m, d):IGNORE
        4 Tests 1 Failures 1 Ignored
        """,
        "PASSED|TEST(m, a)|",
        "PASSED|TEST(m, b)|",
        "FAILED|TEST(m, c)|no PASS|t.c:5",
        "SKIPPED|TEST(m, d)||t.c:6");
  }

  @Test
  void aUnityFailureThatTheTestExpectedIsAPass() {
    assertCases(
        "t.c:9:a(3):FAIL: Expected TRUEt.c:7:a(3):PASS\n1 Tests 0 Failures 0 Ignored",
        "PASSED|a(3)||t.c:7");
  }

  @Test
  void aResultAtEitherEndOfAnOverlongLineIsRead() {
    String talk = "x ".repeat(20_000);
    ConsoleReader console =
        read(talk + "t.c:1:a:PASS\nt.c:2:b:FAIL:" + talk + "\n2 Tests 1 Failures 0 Ignored");
    assertThat(console.cases().listed()).extracting(TestCase::name).containsExactly("a", "b");
    assertThat(console.incomplete()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12:30:45:selftest:FAIL",
        "[12:30:45:test:PASS",
        "i2c:0:probe:FAIL",
        "main.c:20: radio:PASS",
        "E (main.c:20) radio:FAIL",
        "net.c:4:connect:FAILED to start",
        "PASS - crc in 0.001 seconds",
        "START - motor",
        "i2c:0:test:FAIL",
        "see TEST(m, a)\ncrc PASS",
        "Running test suite x",
        "[FAILED] a.service",
        "disk.c:3: Failure"
      })
  void aLogLineIsNoCase(String line) {
    assertCases(line);
    assertCases(
        line + "\nt.c:1:a:PASS\n" + line + "\n1 Tests 0 Failures 0 Ignored", "PASSED|a||t.c:1");
  }

  @Test
  void googleTestGivesACaseForEachTestAndNoneForItsLists() {
    String text =
        """
        [==========] Running 3 tests from 2 test suites.
        [ RUN      ] M.adds
        sum: 3 [       OK ] M.adds (12 ms)
        [ DISABLED ] M.DISABLED_later
        [ RUN      ] M.roots
        m.cc:7: Skipped
        no FPU
        [  SKIPPED ] M.roots (0 ms)
        [ RUN      ] All/P.halves/1
        p.cc:9: Failure
        Value of: even
          Actual: false
        [  FAILED  ] All/P.halves/1, where GetParam() = 3 (0 ms)
        [==========] 3 tests from 2 test suites ran. (12 ms total)
        [  PASSED  ] 1 test.
        [  SKIPPED ] 1 test, listed below:
        [  SKIPPED ] M.roots
        [  FAILED  ] 1 test, listed below:
        [  FAILED  ] All/P.halves/1, where GetParam() = 3
        [  FAILED  ] M: SetUpTestSuite or TearDownTestSuite
        """;
    assertCases(
        text,
        "PASSED|M.adds|",
        "SKIPPED|M.DISABLED_later|disabled",
        "SKIPPED|M.roots|no FPU|m.cc:7",
        "FAILED|All/P.halves/1|Value of: even|p.cc:9",
        "FAILED|M|SetUpTestSuite or TearDownTestSuite failed");
    assertThat(read(text).cases().listed().get(0).time()).contains(Duration.ofMillis(12));
    assertThat(read(text).cases().failures().get(0).detail())
        .isEqualTo("Value of: even\n  Actual: false\n");
    assertThat(read(text + text).incomplete()).isEmpty();
  }

  @Test
  void ztestTakesItsCasesFromTheSummaryOnlyIfItPrintedNoOthers() {
    String start = "Running TESTSUITE m\n";
    String tests =
        """
        START - test_adds
        PASS - carry
        sum: 3 PASS - test_adds in 1.012 seconds
        START - test_divides

            Assertion failed at src/m.c:17: m_test_divides: (q not equal to 2)
         FAIL - test_divides in 0.000 seconds
        """;
    String end =
        """
        TESTSUITE m failed.
        SUITE FAIL -  50.00% [m]: pass = 1, fail = 1, skip = 0, total = 2 duration = 1.012 seconds
         - PASS - [m.test_adds] duration = 1.012 seconds
         - FLAKY - [m.test_divides] - (Failed 1 of 2 attempts) - duration = 0.000 seconds
        PROJECT EXECUTION FAILED
        """;
    assertCases(
        start + tests + end,
        "PASSED|m.test_adds|",
        "FAILED|m.test_divides|(q not equal to 2)|src/m.c:17");
    assertCases(start + end, "PASSED|m.test_adds|", "FAILED|m.test_divides|");
    assertThat(read(start + tests + end).cases().listed().get(0).time())
        .contains(Duration.ofMillis(1012));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Unity test run 1 of 1/5 Tests 0 Failures 1 Ignored|4|1",
        "uart: ..!../uart: 5 Tests 0 Failures 1 Ignored|4|1",
        "[==========] 5 tests from 1 test suite ran./[  PASSED  ] 4 tests./[  SKIPPED ] 1 test.|4|1",
        "[==========] Running 2 tests from 1 test suite./e.cc:1: Skipped/[==========] 2 tests from 1 test suite ran./[  PASSED  ] 2 tests.|0|2",
        "SUITE PASS - 100.00% [m]: pass = 4, fail = 0, skip = 1, total = 5/PROJECT EXECUTION SUCCESSFUL|4|1",
        "Running test suite m/START - a/PASS - a/Test suite m succeeded/PROJECT EXECUTION SUCCESSFUL|1|0"
      })
  void quietOutputPassesWithTheSummarysCounts(String lines, int passed, int skipped) {
    ConsoleReader console = read(lines.replace('/', '\n'));
    assertThat(Stream.of(TestCase.Status.values()).map(console.cases()::count))
        .containsExactly((long) passed, 0L, (long) skipped);
    assertThat(console.incomplete()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "t.c:1:a:PASS/2 Tests 0 Failures 0 Ignored|Unity counted 2 passed tests, but 1 could be read",
        "t.c:1:a:PASS/i2c:0:probe:PASS/2 Tests 0 Failures 0 Ignored|Unity counted 2 passed tests",
        "t.c:1:a:PASS/t.c:2:b:PASS/1 Tests 0 Failures 0 Ignored|Unity counted 1 passed test, but 2 were read",
        "1 Tests 0 Failures 1 Ignored|Unity counted 1 skipped test",
        "Unity test run 1 of 1/TEST(m, a) PASS/2 Tests 0 Failures 0 Ignored|Unity counted 2 passed tests",
        "Unity test run 1 of 1/...|Unity's summary line never came",
        "Unity test run 1 of 2/./1 Tests 0 Failures 0 Ignored|Unity's last run never came",
        "[ RUN      ] M.a|GoogleTest's result for M.a never came",
        "[ RUN      ] M.a/[       OK ] M.a|GoogleTest's summary never came",
        "[==========] 1 test from 1 test suite ran.|GoogleTest's count of passes never came",
        "[==========] 2 tests from 1 test suite ran./[  PASSED  ] 1 test.|GoogleTest counted 1 failure",
        "[==========] Running 1 test from 1 test suite./[==========] 1 test from 1 test suite ran./[  PASSED  ] 1 test.|GoogleTest counted 1 passed test",
        "e.cc:1: Failure/[==========] 1 test from 1 test suite ran./[  PASSED  ] 1 test.|GoogleTest reported a failure",
        "Running TESTSUITE m/START - a|ztest's result for m.a never came",
        "Running TESTSUITE m/TESTSUITE m succeeded|ztest's PROJECT EXECUTION line never came",
        "Running TESTSUITE m/ PASS - a in 0.001 seconds/SUITE PASS - 100.00% [m]: pass = 2, fail = 0, skip = 0,/PROJECT EXECUTION SUCCESSFUL|ztest counted 2 passed tests",
        "PROJECT EXECUTION FAILED|ztest reported a failure"
      })
  void outputThatDisagreesWithItselfFails(String lines, String why) {
    Verdict verdict = Verdict.ofExit(OptionalInt.of(0), read(lines.replace('/', '\n')));
    assertThat(verdict.kind()).isEqualTo(Verdict.Kind.INCOMPLETE);
    assertThat(verdict.message()).startsWith(why);
  }
}
