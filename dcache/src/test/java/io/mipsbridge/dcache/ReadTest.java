package io.mipsbridge.dcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReadTest {
  private static final Region RAM = new Region(0, ArrayMemory.SIZE, Access.READ_WRITE, true);

  private final ArrayMemory memory = new ArrayMemory(1);
  private final DataCache cache = new DataCache();
  private final Space space = cache.newSpace();

  @Test
  void aWordIsFetchedAloneAndOnlyOnce() throws IOException {
    assertThat(space.read(RAM, 9, 2, memory)).isEqualTo(memory.at(9, 2));
    assertThat(space.read(RAM, 8, 4, memory)).isEqualTo(memory.at(8, 4));
    assertThat(memory.calls).containsExactly("read 8+4");
  }

  @Test
  void eachRunOfMissingWordsIsOneCallEvenAcrossLines() throws IOException {
    space.prime(16, memory.at(16, 8));
    assertThat(space.read(RAM, 0, 200, memory)).isEqualTo(memory.at(0, 200));
    assertThat(memory.calls).containsExactly("read 0+16", "read 24+176");
  }

  @Test
  void readAheadClosesLaterGapsOfTheSameRead() throws IOException {
    space.prime(16, memory.at(16, 8));
    memory.readAhead = 64;
    assertThat(space.read(RAM, 0, 40, memory)).isEqualTo(memory.at(0, 40));
    assertThat(memory.calls).containsExactly("read 0+16");
  }

  @Test
  void readAheadIsKeptInWholeWordsAsFarAsTheRegionGoes() throws IOException {
    memory.readAhead = 100;
    space.read(new Region(0, 22, Access.READ_ONLY, true), 0, 4, memory);
    assertThat(space.holds(0, 20)).isTrue();
    assertThat(space.holds(20, 1)).isFalse();
  }

  @Test
  void aFillNeverLeavesItsRegionAndEdgeWordsGoUncached() throws IOException {
    Region odd = new Region(6, 12, Access.READ_WRITE, true);
    space.read(odd, 6, 12, memory);
    assertThat(space.read(odd, 7, 10, memory)).isEqualTo(memory.at(7, 10));
    assertThat(memory.calls).containsExactly("read 6+12", "read 7+1", "read 16+1");
  }

  @Test
  void anUncachedRegionGetsTheExactAccessEveryTime() throws IOException {
    Region device = new Region(0, 64, Access.READ_WRITE, false);
    space.prime(0, new byte[64]);
    memory.readAhead = 8;
    assertThat(space.read(device, 2, 2, memory)).isEqualTo(memory.at(2, 2));
    space.read(device, 2, 2, memory);
    assertThat(memory.calls).containsExactly("read 2+2", "read 2+2");
  }

  @Test
  void aReadMayBeBiggerThanTheWholeCache() throws IOException {
    cache.resize(16, 2);
    space.prime(512, memory.at(512, 16));
    assertThat(space.read(RAM, 0, 1024, memory)).isEqualTo(memory.bytes);
    assertThat(memory.calls).containsExactly("read 0+512", "read 528+496");
  }

  @Test
  void aShortFillGivesTheReadablePrefix() throws IOException {
    space.prime(32, memory.at(32, 4));
    memory.readableEnd = 14;
    assertThat(space.read(RAM, 5, 60, memory)).isEqualTo(memory.at(5, 9));
    assertThat(space.read(RAM, 15, 1, memory)).isEmpty();
    assertThat(memory.calls).containsExactly("read 4+28", "read 12+4");
  }

  @Test
  void aFailedFillLeavesNothingBehindAndEvictsNothing() {
    cache.resize(64, 1);
    space.prime(512, new byte[4]);
    memory.failing = true;
    assertThatIOException().isThrownBy(() -> space.read(RAM, 0, 8, memory));
    assertThat(cache.lines()).extracting(LineInfo::address).containsExactly(512L);
  }

  @Test
  void hitsAreCountedPerLine() throws IOException {
    space.read(RAM, 0, 128, memory);
    space.read(RAM, 0, 8, memory);
    space.read(RAM, 60, 8, memory);
    assertThat(cache.lines()).extracting(LineInfo::hits).containsExactly(2L, 1L);
    assertThat(cache.statistics()).isEqualTo(new Statistics(4, 32, 0));
  }

  @Test
  void aWriteOnlyRegionRefusesReadsAndNamesTheAddress() {
    Region latch = new Region(0, 64, Access.WRITE_ONLY, true);
    assertThatExceptionOfType(RegionAccessException.class)
        .isThrownBy(() -> space.read(latch, 16, 4, memory))
        .withMessage("0x10 is write-only")
        .satisfies(refusal -> assertThat(refusal.address()).isEqualTo(16));
    assertThat(memory.calls).isEmpty();
  }

  @Test
  void aRangeMustLieInsideItsRegion() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.read(RAM, 1022, 4, memory))
        .withMessage("4 bytes at 0x3fe do not lie inside the region 0x0 to 0x400");
    assertThatIllegalArgumentException().isThrownBy(() -> space.read(RAM, 0, -1, memory));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.write(RAM, -4, new byte[8], memory));
  }

  @Test
  void aRegionIsNeitherEmptyNorOutsideTheAddresses() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Region(0, 0, Access.READ_ONLY, true));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Region(-4, 8, Access.READ_ONLY, true));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Region(8, Long.MAX_VALUE, Access.READ_ONLY, true));
    assertThat(RAM.contains(1023)).isTrue();
    assertThat(RAM.contains(1024)).isFalse();
  }
}
