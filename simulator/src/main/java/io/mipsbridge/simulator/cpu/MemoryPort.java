package io.mipsbridge.simulator.cpu;

import io.mipsbridge.simulator.cpu.AccessWatcher.Access;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The CPU's way to memory: translation, then the watcher, then the bus. */
final class MemoryPort {
  private final Bus bus;
  private final AddressMap map;
  private final boolean bigEndian;
  private @Nullable AccessWatcher watcher;

  MemoryPort(Bus bus, ByteOrder order, AddressMap map) {
    this.bus = bus;
    this.map = map;
    this.bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
  }

  void setWatcher(@Nullable AccessWatcher watcher) {
    this.watcher = watcher;
  }

  int fetch(long address) {
    int physical = admit(address, 4, Access.FETCH);
    try {
      return map.wasCached() ? bus.fetch(physical) : (int) bus.load(physical, 4);
    } catch (BusError e) {
      throw AddressMap.busError(Access.FETCH);
    }
  }

  long load(long address, int size) {
    return read(admit(address, size, Access.READ), size);
  }

  void store(long address, int size, long value) {
    write(admit(address, size, Access.WRITE), size, value & mask(size));
  }

  /** Raises what a store would raise before it reaches the bus. */
  void checkStore(long address, int size) {
    admit(address, size, Access.WRITE);
  }

  /** Translates as a load does, but no watcher hears of it. */
  void operateCache(CacheOperation operation, long address) {
    bus.operate(operation, map.translate(address, 1, Access.READ));
  }

  /** For lwl and ldl: fills the top of {@code old} from the address to its word's low end. */
  long loadLeft(long address, int size, long old) {
    int kept = bytesAbove(address, size);
    int part = admitPart(address, size - kept, bigEndian, Access.READ);
    return read(part & -size, size) << (8 * kept) | (old & mask(kept));
  }

  /** For lwr and ldr: fills the bottom of {@code old} from the address to its word's high end. */
  long loadRight(long address, int size, long old) {
    int count = bytesAbove(address, size) + 1;
    int part = admitPart(address, count, !bigEndian, Access.READ);
    return read(part & -size, size) >>> (8 * (size - count)) | (old & ~mask(count));
  }

  void storeLeft(long address, int size, long value) {
    int count = size - bytesAbove(address, size);
    int part = admitPart(address, count, bigEndian, Access.WRITE);
    writeBytes(part, count, value >>> (8 * (size - count)));
  }

  void storeRight(long address, int size, long value) {
    int count = bytesAbove(address, size) + 1;
    writeBytes(admitPart(address, count, !bigEndian, Access.WRITE), count, value);
  }

  /** How many bytes of the aligned word are more significant than the addressed one. */
  private int bytesAbove(long address, int size) {
    return (int) (bigEndian ? address : ~address) & (size - 1);
  }

  private static long mask(int bytes) {
    return bytes == Long.BYTES ? -1 : (1L << (8 * bytes)) - 1;
  }

  private int admit(long address, int size, Access access) {
    return watch(map.translate(address, size, access), size, access);
  }

  /** Returns the lowest physical address of the bytes that start, or else end, at the address. */
  private int admitPart(long address, int count, boolean starts, Access access) {
    int physical = map.translate(address, 1, access);
    return watch(starts ? physical : physical - count + 1, count, access);
  }

  private int watch(int physical, int size, Access access) {
    if (watcher != null && watcher.hits(physical, size, access)) {
      throw new Fault(ExceptionCode.WATCH);
    }
    return physical;
  }

  // Byte by byte, because reading the rest of the word back could disturb a device.
  private void writeBytes(int physical, int count, long value) {
    for (int i = 0; i < count; i++) {
      write(physical + i, 1, value >>> (8 * (bigEndian ? count - 1 - i : i)) & 0xff);
    }
  }

  private long read(int physical, int size) {
    try {
      return map.wasCached() ? bus.loadCached(physical, size) : bus.load(physical, size);
    } catch (BusError e) {
      throw AddressMap.busError(Access.READ);
    }
  }

  private void write(int physical, int size, long value) {
    try {
      if (map.wasCached()) {
        bus.storeCached(physical, size, value);
      } else {
        bus.store(physical, size, value);
      }
    } catch (BusError e) {
      throw AddressMap.busError(Access.WRITE);
    }
  }
}
