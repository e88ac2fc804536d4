package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SideBySide
class ExitTest {
  private static final String FIND_EXIT = "lui $25, 0xbfc0; lw $25, 0x520($25)\n";

  /** Each ends with 42, while the register that is not meant holds 0. */
  private static final Map<String, Assembly> WAYS =
      Map.of(
          "break 1023", Assembly.of("li $2, 0; li $4, 42; break 1023"),
          "a call with the code in its slot",
              Assembly.of("li $2, 0; li $4, 0\n" + FIND_EXIT + "jalr $25; li $4, 42"),
          "a tail call",
              Assembly.of("li $2, 0; li $4, 42; jal 1f; nop; 1:" + FIND_EXIT + "jr $25; nop"),
          "a pointer to the table",
              Assembly.of(
                  """
          li $2, 0; li $4, 42; la $8, table; lw $8, 0($8); addiu $8, 32; lw $8, 0($8); move $25, $8; jalr $25; nop
          table: .word 0xbfc00500
          """),
          "main returning into the exit",
              Assembly.of(
                  "jal main; li $4, 0\n" + FIND_EXIT + "jr $25; nop; main: jr $31; li $2, 42"),
          "main's result moved to a0",
              Assembly.of(
                  "jal main; li $4, 0; addiu $4, $2, 42\n"
                      + FIND_EXIT
                      + "jr $25; nop; main: jr $31; li $2, 0"));

  @OnEveryMonitor
  void theRealCodeIsCaughtWhetherTheProgramRunsOrIsStepped(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      WAYS.forEach(
          (way, program) -> {
            assertThat(desk.load(program).run()).as(way).isEqualTo(new Outcome.Exited(42));
            desk.assertProgramIsIntact();
            desk.load(program);
            assertThat(
                    Stream.generate(desk::step)
                        .limit(20)
                        .dropWhile(Outcome.TRAPPED::equals)
                        .findFirst())
                .as(way)
                .contains(new Outcome.Exited(42));
          });
    }
  }

  @OnEveryMonitor
  void reachingExitEndsTheProgramWithItsWholeCode(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      for (String text :
          List.of(
              "li $2, 0; jal _exit; li $4, 256; _exit: b _exit; nop",
              "jal main; li $4, 0; _exit: b _exit; nop; main: jr $31; li $2, 256")) {
        desk.load(text).target.exitFunctionIsAt(Optional.of(desk.at("_exit")));
        assertThat(desk.run()).as(text).isEqualTo(new Outcome.Exited(256));
      }
    }
  }

  @OnEveryMonitor
  void anExitThatWasNotForeseenIsNeverTakenForSuccessAndLeavesNoBreakpoint(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      Assembly hidden =
          Assembly.of(
              "li $4, 42\n"
                  + FIND_EXIT
                  + "xori $25, 1; xori $25, 1; jalr $25; nop; never: li $8, 1");
      Outcome expected =
          profile == MonitorProfile.PMON
              ? Outcome.EXITED_WITH_UNKNOWN_CODE
              : new Outcome.Exited(42);
      for (int round = 0; round < 2; round++) {
        desk.load(hidden).breakAt(desk.at("never"));
        assertThat(desk.run()).isEqualTo(expected);
        desk.assertProgramIsIntact();
      }
      assertThat(desk.notices)
          .hasSize(profile == MonitorProfile.PMON ? 2 : 0)
          .allMatch(text -> text.contains("exit code is unknown"));
    }
  }

  @Test
  void aCallThatOnlyLookedLikeTheExitStopsTheProgramOnce() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load(
                """
        li $4, 0; li $16, 1000; la $17, methods - 32
        again: move $8, $17; xori $8, 0; lw $25, 32($8); jalr $25; addiu $16, -1; bnez $16, again; nop
        break 1023
        count: jr $31; addiu $4, 1
        methods: .word count, 0xbfc00500
        """)) {
      desk.cable.takeSent();
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(1000));
      // It also stops where it enters the loop, which might have been a way into that exit.
      assertThat(desk.cable.takeSent().split(" c 1 ")).hasSize(4);
    }
  }
}
