package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** What accesses so far have shown about addresses that the user did not declare. */
final class KnownMemory {
  static final int PAGE = 4096;
  private static final int NEIGHBOURHOOD = 1 << 20;

  private final BitSet backedPages = new BitSet();
  private final BitSet writablePages = new BitSet();
  private final BitSet memoryNeighbourhoods = new BitSet();
  private final Set<Integer> backedDeviceWords = new HashSet<>();

  /** Whether an access there cannot be a bus error. */
  boolean isBacked(Address address) {
    return backedPages.get(address.physical() / PAGE)
        || backedDeviceWords.contains(address.physical() / 4);
  }

  boolean isWritable(Address address) {
    return address.isUnmapped() && writablePages.get(address.physical() / PAGE);
  }

  /** Whether it is near enough to memory to be no device, though it is reached through kseg1. */
  boolean isMemory(Address address) {
    return memoryNeighbourhoods.get(address.physical() / NEIGHBOURHOOD);
  }

  void memoryAnswered(Address start, int length) {
    if (length > 0 && start.isUnmapped()) {
      mark(backedPages, start, length, PAGE);
      mark(memoryNeighbourhoods, start, length, NEIGHBOURHOOD);
    }
  }

  /** A device's registers may have holes between them, so its neighbours stay unknown. */
  void deviceAnswered(Address address) {
    backedDeviceWords.add(address.physical() / 4);
  }

  void tookWrite(Address start, int length) {
    memoryAnswered(start, length);
    if (start.isUnmapped()) {
      mark(writablePages, start, length, PAGE);
    }
  }

  private static void mark(BitSet bits, Address start, int length, int unit) {
    bits.set(start.physical() / unit, (start.physical() + length - 1) / unit + 1);
  }
}
