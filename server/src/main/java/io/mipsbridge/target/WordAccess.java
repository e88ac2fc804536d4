package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardMemory;
import io.mipsbridge.monitor.BoardVectors;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.util.Arrays;
import java.util.Map;

/** Single accesses to the board's memory, each guarded if it might be a bus error. */
final class WordAccess {
  private final BoardMemory board;
  private final Features features;
  private final TargetOptions options;
  private final KnownMemory known;
  private final Journal journal;
  private final BoardVectors vectors;
  private boolean programKeepsExceptions;

  WordAccess(Monitor monitor, TargetOptions options, KnownMemory known, Journal journal) {
    this.journal = journal;
    this.vectors = monitor.vectors();
    this.board = monitor.memory();
    this.features = monitor.features();
    this.options = options;
    this.known = known;
  }

  void programKeepsExceptions(boolean keeps) {
    programKeepsExceptions = keeps;
  }

  /** Whether accesses there must have exactly the width asked for, and happen once. */
  boolean isDevice(Address address) {
    if (!address.isUnmapped()) {
      return false;
    }
    MemoryMap.Zone zone = options.map().zoneAt(address);
    return zone.kind() == MemoryMap.Kind.IO && (zone.declared() || !known.isMemory(address));
  }

  /** Refuses an address that may not be tried, or makes sure that trying it is harmless. */
  void guard(Address address) {
    if (!address.isUnmapped()) {
      // Algorithmics PMON refuses these; another monitor may take a TLB miss.
      if (!features.algorithmics()) {
        board.guardAgainstBusErrors(false);
      }
      return;
    }
    MemoryMap.Zone zone = options.map().zoneAt(address);
    if (!zone.declared() && zone.kind() != MemoryMap.Kind.ROM && !options.probeUnlisted()) {
      throw new RefusedException(
          address + " is in no ram=, rom= or io= region, and unlisted=refuse");
    }
    // A declaration can be wrong, so only an answer counts as proof.
    if (!known.isBacked(address)) {
      if (programKeepsExceptions
          && !zone.declared()
          && zone.kind() != MemoryMap.Kind.ROM
          && !vectors.areTheMonitors()) {
        throw new RefusedException(
            "with vectors=program a bus error at "
                + address
                + " would go to the program; declare the address with ram= or io=");
      }
      board.guardAgainstBusErrors(zone.declared());
    }
  }

  /** Reads as much as one request can of {@code length} bytes. */
  byte[] readSome(Address address, int length) {
    int size = accessSize(address, length);
    Address aligned = address.alignedDown(size);
    int skip = (int) (address.value() - aligned.value());
    byte[] unit = toBytes(read(aligned, size), size);
    return Arrays.copyOfRange(unit, skip, Math.min(size, skip + length));
  }

  /** Writes as much as one request can of {@code data} from {@code offset}; returns how much. */
  int writeSome(Address address, byte[] data, int offset) {
    int length = data.length - offset;
    int size = features.algorithmics() ? exactSize(address, length) : accessSize(address, length);
    Address aligned = address.alignedDown(size);
    int skip = (int) (address.value() - aligned.value());
    int count = Math.min(size - skip, length);
    byte[] unit = count == size ? new byte[size] : toBytes(read(aligned, size), size);
    System.arraycopy(data, offset, unit, skip, count);
    guard(aligned);
    board.write(aligned, size, toNumber(unit));
    answered(aligned, size);
    return count;
  }

  int read(Address address, int size) {
    guard(address);
    int value = board.read(address, size);
    answered(address, size);
    return value;
  }

  int swap(Address address, int word) {
    guard(address);
    int old = board.swap(address, word);
    answered(address, 4);
    return old;
  }

  /** Whether a breakpoint can be planted there. The first answer for a page is found by trying. */
  boolean isWritable(Address address) {
    if (!address.isAligned(4)
        || (address.isUnmapped() && !mayBeRam(options.map().zoneAt(address)))) {
      return false;
    }
    if (known.isWritable(address)) {
      return true;
    }
    try {
      // Reading first keeps a write away from an address that nothing backs.
      int original = read(address, 4);
      int trial =
          (original == Instruction.BREAKPOINT.word()
                  ? Instruction.MONITORS_BREAKPOINT
                  : Instruction.BREAKPOINT)
              .word();
      boolean planted = journal.words().containsKey(address);
      journal.aboutToPlant(Map.of(address, original));
      swap(address, trial);
      int found = swap(address, original);
      if (!planted) {
        journal.restored(address);
      }
      if (found != trial) {
        return false;
      }
    } catch (RefusedException unreachable) {
      return false;
    }
    known.tookWrite(address, 4);
    return true;
  }

  /** Whether what is written there is known to stay, as it would not in a flash chip. */
  boolean takesWrites(Address address) {
    return known.isWritable(address);
  }

  private static boolean mayBeRam(MemoryMap.Zone zone) {
    return zone.kind() == MemoryMap.Kind.RAM
        || (zone.kind() == MemoryMap.Kind.IO && !zone.declared());
  }

  private int accessSize(Address address, int length) {
    return isDevice(address) ? exactSize(address, length) : 4;
  }

  private static int exactSize(Address address, int length) {
    if (length >= 4 && address.isAligned(4)) {
      return 4;
    }
    return length >= 2 && address.isAligned(2) ? 2 : 1;
  }

  private void answered(Address address, int size) {
    if (isDevice(address)) {
      known.deviceAnswered(address);
    } else {
      known.memoryAnswered(address, size);
    }
  }

  byte[] toBytes(int value, int size) {
    return Numbers.toBytes(value, size, features.byteOrder());
  }

  int toNumber(byte[] bytes) {
    return (int) Numbers.unsigned(bytes, features.byteOrder());
  }
}
