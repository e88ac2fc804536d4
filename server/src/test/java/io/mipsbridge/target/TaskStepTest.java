package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A tick is pending at every resume, and each tick switches to the other task. */
@SideBySide
class TaskStepTest {
  private static final Register TASK = Register.general(Ticking.TASK);
  private static final Register ROUNDS = Register.general(Ticking.ROUNDS);

  private static Desk stoppedInATask(MonitorProfile profile) {
    Desk desk = Desk.attachedTo(profile).load(Ticking.WITH_VECTOR);
    desk.runTo("body");
    return desk;
  }

  @Test
  void stepsTakeNoInterruptAndLeaveStatusAsItWas() {
    try (Desk desk = stoppedInATask(MonitorProfile.PMON)) {
      int ticks = Ticking.ticks(desk);
      int status = Ticking.status(desk);
      assertThat(desk.stepRange("body", "call")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("call"));
      for (int i = 0; i < 20; i++) {
        assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
        assertThat((int) desk.get(Register.STATUS)).isEqualTo(status);
        assertThat(Ticking.status(desk)).isEqualTo(status);
      }
      assertThat(Ticking.ticks(desk)).isEqualTo(ticks);
      assertThat(desk.run()).isEqualTo(Ticking.FINISHED);
    }
  }

  @OnEveryMonitor
  void stepsEndInTheirOwnTaskEvenIfInterruptsComeIn(MonitorProfile profile) {
    try (Desk desk = stoppedInATask(profile)) {
      desk.target.apply(Settings.STEP_INTERRUPTS_ON);
      int ticks = Ticking.ticks(desk);
      int task = Ticking.register(desk, Ticking.TASK);
      int rounds = Ticking.register(desk, Ticking.ROUNDS);
      assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("body").plus(4));
      assertThat(desk.get(TASK)).isEqualTo(task);
      assertThat(desk.stepRange("body", "call")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("call"));
      assertThat(desk.get(TASK)).isEqualTo(task);
      assertThat(desk.get(ROUNDS)).isEqualTo(rounds);
      assertThat(Ticking.ticks(desk)).isGreaterThan(ticks);
      assertThat(desk.word(desk.at("ticks"))).isEqualTo(Ticking.ticks(desk));
    }
  }

  @OnEveryMonitor
  void stepsThroughACallStayInTheirTask(MonitorProfile profile) {
    try (Desk desk = stoppedInATask(profile)) {
      desk.runTo("call");
      int task = Ticking.register(desk, Ticking.TASK);
      for (int i = 0; i < 5; i++) {
        assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
        assertThat(Ticking.register(desk, Ticking.TASK)).as("step %d", i).isEqualTo(task);
      }
      assertThat(desk.pc()).isEqualTo(desk.at("called"));
    }
  }

  // This is how gdb's `step` passes a prologue. Its breakpoint there belongs to no frame.
  @OnEveryMonitor
  void theRunOverAPrologueThatEndsAStepStaysInItsTask(MonitorProfile profile) {
    try (Desk desk = stoppedInATask(profile)) {
      desk.runTo("call");
      int task = Ticking.register(desk, Ticking.TASK);
      desk.stepRange("call", "called");
      desk.breakAt(desk.at("framed"));
      assertThat(desk.target.resume(new Motion.Continue(), 0, true)).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("framed"));
      assertThat(Ticking.register(desk, Ticking.TASK)).isEqualTo(task);
    }
  }

  @Test
  void theProgramNeverReadsTheMask() {
    try (Desk desk = stoppedInATask(MonitorProfile.PMON)) {
      int status = Ticking.status(desk);
      desk.set(Register.PC, desk.at("status").value());
      assertThat(desk.stepRange("status", "wait")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("wait"));
      assertThat(Ticking.register(desk, 18)).isEqualTo(status);
    }
  }

  @Test
  void aSteppedWriteToStatusIsKept() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(Ticking.WITH_VECTOR)) {
      desk.runTo("body");
      int disabled = Ticking.status(desk) & ~1;
      desk.set(Desk.T0, disabled);
      desk.set(Register.PC, desk.at("enable").value());
      desk.step();
      desk.step();
      assertThat(Ticking.status(desk)).isEqualTo(disabled);
      assertThat((int) desk.get(Register.STATUS)).isEqualTo(disabled);
    }
  }

  @Test
  void aConditionNeverSeesTheMask() {
    try (Desk desk = stoppedInATask(MonitorProfile.PMON)) {
      List<Integer> seen = new ArrayList<>();
      desk.target
          .traps()
          .add(
              Trap.breakpoint(desk.at("body").plus(8)),
              (registers, memory) -> !seen.add((int) registers.value(Register.STATUS)));
      desk.stepRange("body", "call");
      assertThat(seen).containsExactly(Ticking.status(desk));
    }
  }

  @OnEveryMonitor
  void aLineThatWaitsForATickEnds(MonitorProfile profile) {
    try (Desk desk = stoppedInATask(profile)) {
      int task = Ticking.register(desk, Ticking.TASK);
      desk.set(Register.PC, desk.at("wait").value());
      assertThat(desk.stepRange("wait", "waited")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("waited"));
      assertThat(desk.get(TASK)).isEqualTo(task);
    }
  }

  // As with `set range-stepping off`, and for gdb's own watchpoints.
  @Test
  void singleStepsOfOneCommandGetPastAWaitForATick() {
    try (Desk desk = stoppedInATask(MonitorProfile.PMON)) {
      desk.set(Register.PC, desk.at("wait").value());
      for (int i = 0; i < 400 && !desk.pc().equals(desk.at("waited")); i++) {
        desk.target.resume(new Motion.Step(), 0, i > 0);
      }
      assertThat(desk.pc()).isEqualTo(desk.at("waited"));
    }
  }

  @OnEveryMonitor
  void aConditionalBreakpointInATaskMakesProgress(MonitorProfile profile) {
    try (Desk desk = stoppedInATask(profile)) {
      for (int task = 0; task < 2; task++) {
        int wanted = task;
        int round = 60 + 30 * task;
        Trap trap = Trap.breakpoint(desk.at("body"));
        desk.target
            .traps()
            .add(
                trap,
                (registers, memory) ->
                    registers.value(TASK) == wanted && registers.value(ROUNDS) == round);
        assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
        assertThat(Ticking.register(desk, Ticking.TASK)).isEqualTo(task);
        assertThat(Ticking.register(desk, Ticking.ROUNDS)).isEqualTo(round);
        desk.remove(trap);
      }
    }
  }
}
