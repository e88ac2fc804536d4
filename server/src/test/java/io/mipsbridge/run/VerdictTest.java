package io.mipsbridge.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static ConsoleReader reader(List<String> expected, List<String> forbidden) {
    return new ConsoleReader(
        new Criteria(
            Duration.ZERO,
            expected.stream().map(Pattern::compile).toList(),
            forbidden.stream().map(Pattern::compile).toList(),
            CaseFormat.AUTO));
  }

  private static ConsoleReader expecting(String... expected) {
    return reader(List.of(expected), List.of("ERROR"));
  }

  @ParameterizedTest
  @CsvSource({
    "W00;status:0, 0",
    "W11;process:1;status:11, 17",
    "W00;status:100, 1",
    "Wff;status:ffffffff, 255",
    "W00;status:80000000, 1",
    "X8f;process:1, 1",
    "W00, 1"
  })
  void onlyACodeThatIsKnownToBeZeroGivesZero(String packet, int exitCode) {
    StopReply.Exited exited = (StopReply.Exited) StopReply.parse(packet).orElseThrow();
    assertThat(Verdict.ofExit(exited.code(), expecting()).exitCode()).isEqualTo(exitCode);
  }

  @Test
  void anExpectedLineStandsInForALostCodeButNotForABadOne() {
    ConsoleReader console = expecting("DONE");
    console.add("DONE\n");
    assertThat(Verdict.ofExit(OptionalInt.empty(), console).exitCode()).isZero();
    assertThat(Verdict.ofExit(OptionalInt.of(3), console).exitCode()).isEqualTo(3);
  }

  @Test
  void everyExpectedPatternMustMatch() {
    ConsoleReader console = expecting("one", "two");
    console.add("two\n");
    assertThat(console.patterns().haveDecided()).isFalse();
    assertThat(Verdict.ofExit(OptionalInt.of(0), console).message())
        .isEqualTo("exited, but --expect 'one' never matched");
  }

  @Test
  void aLineThatIsSplitIsJudgedWhole() {
    ConsoleReader console = expecting("DONE");
    console.add("DONE with ER");
    console.tick();
    assertThat(console.patterns().haveDecided()).isFalse();
    console.add("ROR\n");
    assertThat(Verdict.ofPatterns(console).message())
        .isEqualTo("--fail-on 'ERROR' matched: DONE with ERROR");
  }

  @Test
  void theEndOfALineWithNoNewlineCountsOnceTheConsoleIsQuiet() {
    ConsoleReader console = expecting("^login: $");
    console.add("log");
    console.tick();
    console.add("in: ");
    console.tick();
    assertThat(console.patterns().haveDecided()).isFalse();
    console.tick();
    assertThat(console.patterns().allExpectedSeen()).isTrue();
  }

  @Test
  void aMatchIsFoundAnywhereInAnEndlessLineWhoseCutsAreNeitherStartNorEnd() {
    for (int before = 8180; before < 8200; before++) {
      ConsoleReader console = reader(List.of("needle"), List.of("^x", "x$"));
      console.add("a" + "x".repeat(before) + "needle" + "x".repeat(20_000) + "z\n");
      assertThat(Verdict.ofPatterns(console).exitCode()).isZero();
      assertThat(console.patterns().allExpectedSeen()).isTrue();
    }
  }

  @Test
  void theFirstFailureDecidesAndABenchErrorHidesNone() {
    Verdict pass = Verdict.ofExit(OptionalInt.of(0), expecting());
    Verdict bench = Verdict.bench("no board");
    assertThat(Verdict.combine(List.of(pass, pass))).isZero();
    assertThat(Verdict.combine(List.of(pass, bench))).isEqualTo(125);
    assertThat(Verdict.combine(List.of(bench, Verdict.fault(11, ""), Verdict.fault(4, ""))))
        .isEqualTo(139);
  }

  @Test
  void anUnknownSignalDoesNotWrapAround() {
    assertThat(Verdict.fault(128, "").exitCode()).isEqualTo(255);
  }
}
