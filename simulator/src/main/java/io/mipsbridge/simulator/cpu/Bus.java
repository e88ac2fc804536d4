package io.mipsbridge.simulator.cpu;

/**
 * The physical address space, and any caches in front of it. Accesses are 1, 2, 4 or 8 bytes wide
 * and aligned; values are zero-extended and in the board's byte order. Each throws {@link BusError}
 * where nothing answers.
 */
public interface Bus {
  /** An uncached load, or an uncached fetch. */
  long load(int physical, int size);

  void store(int physical, int size, long value);

  default long loadCached(int physical, int size) {
    return load(physical, size);
  }

  default void storeCached(int physical, int size, long value) {
    store(physical, size, value);
  }

  /** A fetch through the instruction cache. */
  default int fetch(int physical) {
    return (int) load(physical, 4);
  }

  default void operate(CacheOperation operation, int physical) {}
}
