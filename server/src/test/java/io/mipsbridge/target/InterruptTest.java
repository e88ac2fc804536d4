package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@SideBySide
class InterruptTest {
  private static final Assembly SPIN =
      Assembly.of(
          """
      li $16, 77; li $8, 1
      spin: addiu $9, 1; addiu $10, 1; bnez $8, spin; nop
      after: nop
      forever: addiu $9, 1; b forever; nop
      end:
      """);

  @OnEveryMonitor
  void ctrlCDuringARangeStepStopsInsideTheRangeAndLeavesNoBreakpoint(MonitorProfile profile) {
    try (Desk desk =
        new Desk(Desk.board(profile).withDebugButtonOnCtrlC(true)).attach().load(SPIN)) {
      Motion.Range range = new Motion.Range(Assembly.START, desk.at("after"));
      CompletableFuture<Outcome> outcome = desk.begin(range);
      desk.interrupts.request();
      assertThat(outcome.join()).isEqualTo(Outcome.INTERRUPTED);
      assertThat(range.contains(desk.pc())).isTrue();
      desk.assertProgramIsIntact();
      desk.runTo("spin");
      desk.set(Desk.T0, 0);
      desk.runTo("forever");
    }
  }

  @OnEveryMonitor
  void aBoardThatCtrlCCannotStopIsExplainedAndAwaited(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(SPIN)) {
      desk.runTo("spin");
      desk.breakAt(desk.at("after"));
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      desk.interrupts.request();
      Desk.await(() -> !desk.notices.isEmpty());
      assertThat(desk.notices)
          .singleElement()
          .asString()
          .contains("debug (interrupt) button", "Still waiting");
      assertThat(outcome).isNotDone();

      desk.board.pressDebugButton();
      if (profile == MonitorProfile.PMON_COGENT || profile == MonitorProfile.IDT) {
        // These two now read the ^C, and drop to a prompt from which there is no way back.
        assertThat(outcome.join()).isEqualTo(new Outcome.Terminated(Stop.SIGINT));
        desk.assertProgramIsIntact();
        return;
      }
      assertThat(outcome.join()).isEqualTo(Outcome.INTERRUPTED);
      assertThat(desk.get(Register.general(16))).isEqualTo(77);
      assertThat(desk.get(Register.SP)).isEqualTo(Assembly.STACK.value());
      desk.assertProgramIsIntact();
      desk.set(Desk.T0, 0);
      desk.runTo("after");
    }
  }

  @Test
  void ctrlCDuringARangeStepWithNoExitNeedsNoButton() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(SPIN)) {
      desk.set(Register.PC, desk.at("forever").value());
      CompletableFuture<Outcome> outcome =
          desk.begin(new Motion.Range(desk.at("forever"), desk.at("end")));
      desk.interrupts.request();
      assertThat(outcome.join()).isEqualTo(Outcome.INTERRUPTED);
      assertThat(desk.notices).isEmpty();
    }
  }

  @Test
  void ctrlCOnAPrintingProgramEndsItAndLeavesNoBreakpoint() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load(
                """
        again: li $25, 0xbfc00514; lw $25, 0($25); la $4, text; jalr $25; nop
        li $8, 100000
        1: bnez $8, 1b; addiu $8, -1
        b again; nop
        never: li $8, 1
        text: .asciz "..."
        """)) {
      desk.breakAt(desk.at("never"));
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      Desk.await(() -> !desk.console.isEmpty());
      desk.interrupts.request();
      assertThat(outcome.join()).isEqualTo(new Outcome.Terminated(Stop.SIGINT));
      assertThat(desk.notices).last().asString().contains("`load` it again");
      desk.assertProgramIsIntact();
    }
  }

  @OnEveryMonitor
  void aResetWhileRunningEndsTheProgramAndLeavesNoBreakpoint(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(SPIN)) {
      desk.breakAt(desk.at("forever"));
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      desk.awaitRunning();
      desk.board.reset();
      assertThat(outcome.join()).isInstanceOf(Outcome.Terminated.class);
      desk.assertProgramIsIntact();
      desk.set(Register.PC, desk.at("after").value());
      desk.runTo("forever");
    }
  }
}
