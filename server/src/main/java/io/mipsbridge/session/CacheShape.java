package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.ConfigException;

/** The size of a connection's cache. */
public record CacheShape(int lineSize, int lines) {
  public static final CacheShape USUAL = of(new DataCache());

  private static final int LARGEST_LINE = 4096;
  private static final int MOST_LINES = 65536;
  private static final long LARGEST = 16 << 20;

  public CacheShape {
    if (lineSize < 4 || lineSize > LARGEST_LINE || Integer.bitCount(lineSize) != 1) {
      throw new ConfigException(
          "a cache line is a power of two from 4 to " + LARGEST_LINE + " bytes");
    }
    if (lines < 1 || lines > MOST_LINES || (long) lines * lineSize > LARGEST) {
      throw new ConfigException("a cache has 1 to " + MOST_LINES + " lines, and 16 MiB at most");
    }
  }

  private static CacheShape of(DataCache cache) {
    return new CacheShape(cache.lineSize(), cache.maxLines());
  }

  public DataCache newCache() {
    return new DataCache(lineSize, lines);
  }
}
