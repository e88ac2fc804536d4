package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.target.mips.Code;
import io.mipsbridge.target.mips.Instruction;
import io.mipsbridge.target.mips.Instruction.Flow;
import io.mipsbridge.target.mips.ReturnPath;
import io.mipsbridge.target.mips.Writes;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SideBySide
class UnknownInstructionTest {
  private static final Register T1 = Register.general(9);
  private static final String BBIT0 = ".set push; .set arch=octeon; bbit0 $8, 0, %s; .set pop";

  @ParameterizedTest
  @CsvSource({
    "c9000003, MAYBE_BRANCH, bbit0",
    "f9000003, MAYBE_BRANCH, bbit132",
    "041c0003, MAYBE_BRANCH, bposge32",
    "45200003, MAYBE_BRANCH, bc1any2f",
    "47000003, MAYBE_BRANCH, bz.b",
    "49040003, MAYBE_BRANCH, bc2f $cc1",
    "4d020000, MAYBE_BRANCH, lwxc1 or bc3fl",
    "0000003d, MAYBE_BRANCH, unassigned",
    "74000000, UNKNOWN, jalx",
    "42000058, UNKNOWN, eretnc",
    "42000038, UNKNOWN, iret",
    "7000003e, UNKNOWN, dret",
    "58080003, UNKNOWN, blezc",
    "18080003, UNKNOWN, blezalc",
    "04180003, UNKNOWN, bposge32c",
    "03e10008, UNKNOWN, jr with a second register"
  })
  void itIsNotTakenForStraightLineCode(String hex, Flow flow, String name) {
    Instruction instruction = new Instruction(Integer.parseUnsignedInt(hex, 16));
    assertThat(instruction.flow()).as(name).isEqualTo(flow);
    assertThat(Writes.of(List.of(instruction)).anything()).isTrue();
    assertThat(instruction.taken(register -> 0)).isEmpty();
    assertThat(instruction.runsOnEveryCpu()).isFalse();
  }

  /**
   * The simulator has no bbit0. So the program swaps it for a beqz, behind the back of a bridge
   * that has been promised that code never changes.
   */
  private static Desk withABranchThatLooksLikeBbit0(MonitorProfile profile, String body) {
    Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        la $10, odd; lw $11, 0($10); li $12, 0xc8000000 ^ 0x10000000; xor $11, $12; sw $11, 0($10)
        li $10, 0xbfc00500; lw $10, 44($10); jalr $10; li $4, 0
        line: li $9, 0
        """
                    + body);
    desk.target.apply(Settings.CACHE_CODE_ON);
    desk.set(Register.PC, desk.at("line").value());
    desk.word(desk.at("odd"));
    desk.step();
    desk.set(Register.PC, Assembly.START.value());
    desk.runTo("line");
    return desk;
  }

  @OnEveryMonitor
  void aBranchThatOnlyTheCpuKnowsIsSteppedWithItsSlot(MonitorProfile profile) {
    try (Desk desk =
        withABranchThatLooksLikeBbit0(
            profile,
            "odd: %s; slot: addiu $9, 1; past: addiu $9, 10; addiu $9, 10; end: nop; far: break 1023"
                .formatted(BBIT0.formatted("far")))) {
      assertThat(new Instruction(desk.word(desk.at("odd"))).flow()).isEqualTo(Flow.MAYBE_BRANCH);
      desk.set(Desk.T0, 0);
      assertThat(desk.stepRange("line", "end")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("far"));
      assertThat(desk.get(T1)).isEqualTo(1);

      desk.set(Desk.T0, 1);
      desk.set(Register.PC, desk.at("odd").value());
      assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("past"));
      assertThat(desk.get(T1)).isEqualTo(2);

      desk.set(Register.PC, desk.at("line").value());
      desk.breakAt(desk.at("slot"));
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).as("a stop in the slot").isEqualTo(desk.at("odd"));
      assertThat(desk.run()).isInstanceOf(Outcome.Exited.class);
      assertThat(desk.get(T1)).isEqualTo(21);
    }
  }

  @Test
  void aSequenceThatCouldNeverSucceedIsRefused() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load(
                "line: ll $13, 0($sp); lwxc1 $f0, $0($8); sc $13, 0($sp); beqz $13, line; nop; end: nop")) {
      desk.set(Desk.T0, Assembly.STACK.value());
      assertThatThrownBy(() -> desk.stepRange("line", "end")).hasMessageContaining("ll/sc");
    }
  }

  @Test
  void whatTheMonitorWouldTakeForABranchIsOneStep() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load("lwxc1 $f0, $0($8); next: b far; lwxc1 $f0, $0($8); nop; far: nop; nop")) {
      desk.set(Desk.T0, Assembly.STACK.value());
      Trap watch = desk.add(new Trap(Trap.Kind.ACCESS, Assembly.STACK, 4));
      assertThatThrownBy(desk::step).hasMessageContaining("watched memory");
      desk.remove(watch);
      for (String label : List.of("next", "far")) {
        assertThat(desk.step()).isEqualTo(Outcome.TRAPPED);
        assertThat(desk.pc()).isEqualTo(desk.at(label));
      }
      desk.assertProgramIsIntact();
    }
  }

  @Test
  void aReturnThatMayBranchLeavesTheExitCodeInDoubt() {
    Assembly program =
        Assembly.of(
            "jal 1f; nop; back: %s; nop; li $4, 1; exit: nop; 1: nop"
                .formatted(BBIT0.formatted("exit")));
    Code code = Code.of(Assembly.START, program.bytes(ByteOrder.BIG_ENDIAN), ByteOrder.BIG_ENDIAN);
    assertThat(ReturnPath.from(program.at("back"), program.at("exit")::equals, code::at))
        .hasValueSatisfying(path -> assertThat(path.onlyWay()).isFalse());
  }
}
