package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SideBySide
class TrapTest {
  private static final Address DATA = new Address(0x8020_0000L);
  private static final Assembly SUM =
      Assembly.of(
          """
      li $4, 0; li $8, 3
      loop: nop
      add: addiu $4, 1
      next: addiu $8, -1; bnez $8, loop; nop
      end: break 1023
      """);
  private static final int ADD_TEN = 0x2484_000a;

  @OnEveryMonitor
  void breakpointsAreHiddenFromReadsAndKeptUnderWrites(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(SUM)) {
      Address add = desk.at("add");
      desk.breakAt(add);
      desk.run();
      desk.assertProgramIsIntact();
      assertThat(desk.target.memory().readFresh(add.plus(1), 2)).containsExactly(0x84, 0);

      desk.target.memory().write(add.plus(3), new byte[] {10});
      assertThat(desk.word(add)).isEqualTo(ADD_TEN);
      // A step that ends on the breakpoint must not bring the old word back.
      IntStream.range(0, 4).forEach(n -> desk.step());
      assertThat(desk.pc()).isEqualTo(add);
      desk.step();
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      desk.step();
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(30));
    }
  }

  @OnEveryMonitor
  void loadOverInsertedBreakpointsGoesUnderThem(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(SUM)) {
      Trap trap = desk.breakAt(desk.at("add"));
      desk.run();
      desk.load("li $4, 50; li $8, 1; nop; add: addiu $4, 7; break 1023; .space 400");
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(trap.address());
      desk.remove(trap);
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(57));
      desk.assertProgramIsIntact();
    }
  }

  @OnEveryMonitor
  void thereCanBeMoreBreakpointsThanTheMonitorHolds(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load("b last; nop; first: .rept 70; addiu $8, 1; .endr; last: nop; nop")) {
      IntStream.rangeClosed(0, 70).forEach(n -> desk.breakAt(desk.at("first").plus(4L * n)));
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(desk.at("last"));
      desk.target.release();
      desk.attach().assertProgramIsIntact();
      assertThat(desk.notices).isEmpty();
      assertThat(desk.console).isEmpty();
    }
  }

  // gdb puts the breakpoint that ends a function call on the stack. 13 is PMON's break instruction.
  @OnEveryMonitor
  void aRemovedBreakpointOnTheStackDoesNotTouchTheVariableThatComesThere(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        jr $sp; nop
        later: li $8, 13; sw $8, 0($sp)
        line: li $9, 5; 1: lw $4, 0($sp); bnez $9, 1b; addiu $9, -1
        end: break 1023
        """)) {
      Trap dummy = desk.breakAt(Assembly.STACK);
      desk.run();
      desk.remove(dummy);
      desk.set(Register.PC, desk.at("later").value());
      desk.step();
      desk.step();
      desk.stepRange("line", "end");
      assertThat(desk.step()).isEqualTo(new Outcome.Exited(13));
    }
  }

  @OnEveryMonitor
  void withCacheCodeOffABreakpointSurvivesBeingOverwrittenByTheProgram(MonitorProfile profile) {
    try (Desk desk =
        Desk.attachedTo(profile)
            .load(
                """
        la $9, overlay; li $8, 0x2484000a; sw $8, 0($9); synci 0($9)
        copied: li $4, 0; nop
        overlay: addiu $4, 1; break 1023
        """)) {
      desk.target.apply(new Controls(Patience.DEFAULT, Optional.empty(), true, true, false));
      desk.breakAt(desk.at("overlay"));
      desk.runTo("copied");
      desk.step();
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      desk.step();
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(10));
    }
  }

  @ParameterizedTest
  @CsvSource({"PMON,true", "IDT,false", "LSI,false"})
  void hitsThatOnlyTheMaskCausesArePassedOverEvenInRom(
      MonitorProfile profile, boolean watchHardware) {
    try (Desk desk =
        new Desk(Desk.board(profile).withWatchHardware(watchHardware))
            .attach()
            .load(
                """
        li $sp, 0x80200008; li $25, 0x9fc02000; jalr $25; nop
        sb $0, -8($sp); b 1f; sw $0, -4($sp); 1: nop
        hit: sb $0, -7($sp)
        """)) {
      // The ROM's function saves ra at 0x80200004, and the word before is watched in part.
      Trap watch = desk.add(new Trap(Trap.Kind.ACCESS, DATA.plus(1), 3));

      assertThat(desk.run()).isEqualTo(new Outcome.Watched(Trap.Kind.ACCESS, DATA.plus(1)));
      assertThat(desk.pc()).isEqualTo(desk.at("hit"));
      desk.remove(watch);

      desk.load(desk.program);
      Trap inRom = desk.add(new Trap(Trap.Kind.WRITE, DATA.plus(3), 2));
      assertThat(desk.run()).isEqualTo(new Outcome.Watched(Trap.Kind.WRITE, DATA.plus(4)));
      assertThat(desk.pc()).isEqualTo(new Address(0x9fc0_2004L));
      desk.remove(inRom);
      desk.step();
      desk.runTo("hit");
      assertThat(desk.notices).noneMatch(text -> text.contains("slow")).doesNotHaveDuplicates();
    }
  }

  @Test
  void watchpointsBeyondTheHardwareAreServedBySteppingAndTheMonitorsReasonIsGiven() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.LSI)
            .load("lui $9, 0x8020; lw $8, 64($9); hit: sh $8, 66($9)")) {
      IntStream.range(0, 3)
          .forEach(n -> desk.add(new Trap(Trap.Kind.WRITE, DATA.plus(32L * n), 4)));
      assertThat(desk.run()).isEqualTo(new Outcome.Watched(Trap.Kind.WRITE, DATA.plus(66)));
      assertThat(desk.pc()).isEqualTo(desk.at("hit"));
      assertThat(desk.notices)
          .satisfiesExactly(
              first -> assertThat(first).contains("out of hardware resources"),
              second -> assertThat(second).contains("slow"));
    }
  }
}
