package io.mipsbridge.monitor;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program sets Status and loads f2 and f3; what it then stores from them is the truth. */
class FloatRegistersTest {
  private static final Register F2 = Register.floatingPoint(2);
  private static final Register F3 = Register.floatingPoint(3);
  private static final long FIRST = 0xbfb9_9999_9999_999aL;
  private static final long SECOND = 0x4009_21fb_5444_2d18L;
  private static final long OTHER = 0xc01d_3333_b333_3333L;
  private static final long LOWER = 0xffff_ffffL;
  private static final int LDC1 = 0xd500_0000; // both relative to t0
  private static final int SDC1 = 0xf500_0000;

  private Bench bench;
  private Monitor monitor;
  private BoardRegisters registers;

  @AfterEach
  void close() {
    bench.close();
  }

  static Stream<Arguments> narrowViews() {
    return Stream.of(MonitorProfile.values())
        .flatMap(
            profile ->
                Stream.of(
                    Arguments.of(profile, BIG_ENDIAN, 32),
                    Arguments.of(profile, LITTLE_ENDIAN, 32),
                    Arguments.of(profile, BIG_ENDIAN, 64),
                    Arguments.of(profile, LITTLE_ENDIAN, 64)));
  }

  @ParameterizedTest
  @MethodSource("narrowViews")
  void pairsShownAs32BitsAreTheirHalves(MonitorProfile profile, ByteOrder order, int cpuBits) {
    connect(Bench.options(profile).withByteOrder(order).withRegisterBits(cpuBits), 32);
    load(false, FIRST, 0);
    assertThat(registers.read(F2)).hasValue((int) FIRST);
    assertThat(registers.read(F3)).hasValue(FIRST >> 32);
    registers.write(F3, OTHER >> 32);
    registers.write(F2, (int) OTHER);
    assertThat(stored(2)).isEqualTo(OTHER);
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "ROCKHOPPER"})
  void aPairShownAs64BitsIsWholeInItsEvenRegister(MonitorProfile profile) {
    connect(Bench.options(profile), 64);
    load(false, FIRST, 0);
    assertThat(registers.read(F2)).hasValue(FIRST);
    assertThat(registers.read(F3)).hasValue(FIRST >>> 32);
    assertThatThrownBy(() -> registers.write(F3, SECOND)).hasMessageContaining("odd register");
    assertThat(stored(2)).isEqualTo(FIRST);
    registers.write(F2, OTHER);
    assertThat(stored(2)).isEqualTo(OTHER);
    registers.write(F3, 7);
    assertThat(stored(2)).isEqualTo(7L << 32 | OTHER & LOWER);
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "ROCKHOPPER"})
  void onlyAWriteOfChangesSkipsAnOutdatedUpperHalf(MonitorProfile profile) {
    connect(Bench.options(profile), 64);
    load(false, FIRST, 0);
    long copy = registers.read(F2).orElseThrow();
    registers.write(F3, 7);
    registers.write(F2, copy);
    assertThat(stored(2)).isEqualTo(FIRST);
    copy = registers.read(F2).orElseThrow();
    registers.writeChanges(F3, OTHER >>> 32);
    registers.writeChanges(F2, copy & ~LOWER | OTHER & LOWER);
    assertThat(stored(2)).isEqualTo(OTHER);
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "ROCKHOPPER"})
  void wideRegistersAreSeparateAndFindingThatOutLeavesNoTrace(MonitorProfile profile) {
    connect(Bench.options(profile), 64);
    load(false, FIRST, 0);
    assertThat(registers.read(F2)).hasValue(FIRST);
    load(true, 0, 5);
    assertThat(registers.read(F2)).hasValue(0);
    assertThat(registers.read(F3)).hasValue(5);
    registers.write(F2, FIRST);
    registers.write(F3, OTHER);
    assertThat(stored(2)).isEqualTo(FIRST);
    assertThat(stored(3)).isEqualTo(OTHER);
    assertThat(stored(31)).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "ROCKHOPPER", "DDB"})
  void wideRegistersShownAs32BitsGiveNoHalfOfADouble(MonitorProfile profile) {
    connect(Bench.options(profile), 32);
    load(true, FIRST, SECOND);
    assertThat(registers.read(F2)).hasValue((int) FIRST);
    assertThatThrownBy(() -> registers.read(F3)).hasMessageContaining("Status.FR is set");
    assertThatThrownBy(() -> registers.write(F3, 1)).hasMessageContaining("Status.FR is set");
    assertThat(registers.read(Register.floatingPoint(5))).isEmpty();
    registers.write(F2, 7);
    assertThat(stored(2)).isEqualTo(FIRST & ~LOWER | 7);
    assertThat(stored(3)).isEqualTo(SECOND);
  }

  @Test
  void ddbShowsWideRegistersButWritesOnlyTheirLowerHalves() {
    connect(Bench.options(MonitorProfile.DDB), 64);
    load(true, FIRST, SECOND);
    assertThat(registers.read(F2)).hasValue(FIRST);
    assertThat(registers.read(F3)).hasValue(SECOND);
    assertThatThrownBy(() -> registers.write(F2, 7)).isInstanceOf(RefusedException.class);
    registers.write(F3, SECOND + 1);
    assertThat(stored(2)).isEqualTo(FIRST);
    assertThat(stored(3)).isEqualTo(SECOND + 1);
  }

  // The paired 0.75, and a wide 0 beside a wide 1.8125f.
  @ParameterizedTest
  @CsvSource({"false, 0x3fe8000000000000, 0", "true, 0, 0x3fe80000"})
  void ddbWithholdsWhatTheTwoLayoutsWouldShowDifferently(boolean wide, long first, long second) {
    connect(Bench.options(MonitorProfile.DDB), 64);
    load(wide, first, second);
    assertThat(registers.read(F2)).isEmpty();
    assertThatThrownBy(() -> registers.read(F3)).hasMessageContaining("registers=32");
    assertThatThrownBy(() -> registers.write(F2, 0)).hasMessageContaining("registers=32");
    assertThat(stored(2)).isEqualTo(first);
    registers.write(Register.floatingPoint(4), 7);
    assertThat(registers.read(Register.floatingPoint(4))).hasValue(7);
    assertThat(stored(4)).isEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON_COGENT", "LSI", "IDT"})
  void requestsOf32BitsAreNotPassedOffAs64(MonitorProfile profile) {
    connect(Bench.options(profile).withRegisterBits(64), 64);
    load(true, FIRST, 0);
    assertThatThrownBy(() -> registers.read(F2)).isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> registers.write(F2, 7)).isInstanceOf(RefusedException.class);
    assertThat(stored(2)).isEqualTo(FIRST);
  }

  @Test
  void registersThatPmonDidNotSaveAreUnavailable() {
    connect(Bench.options(MonitorProfile.PMON), 64);
    load(false, FIRST, 0);
    run(0x4080_6000); // mtc0 zero, Status
    assertThat(registers.read(F2)).isEmpty();
    assertThatThrownBy(() -> registers.write(F2, 7)).hasMessageContaining("Status.CU1");
  }

  private void connect(BoardOptions options, int shownBits) {
    bench = new Bench(options);
    bench.registerBits = shownBits;
    monitor = bench.connect();
    registers = monitor.registers();
  }

  /** Loads f2, and in the wide layout f3. */
  private void load(boolean wide, long first, long second) {
    Bench.write(monitor, Bench.DATA, buffer(new byte[16]).putLong(first).putLong(second).array());
    // lui t0, CU1 and FR; mtc0 t0, Status; lui t0, 0x8020
    int status = wide ? 0x3c08_2400 : 0x3c08_2000;
    run(status, 0x4088_6000, 0x3c08_8020, LDC1 | 2 << 16, wide ? LDC1 | 3 << 16 | 8 : 0);
  }

  private long stored(int register) {
    run(0x3c08_8020, SDC1 | register << 16);
    return buffer(Bench.read(monitor, Bench.DATA, 8)).getLong();
  }

  private void run(int... words) {
    Bench.program(monitor, words);
    Address end = Bench.CODE.plus(4L * words.length);
    monitor.memory().write(end, 4, Bench.BREAK);
    Bench.run(monitor);
    assertThat(registers.read(Register.PC)).hasValue(end.value());
  }

  private ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(monitor.features().byteOrder());
  }
}
