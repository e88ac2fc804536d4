package io.mipsbridge.dcache;

import java.util.BitSet;
import java.util.function.LongPredicate;

/** One aligned block of one space. Ranges given to it may reach beyond it; it takes its share. */
final class Line {
  record Key(int space, long address) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return space != other.space
          ? Integer.compare(space, other.space)
          : Long.compare(address, other.address);
    }
  }

  private final Key key;
  private final byte[] data;
  private final BitSet valid = new BitSet();
  private long hits;

  Line(Key key, int size) {
    this.key = key;
    this.data = new byte[size];
  }

  Key key() {
    return key;
  }

  boolean isEmpty() {
    return valid.isEmpty();
  }

  /** Offers each valid word to the read, and counts a hit if it takes any. */
  void serve(PendingRead read) {
    boolean hit = false;
    int end = wordsBefore(Words.ceiling(read.end()));
    for (int word = wordsBefore(read.start()); word < end; word++) {
      hit |= valid.get(word) && read.offer(addressOf(word), data, word * Words.SIZE);
    }
    if (hit) {
      hits++;
    }
  }

  int validWordsTouchedBy(long from, long to) {
    return valid.get(wordsBefore(from), wordsBefore(Words.ceiling(to))).cardinality();
  }

  /** Copies bytes in. Words that they cover whole become valid; others stay as they were. */
  void store(long address, byte[] bytes, int length) {
    int from = offsetOf(address);
    int to = offsetOf(address + length);
    System.arraycopy(bytes, (int) (key.address() + from - address), data, from, to - from);
    int firstWhole = wordsBefore(Words.ceiling(address));
    valid.set(firstWhole, Math.max(firstWhole, wordsBefore(address + length)));
  }

  void invalidate(long from, long to) {
    valid.clear(wordsBefore(from), wordsBefore(Words.ceiling(to)));
  }

  void retainOnly(LongPredicate keepWord) {
    for (int word = valid.nextSetBit(0); word >= 0; word = valid.nextSetBit(word + 1)) {
      valid.set(word, keepWord.test(addressOf(word)));
    }
  }

  LineInfo info() {
    return new LineInfo(key.space(), key.address(), hits, data.clone(), (BitSet) valid.clone());
  }

  private long addressOf(int word) {
    return key.address() + (long) word * Words.SIZE;
  }

  private int offsetOf(long address) {
    return (int) Math.max(0, Math.min(data.length, address - key.address()));
  }

  private int wordsBefore(long address) {
    return offsetOf(address) / Words.SIZE;
  }
}
