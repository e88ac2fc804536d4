package io.mipsbridge.dcache;

/** Arithmetic on words, the unit in which bytes are valid or not. */
final class Words {
  static final int SIZE = 4;

  /** Leaves room to round any address up to the end of the largest line. */
  private static final long ADDRESS_LIMIT = Long.MAX_VALUE - DataCache.MAX_LINE_SIZE;

  private Words() {}

  static long floor(long address) {
    return address & -SIZE;
  }

  static long ceiling(long address) {
    return floor(address + SIZE - 1);
  }

  static void checkRange(long address, long length) {
    if (address < 0 || length < 0 || length > ADDRESS_LIMIT - address) {
      throw new IllegalArgumentException(
          "%d bytes at 0x%x do not lie between 0 and 0x%x"
              .formatted(length, address, ADDRESS_LIMIT));
    }
  }
}
