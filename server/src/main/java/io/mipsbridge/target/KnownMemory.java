package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** What accesses so far have shown about addresses that the user did not declare. */
final class KnownMemory {
  static final int PAGE = 4096;

  private final BitSet backedPages = new BitSet();
  private final BitSet writablePages = new BitSet();

  private final Set<Integer> backedDeviceWords = new HashSet<>();

  /** Whether an access there cannot be a bus error. */
  boolean isBacked(Address address) {
    return backedPages.get(address.physical() / PAGE)
        || backedDeviceWords.contains(address.physical() / 4);
  }

  boolean isWritable(Address address) {
    return address.isUnmapped() && writablePages.get(address.physical() / PAGE);
  }

  /** Whether its page has been used as memory, so that it is no device even through kseg1. */
  boolean isMemory(Address address) {
    return backedPages.get(address.physical() / PAGE);
  }

  void memoryAnswered(Address start, int length) {
    if (length > 0 && start.isUnmapped()) {
      mark(backedPages, start, length);
    }
  }

  /** A device's registers may have holes between them, so its neighbours stay unknown. */
  void deviceAnswered(Address address) {
    backedDeviceWords.add(address.physical() / 4);
  }

  void tookWrite(Address start, int length) {
    memoryAnswered(start, length);
    if (start.isUnmapped()) {
      mark(writablePages, start, length);
    }
  }

  private static void mark(BitSet bits, Address start, int length) {
    bits.set(start.physical() / PAGE, (start.physical() + length - 1) / PAGE + 1);
  }
}
