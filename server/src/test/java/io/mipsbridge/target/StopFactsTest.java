package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What a stop shows is so, and what cannot be known is not made up. */
@SideBySide
class StopFactsTest {
  private static final Address MAPPED = new Address(0x0040_0000L);
  private static final Assembly PROGRAM =
      Assembly.of(
          """
              mtc0 $0, $0; mtc0 $0, $5; li $9, 0x00400000; mtc0 $9, $10
              li $8, 0x801f; mtc0 $8, $2; mtc0 $8, $3; tlbwi
              li $26, 0x1234; li $8, 42; sw $8, 0($9)
      mapped: lw $4, 0($9)
              break 1023
      spin:   b spin; sw $29, 0($29)
      """);

  @OnEveryMonitor
  void k0IsUnavailable(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(PROGRAM)) {
      desk.runTo("mapped");
      assertThat(desk.target.registers().read(Register.general(26))).isEmpty();
    }
  }

  @Test
  void aMappedAddressIsCalledMappedAndTheProgramGoesOn() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      desk.runTo("mapped");
      List<Runnable> attempts =
          List.of(
              () -> desk.word(MAPPED), () -> desk.setWord(MAPPED, 1), () -> desk.breakAt(MAPPED));
      attempts.forEach(
          attempt -> assertThatThrownBy(attempt::run).hasMessageContaining("a mapped address"));
      assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(42));
    }
  }

  @OnEveryMonitor
  void aSecondCtrlCAtTheSamePcLosesNothing(MonitorProfile profile) {
    try (Desk desk =
        new Desk(Desk.board(profile).withDebugButtonOnCtrlC(true)).attach().load(PROGRAM)) {
      desk.runTo("mapped");
      desk.set(Register.PC, desk.at("spin").value());
      for (int i = 0; i < 3; i++) {
        CompletableFuture<Outcome> outcome = Ticking.beginSpinning(desk);
        desk.interrupts.request();
        assertThat(outcome.join()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(desk.pc()).isEqualTo(desk.at("spin"));
      }
      desk.set(Register.PC, desk.at("mapped").value());
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(42));
    }
  }
}
