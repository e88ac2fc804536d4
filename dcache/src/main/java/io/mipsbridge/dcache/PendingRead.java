package io.mipsbridge.dcache;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One cached read while it is put together. It has its own copy of the bytes, so the lines that
 * they came from may be evicted meanwhile, by other threads or by this read's own fills.
 */
final class PendingRead {
  /** A run of missing bytes. */
  record Gap(long address, int length) {}

  private final Region region;
  private final long address;
  private final int length;
  private final long start;
  private final byte[] bytes;
  private final BitSet present = new BitSet();

  PendingRead(Region region, long address, int length) {
    this.region = region;
    this.address = address;
    this.length = length;
    // Widen to whole words, except where a word sticks out of the region.
    long last = address + length;
    this.start = region.containsWord(Words.floor(address)) ? Words.floor(address) : address;
    long end = region.containsWord(Words.floor(last - 1)) ? Words.ceiling(last) : last;
    this.bytes = new byte[Math.toIntExact(end - start)];
  }

  long start() {
    return start;
  }

  long end() {
    return start + bytes.length;
  }

  int words() {
    return (int) ((Words.ceiling(end()) - Words.floor(start)) / Words.SIZE);
  }

  int presentWords() {
    return present.cardinality() / Words.SIZE;
  }

  /** Takes a cached word, unless it sticks out of the region. */
  boolean offer(long wordAddress, byte[] source, int offset) {
    if (!region.containsWord(wordAddress)) {
      return false;
    }
    copy(wordAddress, source, offset, Words.SIZE);
    return true;
  }

  /** Takes a fill. Its read-ahead may close later gaps too. */
  void fill(long from, byte[] source) {
    copy(from, source, 0, (int) Math.min(source.length, end() - from));
  }

  boolean isComplete() {
    return present.nextClearBit(0) >= bytes.length;
  }

  Gap firstGap() {
    int from = present.nextClearBit(0);
    int to = present.nextSetBit(from);
    return new Gap(start + from, (to < 0 ? bytes.length : to) - from);
  }

  /** What was asked for, as far as the first gap. */
  byte[] prefix() {
    int from = (int) (address - start);
    int to = Math.min(from + length, present.nextClearBit(0));
    return Arrays.copyOfRange(bytes, from, Math.max(from, to));
  }

  private void copy(long from, byte[] source, int offset, int count) {
    int at = (int) (from - start);
    System.arraycopy(source, offset, bytes, at, count);
    present.set(at, at + count);
  }
}
