package io.mipsbridge.dcache;

import java.util.Objects;

/** A range of a target's addresses and the rules for reaching it. It need not be word-aligned. */
public record Region(long start, long size, Access access, boolean cached) {
  /** Refuses an empty region, and one that does not lie within the non-negative longs. */
  public Region {
    Objects.requireNonNull(access, "access");
    if (size <= 0) {
      throw new IllegalArgumentException("a region's size must be positive, not " + size);
    }
    Words.checkRange(start, size);
  }

  /** The first address after the region. */
  public long end() {
    return start + size;
  }

  public boolean contains(long address) {
    return address >= start && address < end();
  }

  boolean containsWord(long wordAddress) {
    return wordAddress >= start && wordAddress + Words.SIZE <= end();
  }

  void checkInside(long address, int length) {
    if (length < 0 || address < start || address > end() - length) {
      throw new IllegalArgumentException(
          "%d bytes at 0x%x do not lie inside the region 0x%x to 0x%x"
              .formatted(length, address, start, end()));
    }
  }
}
