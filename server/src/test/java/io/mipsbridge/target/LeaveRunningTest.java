package io.mipsbridge.target;

import static io.mipsbridge.target.Desk.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A program that runs on when its debugger has gone, and what the next debugger finds. */
@SideBySide
class LeaveRunningTest {
  private static final String START = "jal main; move $a0, $v0; _exit: break 1023";
  private static final Address COUNTER = new Address(0x8020_0000L);
  private static final String COUNT = "++*(volatile int *) 0x80200000;";
  private static final Compiled PRINTER =
      Compiled.of(
          START,
          "int main(void) { for (;;) { "
              + COUNT
              + " ((int (**)()) 0xbfc00500)[5](\"tick\\n\"); } }",
          "-O2");
  private static final Compiled SPINNER =
      Compiled.of(START, "int main(void) { for (;;) " + COUNT + " }", "-O2");

  private static void leave(Desk desk) {
    desk.target.releaseRunning();
    desk.leftovers = desk.target.discard();
  }

  private static void awaitCounting(Desk desk) {
    await(() -> desk.board.peekWord(COUNTER.physical()) > 1000);
  }

  @OnEveryMonitor
  void itRunsPastItsBreakpointsAndTheNextDebuggerFindsItsRegisters(MonitorProfile profile) {
    try (Desk desk =
        SPINNER.startOn(new Desk(Desk.board(profile).withDebugButtonOnCtrlC(true)).attach())) {
      desk.setWord(COUNTER, 0);
      IntStream.range(0, 4).forEach(any -> desk.step());
      long sp = desk.get(Register.SP);
      desk.breakAt(desk.pc().plus(8));
      desk.step();
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      leave(desk);
      awaitCounting(desk);

      desk.attach();
      desk.target.verify(SPINNER.image(), bytes -> {});
      if (profile == MonitorProfile.PMON_COGENT) {
        // The ^C that finds its prompt ends debug mode before the registers can be read.
        assertThat(desk.notices).singleElement().asString().contains("has reset sp");
      } else {
        assertThat(desk.get(Register.SP)).isEqualTo(sp);
        assertThat(desk.notices).isEmpty();
      }
    }
  }

  @Test
  void registersThatTheMonitorDidNotSaveAreNotTakenForTheProgramsOwn() {
    try (Desk desk = PRINTER.startOn(Desk.attachedTo(MonitorProfile.PMON))) {
      desk.setWord(COUNTER, 0);
      leave(desk);
      awaitCounting(desk);

      desk.attach();
      assertThat(desk.notices).singleElement().asString().contains("without saving its registers");
      assertThatThrownBy(desk::run).hasMessageContaining("cannot go on");
      assertThat(PRINTER.loadOn(desk).step()).isEqualTo(Outcome.TRAPPED);
    }
  }

  @Test
  void aBoardWithNoProgramStaysAtItsPrompt() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      desk.cable.takeSent();
      leave(desk);
      assertThat(desk.notices).singleElement().asString().contains("No program");
      assertThat(desk.cable.takeSent()).doesNotContain(" c ");
    }
  }

  @Test
  void aProgramThatRunsAlreadyIsNotInterrupted() {
    try (Desk desk = PRINTER.startOn(Desk.attachedTo(MonitorProfile.PMON))) {
      desk.interrupts.expectLeaving(true);
      CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
      await(() -> !desk.console.isEmpty());
      desk.interrupts.leaveRunning();

      assertThatThrownBy(outcome::join).hasCauseInstanceOf(LeftRunningException.class);
      assertThat(desk.cable.takeSent()).doesNotContain("\003");
      desk.leftovers = desk.target.discard();
      assertThat(desk.attach().notices).anyMatch(text -> text.contains("without saving"));
    }
  }
}
