package io.mipsbridge.simulator.download;

import io.mipsbridge.simulator.program.MonitorMemory;
import java.util.OptionalInt;

/** The RAM that a download may fill, and what it has told the monitor so far. */
final class LoadTarget {
  private final MonitorMemory memory;
  private int bytesStored;
  private OptionalInt entry = OptionalInt.empty();

  LoadTarget(MonitorMemory memory) {
    this.memory = memory;
  }

  void store(int address, byte[] bytes) throws BadRecord {
    int first = MonitorMemory.physical(address);
    if (!MonitorMemory.isUnmapped(address)
        || first < MonitorMemory.MONITOR_BYTES
        || first + bytes.length > memory.ramBytes()) {
      throw new BadRecord(BadRecord.Kind.ADDRESS);
    }
    for (int i = 0; i < bytes.length; i++) {
      memory.store(address + i, 1, bytes[i]);
    }
    bytesStored += bytes.length;
  }

  int bytesStored() {
    return bytesStored;
  }

  void end(int entryAddress) {
    entry = OptionalInt.of(entryAddress);
  }

  /** Present once the last record has come. */
  OptionalInt entry() {
    return entry;
  }
}
