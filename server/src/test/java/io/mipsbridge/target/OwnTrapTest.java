package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Each break or trap of the program's own stops it once, however it is moved. */
@SideBySide
class OwnTrapTest {
  private static final Outcome SIGFPE = new Outcome.Stopped(8);
  private static final List<String> ARITHMETIC =
      List.of("overflow", "divide", "teq_overflow", "teq_divide", "untaken");
  private static final List<String> IN_ORDER =
      List.of(
          "overflow",
          "divide",
          "teq_overflow",
          "teq_divide",
          "teq",
          "plain",
          "like_gdbs",
          "taken",
          "untaken",
          "call",
          "again",
          "again");

  // The exit code counts what ran between the traps.
  private static final Assembly PROGRAM =
      Assembly.of(
          """
                    li $4, 0; li $8, 2
      overflow:     break 6
      divide:       break 7; addiu $4, 1
      teq_overflow: teq $0, $0, 6
      teq_divide:   teq $0, $0, 7; teq $0, $8, 7; addiu $4, 1
      teq:          teq $0, $0
      plain:        break
      like_gdbs:    break 5; addiu $4, 1
      taken:        b untaken; break; addiu $4, 100
      untaken:      bnez $0, end; break 7; addiu $4, 1
      call:         jal leaf; break 3
      again:        break; addiu $8, -1; bnez $8, again; addiu $4, 1
      end:          break 1023
      leaf:         jr $31; addiu $4, 1
      after:
      """);

  private static void assertEachStopsOnce(Desk desk, Supplier<Outcome> move, Outcome plain) {
    for (String label : IN_ORDER) {
      assertThat(move.get()).as(label).isEqualTo(ARITHMETIC.contains(label) ? SIGFPE : plain);
      assertThat(desk.pc()).as(label).isEqualTo(desk.at(label));
    }
    assertThat(move.get()).isEqualTo(new Outcome.Exited(7));
    desk.assertProgramIsIntact();
  }

  @OnEveryMonitor
  void whenItRuns(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(PROGRAM)) {
      assertEachStopsOnce(desk, desk::run, Outcome.TRAPPED);
    }
  }

  // gdb would take SIGTRAP inside the range for progress, and go on for ever.
  @OnEveryMonitor
  void whenALineIsStepped(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(PROGRAM)) {
      assertEachStopsOnce(desk, () -> desk.stepRange("_start", "after"), Outcome.HALTED);
    }
  }

  @OnEveryMonitor
  void whenInstructionsAreStepped(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(PROGRAM)) {
      List<Address> trapped = new ArrayList<>();
      Outcome outcome = Outcome.TRAPPED;
      for (int steps = 0; steps < 60 && !Outcome.isEnd(outcome); steps++) {
        Address from = desk.pc();
        outcome = desk.step();
        if (!Outcome.isEnd(outcome) && desk.pc().equals(from)) {
          trapped.add(from);
        }
      }
      assertThat(trapped).isEqualTo(IN_ORDER.stream().map(desk::at).toList());
      assertThat(outcome).isEqualTo(new Outcome.Exited(7));
    }
  }

  @OnEveryMonitor
  void aTrapThatIsJumpedBackToStopsAgain(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(PROGRAM)) {
      assertThat(desk.run()).isEqualTo(SIGFPE);
      desk.set(Register.PC, Assembly.START.value());
      assertThat(desk.run()).isEqualTo(SIGFPE);
      assertThat(desk.pc()).isEqualTo(desk.at("overflow"));
    }
  }
}
