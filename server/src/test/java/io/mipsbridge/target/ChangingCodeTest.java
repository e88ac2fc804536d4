package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Trap;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What each value of {@code cache-code} keeps, and that nothing stale is shown. */
@SideBySide
class ChangingCodeTest {
  // It uses its start-up code as a buffer, and then replaces a function that has run.
  private static final Assembly PROGRAM =
      Assembly.of(
          """
      init:     li $4, 1; jal overlay; nop
      ready:    la $9, init; li $8, 77; sw $8, 0($9)
                la $9, overlay; lw $8, other; sw $8, 0($9); synci 0($9)
      replaced: jal overlay; nop
      done:     break 1023
      overlay:  addiu $4, 1
                jr $31; nop
      other:    addiu $4, 40
      """);

  @OnEveryMonitor
  void codeThatTheProgramOverwritesIsShownAndRunAsItIsNow(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      for (Controls controls : List.of(Settings.DEFAULT, Settings.CACHE_CODE_OFF)) {
        desk.target.apply(controls);
        desk.load(PROGRAM).step();
        desk.runTo("overlay");
        desk.runTo("ready");
        desk.runTo("replaced");
        assertThat(desk.word(desk.at("init"))).isEqualTo(77);
        assertThat(desk.word(desk.at("overlay"))).isEqualTo(Ticking.word(desk, desk.at("other")));
        desk.runTo("overlay");
        assertThat(desk.run()).isEqualTo(new Outcome.Exited(42));
      }
    }
  }

  @OnEveryMonitor
  void aBreakpointThatTheProgramOverwritesIsReportedAtTheNextStopAndSetAgain(
      MonitorProfile profile) {
    Assembly program =
        Assembly.of(
            """
    la $9, overlay; lw $8, other; sw $8, 0($9); synci 0($9)
    li $4, 2; jal overlay; nop
    passed:  jal overlay; nop
    break 1023
    overlay: addiu $4, 1
    jr $31; nop
    other:   addiu $4, 20
    """);
    try (Desk desk = Desk.attachedTo(profile).load(program)) {
      Trap overwritten = desk.breakAt(desk.at("overlay"));
      desk.runTo("passed");
      assertThat(desk.notices)
          .singleElement()
          .asString()
          .contains("overwritten the breakpoint at " + desk.at("overlay"));
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("overlay"));
      desk.remove(overwritten);
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(42));
      assertThat(desk.notices).hasSize(1);

      desk.load(program).breakAt(desk.at("overlay"));
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(42));
      assertThat(desk.notices).as("an exit is a stop too").hasSize(2);
    }
  }

  @Test
  void onlyThePromiseKeepsCodeAcrossARun() {
    assertThat(sentToReadCodeAfterARun(Settings.CACHE_CODE_ON)).isEmpty();
    assertThat(sentToReadCodeAfterARun(Settings.DEFAULT)).isNotEmpty();
    assertThat(sentToReadCodeAfterARun(Settings.CACHE_CODE_OFF)).isNotEmpty();
  }

  private static String sentToReadCodeAfterARun(Controls controls) {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      desk.target.apply(controls);
      desk.load(PROGRAM).runTo("overlay");
      desk.word(desk.at("overlay"));
      desk.runTo("ready");
      desk.cable.takeSent();
      assertThat(desk.word(desk.at("overlay"))).isEqualTo(Ticking.word(desk, desk.at("overlay")));
      return desk.cable.takeSent();
    }
  }

  @OnEveryMonitor
  void aLocalThatAHandlerChangesDuringAStepIsFresh(MonitorProfile profile) {
    Assembly counting =
        Assembly.of(
            Ticking.HOOK
                + """
                mfc0 $8, $9; addiu $8, 300; mtc0 $8, $11
                mfc0 $8, $12; ori $8, 0x8001; mtc0 $8, $12
        here:   nop; nop; nop; nop; nop
        vector: mfc0 $26, $13; andi $26, 0x7c; beqz $26, tick; lui $26, 0xbfc0
                lw $26, 0x530($26); jr $26; nop
        tick:   mfc0 $26, $9; addiu $26, 300; mtc0 $26, $11
                lw $26, 0($29); addiu $26, 1; sw $26, 0($29); eret
        jump:   j vector
        """);
    try (Desk desk = Desk.attachedTo(profile).load(counting)) {
      desk.target.apply(Settings.STEP_INTERRUPTS_ON);
      desk.runTo("here");
      for (int i = 0; i < 3; i++) {
        int before = desk.word(Assembly.STACK);
        desk.step();
        assertThat(desk.word(Assembly.STACK))
            .isEqualTo(Ticking.word(desk, Assembly.STACK))
            .isGreaterThan(before);
      }
    }
  }
}
