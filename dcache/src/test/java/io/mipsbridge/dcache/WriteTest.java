package io.mipsbridge.dcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class WriteTest {
  private static final Region RAM = new Region(0, ArrayMemory.SIZE, Access.READ_WRITE, true);

  private final ArrayMemory memory = new ArrayMemory(1);
  private final DataCache cache = new DataCache();
  private final Space space = cache.newSpace();

  @Test
  void aWriteReachesTheMemoryAndAllocatesNothing() throws IOException {
    space.write(RAM, 8, new byte[] {1, 2, 3, 4}, memory);
    assertThat(memory.at(8, 4)).containsExactly(1, 2, 3, 4);
    assertThat(cache.lines()).isEmpty();
  }

  @Test
  void aPresentLineLearnsOnlyWhatWasWritten() throws IOException {
    space.read(RAM, 0, 4, memory);
    space.write(RAM, 3, new byte[] {1, 2, 3, 4, 5, 6}, memory);
    assertThat(space.read(RAM, 0, 12, memory)).isEqualTo(memory.at(0, 12));
    assertThat(memory.calls).containsExactly("read 0+4", "write 3+6", "read 8+4");
  }

  @Test
  void aFailedWriteMakesTheWordsItTouchesInvalid() throws IOException {
    space.read(RAM, 0, 16, memory);
    memory.failing = true;
    assertThatIOException().isThrownBy(() -> space.write(RAM, 7, new byte[2], memory));
    assertThat(cache.lines().get(0).validWords().stream()).containsExactly(0, 3);
  }

  @Test
  void aWriteThroughAnUncachedAliasIsSeenThroughTheCachedOne() throws IOException {
    space.read(RAM, 0, 16, memory);
    space.write(new Region(0, 64, Access.READ_WRITE, false), 5, new byte[] {42}, memory);
    assertThat(space.read(RAM, 0, 16, memory)).isEqualTo(memory.at(0, 16));
    assertThat(memory.calls).containsExactly("read 0+16", "write 5+1", "read 4+4");
  }

  @Test
  void whatGoesToAWriteOnlyRegionIsNotTakenForWhatItWouldRead() throws IOException {
    space.read(RAM, 0, 8, memory);
    space.write(new Region(0, 64, Access.WRITE_ONLY, true), 4, new byte[4], memory);
    assertThat(space.holds(4, 4)).isFalse();
  }

  @Test
  void aReadOnlyRegionRefusesWritesAndNamesTheAddress() {
    Region rom = new Region(0, 64, Access.READ_ONLY, true);
    assertThatExceptionOfType(RegionAccessException.class)
        .isThrownBy(() -> space.write(rom, 32, new byte[4], memory))
        .withMessage("0x20 is read-only");
    assertThat(memory.calls).isEmpty();
  }
}
