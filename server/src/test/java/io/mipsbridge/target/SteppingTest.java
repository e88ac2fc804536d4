package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SideBySide
class SteppingTest {
  private static final Register S0 = Register.general(16);
  private static final Address COUNTER = new Address(0x8020_0000L);
  private static final Assembly ATOMIC_LOOP =
      Assembly.of(
          """
      lui $9, 0x8020; sw $0, 0($9); li $16, 3
      loop: nop
      link: ll $8, 0($9)
      inside: addiu $8, 1
      store: sc $8, 0($9)
      stored: beqz $8, link; nop
      addiu $16, -1; bnez $16, loop; nop
      done: lw $4, 0($9); break 1023
      """);

  @OnEveryMonitor
  void aBranchToItselfIsSteppedByHand(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        li $8, 2
        count: bnez $8, count; addiu $8, -1
        spin: b spin; addiu $16, 1
        """)) {
      desk.set(S0, 0);
      List<Address> visited =
          Stream.generate(() -> desk.step().equals(Outcome.TRAPPED) ? desk.pc() : null)
              .limit(6)
              .toList();
      Address count = desk.at("count");
      Address spin = desk.at("spin");
      assertThat(visited).containsExactly(count, count, count, spin, spin, spin);
      assertThat(List.of(desk.get(Desk.T0), desk.get(S0))).containsExactly(-1L, 2L);
    }
  }

  @OnEveryMonitor
  void aCallIntoRomIsOneStepAndSteppingInRomIsRefused(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        li $25, 0x9fc02000
        call: jalr $25; li $2, 0
        back: jal tail; nop
        end: nop; nop
        tail: jr $25; li $2, 0
        """)) {
      assertThat(desk.stepRange("_start", "back")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("back"));
      desk.step();
      desk.step();
      assertThat(desk.pc()).isEqualTo(desk.at("end"));
      assertThat((int) desk.get(Desk.V0)).as("what the ROM returns").isEqualTo(0x9fc0_0100);
      assertThat(desk.notices).singleElement().asString().contains("counts as one step");

      Address rom = new Address(0x9fc0_2000L);
      desk.set(Register.PC, rom.value());
      assertThatThrownBy(desk::step).hasMessageContaining("this code is in ROM");
      assertThatThrownBy(() -> desk.target.resume(new Motion.Range(rom, rom.plus(32)), 0))
          .hasMessageContaining("this code is in ROM");
      desk.runTo("end");
    }
  }

  @OnEveryMonitor
  void whatCannotBeFollowedIsRefusedByNameAndAWildJumpFaultsAsItWould(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        eret
        wild: lui $25, 0x8200; jalr $25; li $8, 7
        """)) {
      assertThatThrownBy(desk::step).hasMessageContaining("exception return");
      assertThatThrownBy(() -> desk.add(new Trap(Trap.Kind.BREAKPOINT, Assembly.START, 2)))
          .hasMessageContaining("MIPS16");
      desk.set(Register.PC, Assembly.START.value() + 1);
      assertThatThrownBy(desk::step).hasMessageContaining("MIPS16");

      desk.set(Register.PC, desk.at("wild").value());
      desk.step();
      desk.step();
      assertThatThrownBy(desk::step).isInstanceOf(RefusedException.class);
      assertThat(desk.run()).isEqualTo(new Outcome.Stopped(10));
      assertThat(desk.pc()).isEqualTo(new Address(0x8200_0000L));
      assertThat(desk.get(Desk.T0)).isEqualTo(7);
    }
  }

  @OnEveryMonitor
  void delaySlotsHoldBreakpointsAndTheProgramComputesTheSame(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        li $4, 0; li $8, 3
        loop: addiu $8, -1
        branch: bnezl $8, loop
        slot: addiu $4, 10
        break 1023
        """)) {
      desk.breakAt(desk.at("slot"));
      for (long sum : List.of(0, 10)) {
        assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
        assertThat(desk.pc()).isEqualTo(desk.at("branch"));
        assertThat(desk.get(Register.A0)).isEqualTo(sum);
      }
      assertThat(desk.run())
          .as("a slot that is skipped stops nothing")
          .isEqualTo(new Outcome.Exited(20));
    }
  }

  @OnEveryMonitor
  void delaySlotsThatFaultStopAtTheirBranchAndCanBeRetried(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        plain: b self; lw $8, 0($9)
        nop
        self: b self; lw $8, 0($9)
        """)) {
      for (String label : List.of("plain", "self")) {
        desk.set(Register.general(9), 0);
        assertThat(desk.step()).isEqualTo(new Outcome.Stopped(11));
        assertThat(desk.pc()).isEqualTo(desk.at(label));
        desk.set(Register.general(9), Assembly.START.value());
        assertThat(desk.target.resume(new Motion.Step(), 11)).isEqualTo(Outcome.TRAPPED);
        assertThat(desk.pc()).isEqualTo(desk.at("self"));
      }
    }
  }

  @OnEveryMonitor
  void anAtomicLoopGetsOnHoweverItIsStepped(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      assertThat(movesToTheEnd(desk, desk::step)).isEqualTo(20);
      assertThat(movesToTheEnd(desk, () -> desk.stepRange("_start", "done"))).isEqualTo(3);
      // Ranges that end, and begin, between the ll and the sc.
      movesToTheEnd(
          desk,
          () ->
              desk.pc().value() < desk.at("store").value()
                  ? desk.stepRange("_start", "store")
                  : desk.stepRange("store", "done"));
      // A stop at the sc costs one more turn of the loop, which is not reported again.
      Trap trap = desk.breakAt(desk.at("store"));
      assertThat(
              movesToTheEnd(
                  desk, () -> desk.pc().equals(trap.address()) ? desk.step() : desk.run()))
          .isEqualTo(7);
      desk.remove(trap);
      desk.breakAt(desk.at("inside"));
      assertThat(movesToTheEnd(desk, () -> desk.stepRange("_start", "done"))).isEqualTo(6);
    }
  }

  private static int movesToTheEnd(Desk desk, Supplier<Outcome> move) {
    desk.load(ATOMIC_LOOP);
    for (int moves = 1; moves < 50; moves++) {
      if (move.get() instanceof Outcome.Exited exited) {
        assertThat(exited.code()).isEqualTo(3);
        return moves;
      }
    }
    throw new AssertionError("no progress at " + desk.pc());
  }

  @ParameterizedTest
  @CsvSource({"PMON,false", "PMON,true", "IDT,false", "DDB,false"})
  void aWatchedAtomicLoopGetsOnAndShowsEachChange(MonitorProfile profile, boolean watchHardware) {
    try (Desk desk =
        new Desk(Desk.board(profile).withWatchHardware(watchHardware)).attach().load(ATOMIC_LOOP)) {
      desk.runTo("loop");
      Trap watch = desk.add(new Trap(Trap.Kind.WRITE, COUNTER, 4));
      List<Integer> seen = new ArrayList<>();
      while (seen.size() < 10 && desk.run() instanceof Outcome.Watched) {
        desk.remove(watch);
        desk.step();
        seen.add(desk.word(COUNTER));
        desk.add(watch);
      }
      assertThat(seen).hasSizeLessThan(10).containsSubsequence(1, 2, 3).endsWith(3);
    }
  }

  @Test
  void aStepReturnsFromALockThatIsHeldAndTakesOneThatIsFree() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load(
                """
        lui $9, 0x8020
        take: ll $8, 0($9); bnez $8, take; li $8, 1; sc $8, 0($9); beqz $8, take; nop
        held: nop
        """)) {
      desk.setWord(COUNTER, 1);
      IntStream.range(0, 5).forEach(n -> desk.step());
      assertThat(desk.pc()).isEqualTo(desk.at("take"));
      desk.setWord(COUNTER, 0);
      assertThat(desk.stepRange("take", "held")).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.word(COUNTER)).isEqualTo(1);

      desk.setWord(COUNTER, 0);
      desk.set(Register.PC, desk.at("take").value());
      IntStream.range(0, 6).forEach(n -> desk.step());
      assertThat(desk.pc()).isEqualTo(desk.at("held"));
    }
  }

  @OnEveryMonitor
  void aRangeIsCrossedByRunningAndLeftAtCallsReturnsAndIndirectJumps(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        li $8, 5000; li $16, 0; la $25, within
        loop: addiu $8, -1; bnez $8, loop; addiu $16, 2
        jr $25; nop
        break 1
        within: li $4, 2; jal down; nop
        after: nop
        down: addiu $sp, -8; sw $31, 0($sp)
        line: beqz $4, up; addiu $4, -1; jal down; nop
        up: lw $31, 0($sp); jr $31; addiu $sp, 8
        end:
        """)) {
      desk.cable.takeSent();
      desk.stepRange("_start", "after");
      assertThat(desk.cable.takeSent()).as("not 10,000 steps").hasSizeLessThan(5000);
      assertThat(desk.pc()).isEqualTo(desk.at("down"));
      assertThat(desk.get(S0)).isEqualTo(10_000);

      desk.stepRange("down", "line");
      desk.stepRange("line", "up");
      assertThat(desk.pc()).as("a call to its own function").isEqualTo(desk.at("down"));
      desk.stepRange("down", "end");
      assertThat(desk.pc()).as("recursion within the range").isEqualTo(desk.at("after"));
      assertThat(desk.get(Register.SP)).isEqualTo(Assembly.STACK.value());
      desk.assertProgramIsIntact();
    }
  }

  @OnEveryMonitor
  void faultsComeAsTheirSignals(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        illegal: .word 0x0000003d
        overflow: lui $8, 0x7fff; add $8, $8, $8
        unaligned: lw $8, 1($sp)
        unmapped: sw $8, 0($0)
        """)) {
      Map.of("illegal", 4, "overflow", 8, "unaligned", 10, "unmapped", 11)
          .forEach(
              (label, signal) -> {
                desk.set(Register.PC, desk.at(label).value());
                assertThat(desk.run()).as(label).isEqualTo(new Outcome.Stopped(signal));
                assertThat(desk.step()).as(label).isEqualTo(new Outcome.Stopped(signal));
              });
    }
  }
}
