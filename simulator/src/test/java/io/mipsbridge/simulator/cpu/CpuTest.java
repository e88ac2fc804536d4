package io.mipsbridge.simulator.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the CPU promises its firmware, where QEMU has nothing to compare. */
class CpuTest {
  private static final long CODE = 0xffff_ffff_8000_0000L;
  private static final long DATA = CODE + 0x100;
  private static final int NOP = 0;
  private static final int BREAK = 0x0000_000d;
  private static final int BRANCH_TO_0X40 = 0x1000_000f;
  private static final int BNEL_NEVER = 0x5400_000f;
  private static final int LI_V0_1 = 0x2402_0001;
  private static final int LW_V0_A0 = 0x8c82_0000;
  private static final int SW_V0_A0 = 0xac82_0000;
  private static final int SWL_V0_A0 = 0xa882_0000;
  private static final int LWR_V0_A0 = 0x9882_0000;
  private static final int MFC0_V0_COUNT = 0x4002_4800;
  private static final int MFC2 = 0x4802_0000;
  private static final int MFC1_V0_F3 = 0x4402_1800;
  private static final int ADD_D_F0_F2_F3 = 0x4623_1000;

  private final Ram ram = new Ram(new byte[0x1000], ByteOrder.BIG_ENDIAN);

  @Test
  void aDelaySlotIsAStepOfItsOwn() {
    Cpu cpu = load(true, BRANCH_TO_0X40, LI_V0_1);

    assertThat(cpu.step()).isNull();
    assertThat(cpu.pc()).isEqualTo(CODE + 4);
    assertThat(cpu.inDelaySlot()).isTrue();
    assertThat(cpu.step()).isNull();
    assertThat(cpu.pc()).isEqualTo(CODE + 0x40);
    assertThat(cpu.inDelaySlot()).isFalse();
    assertThat(cpu.gpr(2)).isOne();
  }

  @Test
  void aNullifiedSlotTakesNoStep() {
    Cpu cpu = load(true, BNEL_NEVER, BREAK);

    assertThat(cpu.step()).isNull();
    assertThat(cpu.pc()).isEqualTo(CODE + 8);
    assertThat(cpu.inDelaySlot()).isFalse();
  }

  @Test
  void settingThePcForgetsAPendingBranch() {
    Cpu cpu = load(true, BRANCH_TO_0X40, NOP);
    cpu.step();

    cpu.setPc(CODE + 4);
    cpu.step();

    assertThat(cpu.pc()).isEqualTo(CODE + 8);
  }

  @Test
  void anExceptionInADelaySlotLeavesThePcAtTheBranchAndStatusAlone() {
    Cpu cpu = load(true, BRANCH_TO_0X40, BREAK);
    cpu.step();

    assertThat(cpu.step()).isEqualTo(ExceptionCode.BP);
    assertThat(cpu.pc()).isEqualTo(CODE);
    assertThat(cpu.inDelaySlot()).isFalse();
    assertThat(cpu.cp0(Cp0.EPC)).isEqualTo(CODE);
    assertThat(cpu.cp0(Cp0.CAUSE)).isEqualTo(0xffff_ffff_8000_0024L);
    assertThat(cpu.cp0(Cp0.STATUS)).isZero();
  }

  @Test
  void anInterruptShowsItsLineUntilTheNextException() {
    Cpu cpu = load(true, BRANCH_TO_0X40, BREAK);
    cpu.step();

    cpu.interrupt(4);
    assertThat(cpu.pc()).isEqualTo(CODE);
    assertThat((int) cpu.cp0(Cp0.CAUSE)).isEqualTo(0x8000_1000);

    cpu.setPc(CODE + 4);
    cpu.step();
    assertThat(cpu.cp0(Cp0.CAUSE)).isEqualTo(0x24);
    assertThatIllegalArgumentException().isThrownBy(() -> cpu.interrupt(8));
  }

  @ParameterizedTest
  @CsvSource({
    "ffffffffa0001000, 0, IBE",
    "ffffffff80000001, 0, ADEL",
    "0000000080000000, 0, ADEL",
    "9000000000000000, 0, ADEL",
    "9000000000000000, 80, BP",
    "9000000100000000, 80, IBE",
    "0000000000000000, 0, TLBL",
    "0000000000000000, 4, BP",
    "ffffffff80000000, 10, ADEL",
    "ffffffff80000000, 12, BP",
    "ffffffffc0000000, 8, TLBL",
    "ffffffffc0000000, 10, ADEL"
  })
  void aFetchDependsOnTheSegmentAndOnStatus(String pc, String status, ExceptionCode expected) {
    Cpu cpu = load(true, BREAK);
    cpu.setCp0(Cp0.STATUS, Long.parseLong(status, 16));
    cpu.setPc(Long.parseUnsignedLong(pc, 16));

    assertThat(cpu.step()).isEqualTo(expected);
    assertThat(cpu.cp0(Cp0.EPC)).isEqualTo(Long.parseUnsignedLong(pc, 16));
  }

  @Test
  void aWatchedStoreDoesNotHappenUntilTheWatcherIsGone() {
    Cpu cpu = load(true, SW_V0_A0);
    cpu.setGpr(2, 7);
    cpu.setGpr(4, DATA);
    cpu.setWatcher((physical, size, access) -> access == AccessWatcher.Access.WRITE);

    assertThat(cpu.step()).isEqualTo(ExceptionCode.WATCH);
    assertThat(ram.load(0x100, 4)).isZero();

    cpu.setWatcher(null);
    assertThat(cpu.step()).isNull();
    assertThat(ram.load(0x100, 4)).isEqualTo(7);
  }

  @Test
  void theWatcherHearsOfExactlyTheBytesThatAreTouched() {
    Cpu cpu = load(true, SWL_V0_A0, LWR_V0_A0);
    cpu.setGpr(4, DATA + 1);
    List<String> heard = new ArrayList<>();
    cpu.setWatcher(
        (physical, size, access) -> {
          heard.add("%s %x+%d".formatted(access, physical, size));
          return false;
        });

    cpu.step();
    cpu.step();

    assertThat(heard).containsExactly("FETCH 0+4", "WRITE 101+3", "FETCH 4+4", "READ 100+2");
  }

  @Test
  void a32BitCpuSignExtendsWhatItIsGiven() {
    Cpu cpu = load(false, LW_V0_A0);
    cpu.setPc(0x8000_0000L);
    cpu.setGpr(4, 0x8000_0000L);
    cpu.setGpr(0, 1);
    cpu.setHi(0x1_0000_0002L);
    cpu.setLo(0xffff_ffffL);

    assertThat(cpu.step()).isNull();
    assertThat(List.of(cpu.gpr(4), cpu.gpr(0), cpu.hi(), cpu.lo()))
        .containsExactly(CODE, 0L, 2L, -1L);
  }

  @ParameterizedTest
  @CsvSource({"true, false, true", "true, true, false", "false, false, true", "false, true, true"})
  void floatRegistersPairUpUnlessA64BitCpuHasFrSet(boolean is64Bit, boolean fr, boolean paired) {
    Cpu cpu = load(is64Bit, MFC1_V0_F3, ADD_D_F0_F2_F3);
    cpu.setCp0(Cp0.STATUS, Cp0.STATUS_CU1 | (fr ? Cp0.STATUS_FR : 0));
    cpu.setFpr(2, 0x1111_1111_2222_2222L);

    cpu.step();

    assertThat(cpu.fpr(2)).isEqualTo(0x1111_1111_2222_2222L);
    assertThat(cpu.gpr(2)).isEqualTo(paired ? 0x1111_1111 : 0);
    assertThat(cpu.step()).isEqualTo(paired ? ExceptionCode.RI : null);
  }

  @Test
  void theFirmwareCanRestoreAnFcsrThatWouldTrap() {
    Cpu cpu = load(true, NOP);

    cpu.setFcsr(-1);

    assertThat(cpu.fcsr()).isEqualTo(0xff83_ffff);
    assertThat(cpu.step()).isNull();
  }

  @Test
  void coprocessor2IsUnusable() {
    Cpu cpu = load(true, MFC2);

    assertThat(cpu.step()).isEqualTo(ExceptionCode.CPU);
    assertThat(cpu.cp0(Cp0.CAUSE)).isEqualTo(0x2000_002c);
  }

  @Test
  void countTicksWithEachInstructionAndWraps() {
    Cpu cpu = load(true, NOP, MFC0_V0_COUNT);
    cpu.setCp0(Cp0.COUNT, Integer.MAX_VALUE);

    cpu.step();
    cpu.step();

    assertThat(cpu.gpr(2)).isEqualTo(Integer.MIN_VALUE + 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyWordEitherRunsOrFaultsWithTheRegistersUntouched(boolean is64Bit) {
    Cpu cpu = load(is64Bit);
    Random random = new Random(1);
    EdgeValues values = new EdgeValues(random);
    for (int i = 0; i < 300_000; i++) {
      int instruction = random.nextInt();
      ram.store(0, 4, Integer.toUnsignedLong(instruction));
      cpu.setGpr(random.nextInt(32), i % 4 == 0 ? DATA : values.integer(64));
      cpu.setFpr(random.nextInt(32), values.floating(11, 52));
      cpu.setCp0(Cp0.STATUS, Cp0.STATUS_CU1 | (random.nextInt() & Cp0.STATUS_FR));
      cpu.setPc(CODE);
      long[] before = dataRegisters(cpu);

      if (cpu.step() != null) {
        assertThat(dataRegisters(cpu)).as("after %08x", instruction).isEqualTo(before);
      }
    }
  }

  private static long[] dataRegisters(Cpu cpu) {
    long[] values = new long[66];
    for (int number = 0; number < 32; number++) {
      values[number] = cpu.gpr(number);
      values[32 + number] = cpu.fpr(number);
    }
    values[64] = cpu.hi();
    values[65] = cpu.lo();
    return values;
  }

  private Cpu load(boolean is64Bit, int... instructions) {
    for (int i = 0; i < instructions.length; i++) {
      ram.store(4 * i, 4, Integer.toUnsignedLong(instructions[i]));
    }
    Cpu cpu = new Cpu(ram, ByteOrder.BIG_ENDIAN, is64Bit);
    cpu.setPc(CODE);
    return cpu;
  }
}
