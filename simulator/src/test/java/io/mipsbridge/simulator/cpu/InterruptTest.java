package io.mipsbridge.simulator.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Time and interrupt lines, which QEMU cannot show to the instruction. */
class InterruptTest {
  private static final long CODE = 0xffff_ffff_8000_0400L;
  private static final long GENERAL_VECTOR = 0xffff_ffff_8000_0180L;
  private static final int IP4 = 0x1000;
  private static final int IP7 = 0x8000;
  private static final int NOP = 0;
  private static final int BRANCH_TO_ITSELF = 0x1000_ffff;
  private static final int WAIT = 0x4200_0020;
  private static final int MTC0_V0_EBASE = 0x4082_7801;
  private static final int MTC0_V0_CAUSE = 0x4082_6800;

  @Test
  void aTickComesAtItsInstructionEvenInADelaySlot() {
    Cpu cpu = load(Cp0.STATUS_IE | IP7, BRANCH_TO_ITSELF, NOP);
    cpu.writeCp0(Cp0.COMPARE, 101);

    for (int i = 0; i < 101; i++) {
      assertThat(cpu.advance()).isNull();
    }

    assertThat(cpu.advance()).isEqualTo(ExceptionCode.INT);
    assertThat(cpu.pc()).isEqualTo(GENERAL_VECTOR);
    assertThat(cpu.cp0(Cp0.EPC)).isEqualTo(CODE);
    assertThat(cpu.cp0(Cp0.CAUSE)).isEqualTo(Cp0.CAUSE_BD | IP7);
  }

  @Test
  void timeThatPassesWithNoInstructionBringsTheTick() {
    Cpu cpu = load(0);
    cpu.writeCp0(Cp0.COMPARE, 1000);

    cpu.passTime(999);
    assertThat(cpu.cp0(Cp0.CAUSE)).isZero();
    cpu.passTime(5);
    assertThat(cpu.cp0(Cp0.CAUSE)).isEqualTo(IP7);
    assertThat(cpu.cp0(Cp0.COUNT)).isEqualTo(1004);
    assertThatIllegalArgumentException().isThrownBy(() -> cpu.passTime(-1));
  }

  @Test
  void skippingStopsAtTheTickAndGoesNoFurtherUntilItIsAnswered() {
    Cpu cpu = load(0);
    cpu.writeCp0(Cp0.COMPARE, 1000);

    cpu.skipToTick();
    cpu.passTime(1);
    cpu.skipToTick();
    assertThat(cpu.cp0(Cp0.COUNT)).isEqualTo(1001);

    cpu.writeCp0(Cp0.COMPARE, 7);
    assertThat(cpu.cp0(Cp0.CAUSE)).isZero();
    cpu.skipToTick();
    assertThat(List.of(cpu.cp0(Cp0.COUNT), cpu.cp0(Cp0.CAUSE))).containsExactly(7L, (long) IP7);
  }

  @Test
  void aLineInterruptsAgainAfterEretUntilItFalls() {
    Cpu cpu = load(Cp0.STATUS_IE | IP4, NOP);
    cpu.setInterruptLine(4, true);

    assertThat(cpu.advance()).isEqualTo(ExceptionCode.INT);
    assertThat(cpu.advance()).isNull();
    cpu.returnFromException();
    assertThat(cpu.advance()).isEqualTo(ExceptionCode.INT);
    cpu.setInterruptLine(4, false);
    cpu.returnFromException();

    assertThat(cpu.advance()).isNull();
    assertThat(cpu.pc()).isEqualTo(CODE + 4);
    assertThatIllegalArgumentException().isThrownBy(() -> cpu.setInterruptLine(1, true));
  }

  @Test
  void waitHoldsUntilAnUnmaskedLineRises() {
    Cpu cpu = load(Cp0.STATUS_IE | IP4, WAIT);
    cpu.setInterruptLine(3, true);

    cpu.advance();
    cpu.advance();
    assertThat(cpu.isWaiting()).isTrue();
    assertThat(cpu.cp0(Cp0.COUNT)).isOne();

    cpu.setInterruptLine(4, true);
    assertThat(cpu.isWaiting()).isFalse();
    assertThat(cpu.advance()).isEqualTo(ExceptionCode.INT);
    assertThat(cpu.cp0(Cp0.EPC)).isEqualTo(CODE + 4);
  }

  @Test
  void aForcedInterruptPassesEveryMaskAndEndsAWait() {
    Cpu cpu = load(0, WAIT);
    cpu.advance();

    cpu.forceInterrupt(4);

    assertThat(cpu.isWaiting()).isFalse();
    assertThat(List.of(cpu.pc(), cpu.cp0(Cp0.EPC), cpu.cp0(Cp0.CAUSE)))
        .containsExactly(GENERAL_VECTOR, CODE + 4, (long) IP4);
  }

  @Test
  void stepTakesNoInterrupt() {
    Cpu cpu = load(Cp0.STATUS_IE | IP4, NOP);
    cpu.setInterruptLine(4, true);

    assertThat(cpu.step()).isNull();
    assertThat(cpu.pc()).isEqualTo(CODE + 4);
  }

  @Test
  void anR4000CannotMoveItsVectors() {
    Cpu cpu = load(Cp0.STATUS_IE | IP4, MTC0_V0_EBASE, MTC0_V0_CAUSE);
    cpu.setGpr(2, Cp0.CAUSE_IV);
    cpu.advance();
    cpu.advance();

    cpu.setInterruptLine(4, true);
    cpu.advance();

    assertThat(cpu.pc()).isEqualTo(GENERAL_VECTOR);
  }

  @Test
  void randomCountsDownToWiredWithEachInstruction() {
    Cpu cpu = load(0);
    cpu.advance();
    cpu.writeCp0(Cp0.WIRED, 45);
    List<Long> seen = new ArrayList<>();

    for (int i = 0; i < 5; i++) {
      seen.add(cpu.cp0(Cp0.RANDOM));
      cpu.advance();
    }

    assertThat(seen).containsExactly(47L, 46L, 45L, 47L, 46L);
  }

  private static Cpu load(int status, int... instructions) {
    Ram ram = new Ram(new byte[0x1000], ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < instructions.length; i++) {
      ram.store(0x400 + 4 * i, 4, Integer.toUnsignedLong(instructions[i]));
    }
    Cpu cpu = new Cpu(ram, ByteOrder.BIG_ENDIAN, true);
    cpu.setCp0(Cp0.STATUS, status);
    cpu.setPc(CODE);
    return cpu;
  }
}
