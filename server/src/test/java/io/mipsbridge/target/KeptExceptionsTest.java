package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program whose vector passes nothing on to the monitor, and {@code vectors=program}. */
@SideBySide
class KeptExceptionsTest {
  // Its handler notes the exception, and leaves by the monitor's exit as the program does.
  private static final Assembly PROGRAM =
      Assembly.of(
          Ticking.HOOK
              + """
              li $4, 42
      _exit:  lui $25, 0xbfc0; lw $25, 0x520($25); jalr $25; nop
      spin:   b spin; sw $29, 0($29)
      vector: la $26, panics; sw $26, 0($26); lui $25, 0xbfc0; ori $25, 0x521; lw $25, -1($25)
              xori $25, 0; jalr $25; li $4, 1
      jump:   j vector
      panics: .word 0
      """);

  @OnEveryMonitor
  void nothingIsPlanted(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      desk.target.apply(Settings.VECTORS_PROGRAM);
      desk.load(PROGRAM).target.exitFunctionIsAt(Optional.of(desk.at("_exit")));
      assertThat(desk.run())
          .isEqualTo(
              profile == MonitorProfile.PMON
                  ? Outcome.EXITED_WITH_UNKNOWN_CODE
                  : new Outcome.Exited(42));
      assertThat(Ticking.word(desk, desk.at("panics"))).isZero();
    }
  }

  @Test
  void whatNeedsAnExceptionIsRefusedByName() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      Trap earlier = desk.breakAt(desk.at("spin"));
      desk.target.apply(Settings.VECTORS_PROGRAM);
      List<Runnable> attempts =
          List.of(
              desk::run,
              desk::step,
              () -> desk.stepRange("_start", "_exit"),
              () -> desk.breakAt(desk.at("_exit")),
              () -> desk.add(new Trap(Trap.Kind.HARDWARE_BREAKPOINT, desk.at("_exit"), 4)));
      attempts.forEach(
          attempt -> assertThatThrownBy(attempt::run).hasMessageContaining("vectors=program"));
      assertThat(desk.pc()).isEqualTo(Assembly.START);

      desk.remove(earlier);
      assertThat(desk.run()).isEqualTo(Outcome.EXITED_WITH_UNKNOWN_CODE);
      assertThat(desk.notices).last().asString().contains("unknown", "vectors=program");
    }
  }

  @ParameterizedTest(name = "set: {0}")
  @ValueSource(booleans = {true, false})
  void aCtrlCThatGoesUnheededMentionsTheKey(boolean set) {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      desk.target.apply(set ? Settings.VECTORS_PROGRAM : Settings.DEFAULT);
      desk.set(Register.PC, desk.at("spin").value());
      CompletableFuture<Outcome> outcome = Ticking.beginSpinning(desk);
      desk.interrupts.request();
      Desk.await(() -> !desk.notices.isEmpty());
      assertThat(desk.notices.get(0))
          .contains(set ? "With vectors=program" : "give the board vectors=program");
      desk.board.pressDebugButton();
      assertThat(outcome.join()).isEqualTo(Outcome.INTERRUPTED);
    }
  }
}
