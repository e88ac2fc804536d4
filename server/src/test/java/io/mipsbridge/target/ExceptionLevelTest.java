package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With Status.EXL set, an exception leaves EPC alone, so the monitor reports an old pc. */
@SideBySide
class ExceptionLevelTest {
  private static void assertSaidAndRefused(Desk desk) {
    assertThat(desk.board.state().stoppedAtExceptionLevel()).isTrue();
    assertThat(desk.notices).last().asString().contains("Status.EXL");
    assertRefused(desk);
  }

  private static void assertRefused(Desk desk) {
    assertThatThrownBy(desk::run).hasMessageContaining("exception level");
    assertThatThrownBy(desk::step).hasMessageContaining("exception level");
  }

  @OnEveryMonitor
  void aBreakpointInAHandlerIsExplainedAndOnlyALoadGoesOn(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(Ticking.WITH_VECTOR)) {
      desk.breakAt(desk.at("count"));
      assertThat(desk.run()).isInstanceOf(Outcome.Stopped.class);
      assertSaidAndRefused(desk);

      desk.target.release();
      desk.leftovers = desk.target.discard();
      assertRefused(desk.attach());

      assertThat(desk.load(Ticking.WITH_VECTOR).run()).isEqualTo(Ticking.FINISHED);
    }
  }

  @Test
  void theBridgeAfterAKilledOneRefusesToo() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      desk.load(Ticking.WITH_VECTOR).breakAt(desk.at("count"));
      desk.run();
      assertRefused(desk.attach());
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "null pointer, 8c120000",
    "misaligned load, 8fb20001",
    "syscall, 0000000c",
    "break 7, 0007000d",
    "teq, 00000034",
    "reserved instruction, 7c00003f"
  })
  void aFaultInAHandlerIsExplained(String fault, String instruction) {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(Ticking.WITH_VECTOR)) {
      desk.runTo("body");
      desk.setWord(desk.at("swap"), Integer.parseUnsignedInt(instruction, 16));
      assertThat(desk.run()).isInstanceOf(Outcome.Stopped.class);
      assertSaidAndRefused(desk);
    }
  }

  @OnEveryMonitor
  void aFaultInATaskIsNotBlamedOnAHandler(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(Ticking.WITH_VECTOR)) {
      desk.runTo("body");
      desk.set(Register.SP, Assembly.STACK.value() + 1);
      assertThat(desk.run()).isEqualTo(new Outcome.Stopped(10));
      assertThat(desk.pc()).isEqualTo(desk.at("body").plus(4));
      assertThat(desk.notices).isEmpty();
      desk.set(Register.SP, Assembly.STACK.value() - 256);
      assertThat(desk.run()).isEqualTo(Ticking.FINISHED);
    }
  }
}
