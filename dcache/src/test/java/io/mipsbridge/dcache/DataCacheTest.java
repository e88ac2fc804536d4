package io.mipsbridge.dcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DataCacheTest {
  private static final Region RAM = new Region(0, ArrayMemory.SIZE, Access.READ_WRITE, true);

  private final DataCache cache = new DataCache();
  private final Space space = cache.newSpace();
  private final Space other = cache.newSpace();

  @Test
  void byDefaultItHolds4096LinesOf64Bytes() {
    space.prime(0, new byte[5000 * 64]);
    assertThat(cache.lineSize()).isEqualTo(64);
    assertThat(cache.lines()).hasSize(4096).hasSize(cache.maxLines());
    assertThat(cache.statistics().evictions()).isEqualTo(904);
  }

  @Test
  void theOldestLineGoesFirstWhoeverOwnsItAndHoweverOftenItWasHit() throws IOException {
    cache.resize(64, 2);
    other.prime(512, new byte[4]);
    space.prime(64, new byte[4]);
    other.read(RAM, 512, 4, new ArrayMemory(1));
    space.prime(0, new byte[4]);
    assertThat(cache.lines())
        .extracting(LineInfo::space, LineInfo::address)
        .containsExactly(tuple(space.id(), 0L), tuple(space.id(), 64L));
  }

  @Test
  void aLowerLimitEvictsTheOldestAndANewLineSizeDropsAll() {
    space.prime(0, new byte[256]);
    cache.resize(64, 1);
    assertThat(cache.lines()).extracting(LineInfo::address).containsExactly(192L);
    cache.resize(32, 1);
    assertThat(cache.lines()).isEmpty();
  }

  @Test
  void anImpossibleShapeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cache.resize(48, 1))
        .withMessage("the line size must be a power of two from 4 to 65536, not 48");
    assertThatIllegalArgumentException().isThrownBy(() -> new DataCache(2, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new DataCache(64, 0));
  }

  @Test
  void closingASpaceDropsItsLinesAloneAndForGood() {
    space.prime(0, new byte[4]);
    other.prime(0, new byte[4]);
    space.close();
    space.prime(0, new byte[4]);
    assertThat(cache.lines()).extracting(LineInfo::space).containsExactly(other.id());
  }

  @Test
  void primingKeepsWholeWordsOnly() {
    space.prime(62, new byte[9]);
    assertThat(cache.lines()).extracting(LineInfo::address).containsExactly(64L);
    assertThat(cache.lines().get(0).validWords().stream()).containsExactly(0);
  }

  @Test
  void retainOnlyDropsTheWordsThatFailAndTheLinesLeftEmpty() {
    space.prime(0, new byte[128]);
    other.prime(0, new byte[128]);
    space.retainOnly(address -> address == 72);
    assertThat(cache.lines().get(0).address()).isEqualTo(64);
    assertThat(cache.lines().get(0).validWords().stream()).containsExactly(2);
    assertThat(other.holds(0, 128)).isTrue();
  }

  @Test
  void aVastRangeIsInvalidatedWithoutWalkingIt() {
    space.prime(0, new byte[128]);
    space.invalidate(5, 1L << 60);
    assertThat(cache.lines()).singleElement().matches(line -> line.validWords().length() == 1);
  }

  @Test
  void anotherThreadCanUseTheCacheWhileAMemoryIsBusy() {
    Memory<RuntimeException> waitsForAnotherThread =
        new Memory<>() {
          @Override
          public byte[] read(long address, int length) {
            write(address, new byte[length]);
            return new byte[length];
          }

          @Override
          public void write(long address, byte[] data) {
            CompletableFuture.runAsync(() -> other.prime(address, data))
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
          }
        };
    space.read(RAM, 0, 4, waitsForAnotherThread);
    space.write(RAM, 4, new byte[4], waitsForAnotherThread);
    assertThat(other.holds(0, 8)).isTrue();
  }
}
