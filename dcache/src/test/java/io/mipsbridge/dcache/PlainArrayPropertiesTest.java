package io.mipsbridge.dcache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Whatever is done to it, the cache answers as the array behind it would. */
class PlainArrayPropertiesTest {
  @Property(seed = "1", tries = 200)
  void spacesAnswerAsTheirArraysDo(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 8) int lineBits,
      @ForAll @IntRange(min = 1, max = 64) int maxLines)
      throws IOException {
    DataCache cache = new DataCache(1 << lineBits, maxLines);
    List<Target> targets = List.of(new Target(cache, seed), new Target(cache, seed + 1));
    for (int step = 0; step < 100; step++) {
      targets.get(step % 2).actAtRandom();
      assertThat(cache.lines().size()).isLessThanOrEqualTo(maxLines);
    }
  }

  @Property(seed = "2", tries = 5)
  void threadsThatEvictEachOthersLinesStillSeeTheirOwnBytes(@ForAll long seed) throws Exception {
    DataCache cache = new DataCache(16, 8);
    List<Callable<Void>> users = new ArrayList<>();
    for (int user = 0; user < 4; user++) {
      Target target = new Target(cache, seed + user);
      users.add(
          () -> {
            for (int step = 0; step < 1000; step++) {
              target.actAtRandom();
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(users.size());
    try {
      for (Future<Void> user : threads.invokeAll(users)) {
        user.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private static final class Target {
    private final DataCache cache;
    private final Space space;
    private final ArrayMemory memory;
    private final Random random;

    Target(DataCache cache, long seed) {
      this.cache = cache;
      this.space = cache.newSpace();
      this.memory = new ArrayMemory(seed);
      this.random = new Random(seed);
    }

    void actAtRandom() throws IOException {
      int length = 1 + random.nextInt(random.nextBoolean() ? 8 : 200);
      int address = 8 + random.nextInt(300);
      int start = address - random.nextInt(8);
      int size = address + length + random.nextInt(8) - start;
      Region region = new Region(start, size, Access.READ_WRITE, random.nextInt(5) > 0);
      byte[] data = new byte[length];
      random.nextBytes(data);
      memory.readAhead = random.nextBoolean() ? 0 : random.nextInt(40);
      switch (random.nextInt(12)) {
        case 0, 1 -> space.write(region, address, data, memory);
        case 2 -> {
          memory.failing = true;
          assertThatIOException().isThrownBy(() -> space.write(region, address, data, memory));
          memory.failing = false;
        }
        case 3 -> {
          memory.write(address, data);
          space.invalidate(address, length);
          assertThat(space.holds(address, length)).isFalse();
        }
        case 4 -> {
          memory.write(address, data);
          space.retainOnly(word -> word + 4 <= address || word >= address + length);
        }
        case 5 -> space.prime(address, memory.at(address, length));
        case 6 -> {
          memory.readableEnd = address + random.nextInt(length);
          byte[] prefix = space.read(region, address, length, memory);
          assertThat(prefix.length).isGreaterThanOrEqualTo(memory.readableEnd - address);
          assertThat(prefix).isEqualTo(memory.at(address, prefix.length));
          memory.readableEnd = ArrayMemory.SIZE;
        }
        default ->
            assertThat(space.read(region, address, length, memory))
                .isEqualTo(memory.at(address, length));
      }
      if (random.nextInt(100) == 0) {
        cache.clear();
      }
    }
  }
}
