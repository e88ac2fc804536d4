package io.mipsbridge.simulator.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both caches as a program meets them. QEMU has neither. */
class CacheTest {
  private static final long KSEG0 = 0xffff_ffff_8000_0000L;
  private static final long KSEG1 = 0xffff_ffff_a000_0000L;
  private static final int WORD = 0x4010;
  private static final int LW_V0_A0 = 0x8c82_0000;
  private static final int SW_V0_A0 = 0xac82_0000;
  private static final int CACHE_A0 = 0xbc80_0000;
  private static final int SYNCI_A0 = 0x049f_0000;
  private static final int TLBWI = 0x4200_0002;
  private static final int LI_V0 = 0x2402_0000;

  private final MemoryBus bus = new MemoryBus(1 << 20, ByteOrder.BIG_ENDIAN, true, null);
  private final Cpu cpu = new Cpu(bus, ByteOrder.BIG_ENDIAN, true);

  @Test
  void aCachedStoreReachesRamOnlyWhenItIsFlushed() {
    store(KSEG1 + WORD + 4, 9);
    store(KSEG0 + WORD, 7);
    assertThat(load(KSEG0 + WORD)).isEqualTo(7);
    assertThat(bus.peek(WORD, 8)).isEqualTo(0x7_0000_0009L);
    assertThat(load(KSEG1 + WORD)).isZero();

    bus.flushDataCache();

    assertThat(bus.load(WORD, 8)).isEqualTo(0x7_0000_0009L);
  }

  @Test
  void aLoadedLineHidesAnUncachedStoreButAPeekLoadsNone() {
    bus.peek(WORD, 4);
    store(KSEG1 + WORD, 1);
    assertThat(load(KSEG0 + WORD)).isOne();

    store(KSEG1 + WORD, 2);
    assertThat(load(KSEG0 + WORD)).isOne();

    bus.flushDataLine(WORD);
    assertThat(load(KSEG0 + WORD)).isEqualTo(2);
  }

  @ParameterizedTest(name = "cache {0} at {1}")
  @CsvSource({
    "0x15, 12, true, false",
    "0x15, 16, false, true",
    "0x15, 8192, false, true",
    "0x19, 0, true, true",
    "0x11, 0, false, false",
    "0x01, -16384, true, false",
    "0x01, 4096, false, true",
    "0x09, 8192, false, false",
    "0x10, 0, false, true",
    "0x17, 0, false, true"
  })
  void eachOperationWritesBackOrDropsADirtyLine(
      int operation, int offset, boolean writtenBack, boolean kept) {
    store(KSEG0 + WORD, 7);

    run(CACHE_A0 | operation << 16, KSEG0 + WORD + offset);

    assertThat(load(KSEG1 + WORD)).isEqualTo(writtenBack ? 7 : 0);
    store(KSEG1 + WORD, 8);
    assertThat(load(KSEG0 + WORD)).isEqualTo(kept ? 7 : 8);
  }

  @Test
  void newCodeNeedsAWriteBackAndThenAnInvalidation() {
    store(KSEG1 + WORD, LI_V0 | 1);
    store(KSEG0 + WORD, LI_V0 | 2);
    assertThat(call(KSEG0 + WORD)).isOne();

    bus.flushDataCache();
    assertThat(call(KSEG0 + WORD)).isOne();
    assertThat(call(KSEG1 + WORD)).isEqualTo(2);

    store(KSEG0 + WORD, LI_V0 | 3);
    run(SYNCI_A0, KSEG0 + WORD);
    assertThat(call(KSEG0 + WORD)).isEqualTo(3);
  }

  @ParameterizedTest(name = "cache {0} at {1}")
  @CsvSource({"0x10, 12, 2", "0x10, 16, 1", "0x10, 8192, 1", "0x00, -16380, 2", "0x00, 4096, 1"})
  void anInvalidationConcernsOneLineOfCode(int operation, int offset, int version) {
    store(KSEG1 + WORD, LI_V0 | 1);
    call(KSEG0 + WORD);
    store(KSEG1 + WORD, LI_V0 | 2);

    run(CACHE_A0 | operation << 16, KSEG0 + WORD + offset);

    assertThat(call(KSEG0 + WORD)).isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({"2, false", "3, true"})
  void aPageIsCachedUnlessItsEntrySaysNot(int attribute, boolean cached) {
    cpu.writeCp0(Cp0.ENTRY_HI, 0x40_0000);
    cpu.writeCp0(Cp0.ENTRY_LO0, WORD >> 12 << 6 | attribute << 3 | 6);
    run(TLBWI, 0);

    store(0x40_0010, 7);

    assertThat(bus.load(WORD, 4)).isEqualTo(cached ? 0 : 7);
    assertThat(cpu.isCached(0x40_0010)).isEqualTo(cached);
    assertThat(cpu.physicalAddress(0x40_0010)).hasValue(WORD);
    assertThat(cpu.physicalAddress(0x40_1010)).isEmpty();
    assertThat(cpu.cp0(Cp0.BAD_VADDR)).isZero();
  }

  @Test
  void aResetLosesDirtyLines() {
    store(KSEG0 + WORD, 7);

    bus.connect(cpu);

    assertThat(load(KSEG0 + WORD)).isZero();
  }

  private void store(long address, int value) {
    cpu.setGpr(2, value);
    run(SW_V0_A0, address);
  }

  private long load(long address) {
    return run(LW_V0_A0, address);
  }

  private long run(int instruction, long a0) {
    bus.store(0x800, 4, Integer.toUnsignedLong(instruction));
    cpu.setGpr(4, a0);
    return call(KSEG1 + 0x800);
  }

  /** Runs the one instruction at the address, and returns v0. */
  private long call(long address) {
    cpu.setPc(address);
    assertThat(cpu.advance()).isNull();
    return cpu.gpr(2);
  }
}
