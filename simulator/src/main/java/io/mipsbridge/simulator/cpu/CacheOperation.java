package io.mipsbridge.simulator.cpu;

/**
 * What {@code cache} and {@code synci} ask of the primary caches. A hit operation concerns the line
 * that holds its address, and an index operation any line that could be in its place.
 */
public enum CacheOperation {
  INDEX_INVALIDATE_I,
  HIT_INVALIDATE_I,
  INDEX_INVALIDATE_D,
  INDEX_WRITEBACK_INVALIDATE_D,
  HIT_INVALIDATE_D,
  HIT_WRITEBACK_INVALIDATE_D,
  HIT_WRITEBACK_D;

  /** The size of a line, as Config gives it. */
  public static final int LINE_BYTES = 16;

  /** The size of each cache, as Config gives it: addresses this far apart share an index. */
  public static final int CACHE_BYTES = 8192;
}
