package io.mipsbridge.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasesTest {
  static ConsoleReader read(CaseFormat format, String text) {
    ConsoleReader console =
        new ConsoleReader(new Criteria(Duration.ZERO, List.of(), List.of(), format));
    console.add(text);
    console.finish();
    return console;
  }

  static List<String> casesOf(ConsoleReader console) {
    return console.cases().listed().stream()
        .map(
            test ->
                test.status()
                    + "|"
                    + test.name()
                    + "|"
                    + test.message()
                    + test.source().map(source -> "|" + source).orElse(""))
        .toList();
  }

  @Test
  void tapGivesACaseForEachTestWithItsDiagnostics() {
    ConsoleReader console =
        read(
            CaseFormat.AUTO,
            """
            TAP version 14
            ok 1 - adds \\# signs
            not ok 2 divides
              ---
              got: 3
              ...
            # a hint
            ok 3 # SKIP no FPU
            not ok 4 - later # TODO soon
                1..1
                ok 1 - inner
            ok
            okay then
            1..5
            """);
    assertThat(casesOf(console))
        .containsExactly(
            "PASSED|adds # signs|",
            "FAILED|divides|not ok 2",
            "SKIPPED|test 3|no FPU",
            "SKIPPED|later|TODO soon",
            "PASSED|test 5|");
    assertThat(console.cases().failures().get(0).detail())
        .isEqualTo("  ---\n  got: 3\n  ...\n# a hint\n");
    assertThat(console.incomplete()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1..3/ok 1/ok 2|the TAP plan has 3 tests, but 2 reported",
        "1..1/ok 1/ok 2|the TAP plan has 1 test, but 2 reported",
        "1..2/ok 1/ok 1|TAP test 2 never reported",
        "ok 1/ok 2|the TAP output has no plan",
        "1..1/ok 1/1..1|the TAP output has more than one plan",
        "1..1/ok 1/Bail out! no RAM|TAP: Bail out! no RAM",
        "not ok|1 of 1 case failed",
        "1..2/ok 1/ok 0|TAP test 2 never reported",
        "1..1/ok 123456789012345678901|TAP test 1 never reported",
        "ok 1/1..2/ok 2|the TAP plan stands between tests",
        "1..1/    Bail out! \\# 3/ok 1|TAP: Bail out! # 3",
        "[ 9.5] TAP version 14/[10.0] 1..1/[10.1] not ok 1|1 of 1 case failed",
        "t.c:1:a:PASS|Unity's summary line never came",
        "t.c:1:a:PASS/2 Tests 1 Failures 0 Ignored|Unity counted 1 failure, but 0 could be read"
      })
  void outputThatIsFailingOrCutShortFailsAProgramThatExitsWithZero(String lines, String why) {
    Verdict verdict =
        Verdict.ofExit(OptionalInt.of(0), read(CaseFormat.AUTO, lines.replace('/', '\n')));
    assertThat(verdict.exitCode()).isEqualTo(1);
    assertThat(verdict.message()).startsWith(why);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ok/ok 200|0",
        "ok/ok/1..2|2",
        "ok/1..2/ok/ok|2",
        "ok 2/ok 1/1..2|2",
        "ok 1/  ---/  log: >/    Bail out!/  .../1..1|1",
        "we speak TAP version 14|0",
        "ok booted/ok 1/1..1|1",
        "1..0 # SKIP no FPU|1"
      })
  void aStrayOkIsNoTest(String lines, int cases) {
    ConsoleReader console = read(CaseFormat.AUTO, lines.replace('/', '\n'));
    assertThat(console.cases().total()).isEqualTo(cases);
    assertThat(console.incomplete()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "not ok 1 - fpu # SKIP none;SKIPPED|fpu|none",
        "ok 1 - fpu #sKiPped: a \\# b;SKIPPED|fpu|a # b",
        "not ok 1 # TODO: c:\\\\d\\e;SKIPPED|test 1|TODO: c:\\d\\e",
        "ok 1 - early # TODO;PASSED|early|",
        "not ok 1 - a \\# SKIP;FAILED|a # SKIP|not ok 1",
        "not ok 1 - a \\\\# SKIP;SKIPPED|a \\|",
        "not ok 1 - a \\\\\\# SKIP;FAILED|a \\# SKIP|not ok 1",
        "not ok 1 - a # b # SKIP;FAILED|a # b # SKIP|not ok 1",
        "not ok 1 - bug #7 # SKIP;SKIPPED|bug #7|",
        "not ok 1 - page.html#skip;FAILED|page.html#skip|not ok 1",
        "not ok 1 - C# todo list;FAILED|C# todo list|not ok 1"
      })
  void tapDirectivesAndEscapes(String line, String expected) {
    ConsoleReader console = read(CaseFormat.AUTO, "1..1\n" + line);
    assertThat(casesOf(console)).containsExactly(expected);
    assertThat(console.incomplete()).isEmpty();
  }

  @Test
  void aFormatCanBeRequiredOrIgnored() {
    assertThat(read(CaseFormat.TAP, "hello\n").incomplete()).isPresent();
    assertThat(read(CaseFormat.UNITY, "hello\n").incomplete()).isPresent();
    assertThat(read(CaseFormat.GTEST, "hello\n").incomplete()).isPresent();
    assertThat(read(CaseFormat.ZTEST, "hello\n").incomplete()).isPresent();
    assertThat(read(CaseFormat.NONE, "not ok 1\n").cases().total()).isZero();
  }

  @Test
  void unityGivesACaseForEachTestWithItsPlace() {
    ConsoleReader console =
        read(
            CaseFormat.AUTO,
            """
            ../t.c:10:adds:PASS (12 ms)
            C:\\src\\t.c:21:divides("a:b"):FAIL: Expected 1 Was 2. x:3:y:PASS
            t.c:25:chats:INFO: hello
            t.c:30:later:IGNORE
            ..!.../t.c:40:TEST(math, roots):FAIL: Expected TRUE
            TEST(math, sums) PASS
            TEST(math, logs)t.c:50::FAIL: Expected 3
            IGNORE_TEST(math, sines)

            -----------------------
            7 Tests 3 Failures 2 Ignored\s
            FAIL
            """);
    assertThat(casesOf(console))
        .containsExactly(
            "PASSED|adds||../t.c:10",
            "FAILED|divides(\"a:b\")|Expected 1 Was 2. x:3:y:PASS|C:\\src\\t.c:21",
            "SKIPPED|later||t.c:30",
            "FAILED|TEST(math, roots)|Expected TRUE|../t.c:40",
            "PASSED|TEST(math, sums)|",
            "FAILED|TEST(math, logs)|Expected 3|t.c:50",
            "SKIPPED|TEST(math, sines)|");
    assertThat(console.cases().listed().get(0).time()).contains(Duration.ofMillis(12));
    assertThat(console.incomplete()).isEmpty();
  }

  @Test
  void aFailureAfterAFloodOfPassesIsStillListed() {
    ConsoleReader console =
        read(CaseFormat.TAP, "ok\n".repeat(12_000) + "not ok - last\n1..12001\n");
    assertThat(console.cases().total()).isEqualTo(12_001);
    assertThat(casesOf(console)).hasSize(10_001).last().isEqualTo("FAILED|last|not ok 12001");
  }
}
