package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every program ends with 7, and the register that is not meant holds 0 where C allows it. */
@SideBySide
class CompiledExitTest {
  private static final Outcome SEVEN = new Outcome.Exited(7);
  private static final String TO_MONITOR = "li $8, 0xbfc00500; lw $8, 32($8); jr $8";
  private static final String FALLS_THROUGH = "jal main; _exit: " + TO_MONITOR;

  private static final Map<String, String> STARTS =
      Map.of(
          "main falls into _exit",
          FALLS_THROUGH,
          "main's result is moved",
          "jal main; move $4, $2; _exit: " + TO_MONITOR,
          "main falls into a loop",
          "jal main; _exit: b _exit",
          "PMON's, with a pointer to the table",
          "jal main; j _exit; _exit: lw $8, table; lw $8, 32($8); jr $8;"
              + " .data; table: .word 0xbfc00500; .text");

  private static final String COMMON =
      """
      void _exit(int);
      volatile int answer = 41;
      __attribute__((noipa)) int is(int guess) { return answer == guess; }
      """;
  private static final String POINTER = "a function pointer";
  private static final Map<String, String> MAINS =
      Map.of(
          "a return",
          "int main(void) { return is(0) + 7; }",
          "a tail call",
          "void main(void) { _exit(is(42) ? 0 : 7); }",
          "a return beside a tail call",
          "__attribute__((noipa)) void die(int code) { _exit(code); }"
              + " int main(void) { if (is(42)) die(1); return is(0) + 7; }",
          "the monitor's table",
          "void main(void) { ((void (**)(int)) 0xbfc00500)[8](is(42) ? 0 : 7); }",
          POINTER,
          "void (*volatile leave)(int) = _exit; void main(void) { leave(is(42) ? 0 : 7); }");

  static Stream<Arguments> builds() {
    return STARTS.keySet().stream()
        .sorted()
        .flatMap(start -> Stream.of("-O0", "-O2", "-Os").map(level -> Arguments.of(start, level)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("builds")
  void theCodeIsRightOrUnknown(String start, String level) {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      MAINS.forEach(
          (way, main) -> {
            Compiled program = Compiled.of(STARTS.get(start), COMMON + main, level);
            // A tail call through a pointer leaves the same pc, ra and sp as main's return.
            Outcome expected =
                way.equals(POINTER) && !level.equals("-O0") && !start.contains("moved")
                    ? new Outcome.ExitedAmbiguously()
                    : SEVEN;
            assertThat(program.loadOn(desk).run()).as("%s, loaded", way).isEqualTo(expected);
            assertThat(program.startOn(desk).run()).as("%s, started", way).isEqualTo(expected);
            if (!start.contains("loop")) {
              assertThat(program.stripped().loadOn(desk).run())
                  .as("%s, stripped", way)
                  .isEqualTo(expected);
            }
          });
    }
  }

  @Test
  void aTailCallThatIsSteppedKeepsItsCode() {
    Compiled program = Compiled.of(FALLS_THROUGH, COMMON + MAINS.get("a tail call"), "-O2");
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Address entry = program.image().entry();
      for (Motion motion : List.of(new Motion.Step(), new Motion.Range(entry, entry.plus(512)))) {
        program.loadOn(desk);
        assertThat(
                Stream.generate(() -> desk.target.resume(motion, 0))
                    .limit(50)
                    .filter(Outcome::isEnd)
                    .findFirst())
            .contains(SEVEN);
      }
    }
  }

  @Test
  void codeThatFallsIntoTheExitIsNotTakenForMainsReturn() {
    Compiled program =
        Compiled.of(
            "jal main; j _exit; .globl abort; abort: li $4, 7; _exit: " + TO_MONITOR,
            COMMON + "void abort(void); void main(void) { if (!is(42)) abort(); }",
            "-O2");
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      assertThat(List.of(program.loadOn(desk).run(), program.startOn(desk).run()))
          .containsOnly(SEVEN);
    }
  }

  @Test
  void aReturnIntoAnUnusualExitIsNeverTakenForSuccess() {
    String main = "int main(void) { return 7; }";
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Compiled intoABreak = Compiled.of("li $4, 0; jal main; _exit: break 1023", main, "-O2");
      assertThat(intoABreak.startOn(desk).run()).isEqualTo(SEVEN);
      Compiled neverCalled =
          Compiled.of("li $4, 0; la $31, _exit; j main; _exit: " + TO_MONITOR, main, "-O2");
      assertThat(neverCalled.startOn(desk).run()).isEqualTo(new Outcome.ExitedAmbiguously());
    }
  }

  @OnEveryMonitor
  void aPayloadThatLooksLikeAnExitIsLeftAlone(MonitorProfile profile) {
    Compiled flasher =
        Compiled.of(
            FALLS_THROUGH,
            """
            const unsigned constant[] = {0x3c08bfc0, 0x8d080520, 0x01000008, 0, 1, 2, 3, 4};
            unsigned variable[] = {0x3c08bfc0, 0x8d080520, 0x0100f809, 0, 1, 2, 3, 4};
            int main(void) {
              const volatile unsigned *a = constant, *b = variable;
              return a[2] == 0x01000008 && b[2] == 0x0100f809 ? 7 : 1;
            }
            """,
            "-O0");
    try (Desk desk = Desk.attachedTo(profile)) {
      assertThat(flasher.loadOn(desk).run()).isEqualTo(SEVEN);
      assertThat(flasher.startOn(desk).run()).isEqualTo(SEVEN);
    }
  }
}
