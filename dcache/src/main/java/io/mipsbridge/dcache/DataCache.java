package io.mipsbridge.dcache;

import java.util.List;

/**
 * A write-through cache that several targets share under one size limit. When it is full the line
 * made longest ago goes, whoever owns it.
 *
 * <p>Any thread may call it. Each target reads and writes through a {@link Space} of its own.
 */
public final class DataCache {
  static final int MAX_LINE_SIZE = 1 << 16;

  private final LineStore store = new LineStore();

  /** A cache of at most 4,096 lines of 64 bytes. */
  public DataCache() {
    this(64, 4096);
  }

  /** A cache of the given shape; {@link #resize} has the rules. */
  public DataCache(int lineSize, int maxLines) {
    resize(lineSize, maxLines);
  }

  public Space newSpace() {
    return new Space(store);
  }

  /** Drops the lines of every space. The spaces stay open and the statistics go on. */
  public void clear() {
    store.clear();
  }

  public int lineSize() {
    return store.lineSize();
  }

  public int maxLines() {
    return store.maxLines();
  }

  /**
   * Changes the shape. A new line size drops every line; a lower limit evicts the oldest.
   *
   * @param lineSize in bytes, a power of two from 4 to 65,536
   * @param maxLines at least 1
   */
  public void resize(int lineSize, int maxLines) {
    if (lineSize < Words.SIZE || lineSize > MAX_LINE_SIZE || Integer.bitCount(lineSize) != 1) {
      throw new IllegalArgumentException(
          "the line size must be a power of two from %d to %d, not %d"
              .formatted(Words.SIZE, MAX_LINE_SIZE, lineSize));
    }
    if (maxLines < 1) {
      throw new IllegalArgumentException("the cache must hold at least 1 line, not " + maxLines);
    }
    store.resize(lineSize, maxLines);
  }

  /** Copies of all lines, ordered by space and then by address. */
  public List<LineInfo> lines() {
    return store.lines();
  }

  public Statistics statistics() {
    return store.statistics();
  }
}
