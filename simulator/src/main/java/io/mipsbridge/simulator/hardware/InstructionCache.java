package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.CacheOperation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** An instruction cache that never evicts: a word once fetched stays until it is flushed. */
public final class InstructionCache {
  private static final int WORDS_A_LINE = CacheOperation.LINE_BYTES / Integer.BYTES;

  private final BitSet fetched = new BitSet();

  /** Only words that differ from memory are kept, by word number. */
  private final Map<Integer, Integer> stale = new HashMap<>();

  int fetch(int physical, int inMemory) {
    int word = physical >>> 2;
    if (!fetched.get(word)) {
      fetched.set(word);
    }
    return stale.isEmpty() ? inMemory : stale.getOrDefault(word, inMemory);
  }

  void beforeStore(int physical, int size, PagedMemory ram) {
    for (int word = physical >>> 2; word <= (physical + size - 1) >>> 2; word++) {
      if (fetched.get(word)) {
        stale.putIfAbsent(word, (int) ram.read(word << 2, Integer.BYTES));
      }
    }
  }

  public void flushLine(int physical) {
    int first = (physical >>> 2) & -WORDS_A_LINE;
    for (int word = first; word < first + WORDS_A_LINE; word++) {
      if (fetched.get(word)) {
        fetched.clear(word);
        stale.remove(word);
      }
    }
  }

  /** Flushes every line that shares the address's index. */
  void flushIndex(int physical) {
    int step = CacheOperation.CACHE_BYTES;
    for (int line = physical % step & -CacheOperation.LINE_BYTES;
        line >>> 2 < fetched.length();
        line += step) {
      flushLine(line);
    }
  }

  public void flush() {
    fetched.clear();
    stale.clear();
  }
}
