package io.mipsbridge.dcache;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * One target's share of a {@link DataCache}, for use by one thread at a time.
 *
 * <p>Each access names its region, because two aliases of one address can have different rules. Its
 * range must lie inside that region. Words are 4 bytes, aligned.
 */
public final class Space implements AutoCloseable {
  private final LineStore store;
  private final int id;

  Space(LineStore store) {
    this.store = store;
    this.id = store.open();
  }

  /** Tells this space's lines from others' in {@link DataCache#lines()}. */
  public int id() {
    return id;
  }

  /**
   * Reads {@code length} bytes, or as many as come before the first unreadable one.
   *
   * <p>An uncached region passes the exact access on, once. A cached one fetches each run of
   * missing words in one call. A word that sticks out of the region is never cached, and only the
   * bytes asked for are fetched from it.
   *
   * @throws RegionAccessException if the region is write-only
   */
  public <E extends Exception> byte[] read(
      Region region, long address, int length, Memory<E> memory) throws E {
    region.checkInside(address, length);
    if (region.access() == Access.WRITE_ONLY) {
      throw new RegionAccessException(address, "write-only");
    }
    if (length == 0) {
      return new byte[0];
    }
    if (!region.cached()) {
      byte[] bytes = memory.read(address, length);
      return bytes.length > length ? Arrays.copyOf(bytes, length) : bytes;
    }
    PendingRead read = new PendingRead(region, address, length);
    store.serve(id, read);
    while (!read.isComplete()) {
      PendingRead.Gap gap = read.firstGap();
      byte[] fill = memory.read(gap.address(), gap.length());
      read.fill(gap.address(), fill);
      store.keep(
          id, gap.address(), fill, (int) Math.min(fill.length, region.end() - gap.address()));
      if (fill.length < gap.length()) {
        break;
      }
    }
    return read.prefix();
  }

  /**
   * Writes to the memory, and then to the lines that are already present.
   *
   * <p>The words touched become invalid instead when there is no telling what they would read as:
   * after a failure, and in an uncached or write-only region.
   *
   * @throws RegionAccessException if the region is read-only
   */
  public <E extends Exception> void write(
      Region region, long address, byte[] data, Memory<E> memory) throws E {
    region.checkInside(address, data.length);
    if (region.access() == Access.READ_ONLY) {
      throw new RegionAccessException(address, "read-only");
    }
    if (data.length == 0) {
      return;
    }
    boolean readsBack = false;
    try {
      memory.write(address, data);
      readsBack = region.cached() && region.access() == Access.READ_WRITE;
    } finally {
      if (readsBack) {
        store.edit(
            id, address, address + data.length, line -> line.store(address, data, data.length));
      } else {
        invalidate(address, data.length);
      }
    }
  }

  /** Whether every word that the range touches is valid. Asking counts no hit. */
  public boolean holds(long address, int length) {
    Words.checkRange(address, length);
    return store.holds(id, address, address + length);
  }

  /** Forgets every word that the range touches. */
  public void invalidate(long address, long length) {
    Words.checkRange(address, length);
    store.edit(id, address, address + length, line -> line.invalidate(address, address + length));
  }

  public void invalidateAll() {
    store.dropAll(id);
  }

  /**
   * Forgets every word whose address fails the test. The test runs under the cache's lock, so it
   * must be quick and must not use the cache.
   */
  public void retainOnly(LongPredicate keepWord) {
    store.edit(id, 0, Long.MAX_VALUE, line -> line.retainOnly(keepWord));
  }

  /** Caches the whole words among these bytes. The caller vouches that the target holds them. */
  public void prime(long address, byte[] data) {
    Words.checkRange(address, data.length);
    store.keep(id, address, data, data.length);
  }

  /** Drops this space's lines. It caches nothing afterwards, not even a fill under way. */
  @Override
  public void close() {
    store.close(id);
  }
}
