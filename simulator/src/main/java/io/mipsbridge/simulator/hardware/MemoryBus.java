package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.Bus;
import io.mipsbridge.simulator.cpu.BusError;
import io.mipsbridge.simulator.cpu.CacheOperation;
import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * RAM from address 0 with its caches, the console's 16550, and the boot ROM, which ignores writes.
 * Nothing else answers.
 */
public final class MemoryBus implements Bus {
  private final PagedMemory ram;
  private final ByteOrder order;
  private final InstructionCache cache = new InstructionCache();
  private final @Nullable DataCache dataCache;
  private final @Nullable SerialPort console;
  private @Nullable Uart16550 uart;

  /** A bus with no data cache and no 16550. */
  public MemoryBus(int ramBytes, ByteOrder order) {
    this(ramBytes, order, false, null);
  }

  public MemoryBus(
      int ramBytes, ByteOrder order, boolean hasDataCache, @Nullable SerialPort console) {
    this.ram = new PagedMemory(ramBytes, order);
    this.order = order;
    this.dataCache = hasDataCache ? new DataCache(ram, order, cache) : null;
    this.console = console;
  }

  /** Resets the 16550 and wires it to a new CPU. Dirty lines are lost, as they are in a reset. */
  public void connect(Cpu cpu) {
    if (console != null) {
      uart = new Uart16550(console, cpu);
    }
    if (dataCache != null) {
      dataCache.invalidateAll();
    }
  }

  /** Lets the 16550 send what it holds, and interrupt for what has arrived. */
  public void pollUart() {
    if (uart != null) {
      uart.poll();
    }
  }

  /** Writes every dirty line back, and empties the data cache. */
  public void flushDataCache() {
    if (dataCache != null) {
      dataCache.writeBackAll();
      dataCache.invalidateAll();
    }
  }

  public void flushDataLine(int physical) {
    operate(CacheOperation.HIT_WRITEBACK_INVALIDATE_D, physical);
  }

  /** What a cached load from RAM would give, with no effect on the cache. */
  public long peek(int physical, int size) {
    return dataCache == null ? ram.read(physical, size) : dataCache.peek(physical, size);
  }

  public InstructionCache cache() {
    return cache;
  }

  public ByteOrder order() {
    return order;
  }

  public int ramBytes() {
    return ram.size();
  }

  public boolean isRam(int physical) {
    return physical >= 0 && physical < ram.size();
  }

  public boolean isBacked(int physical) {
    return isRam(physical) || isRom(physical) || (uart != null && Uart16550.holds(physical));
  }

  private static boolean isRom(int physical) {
    return physical >= Rom.BASE && physical < Rom.BASE + Rom.SIZE;
  }

  @Override
  public long load(int physical, int size) {
    if (isRam(physical)) {
      return ram.read(physical, size);
    }
    return isRom(physical)
        ? Rom.read(physical - Rom.BASE, size, order)
        : uartAt(physical).read(physical - Uart16550.BASE);
  }

  @Override
  public void store(int physical, int size, long value) {
    if (isRam(physical)) {
      cache.beforeStore(physical, size, ram);
      ram.write(physical, size, value);
    } else if (!isRom(physical)) {
      uartAt(physical).write(physical - Uart16550.BASE, (int) value & 0xff);
    }
  }

  private Uart16550 uartAt(int physical) {
    if (uart == null || !Uart16550.holds(physical)) {
      throw new BusError();
    }
    return uart;
  }

  @Override
  public long loadCached(int physical, int size) {
    return dataCache != null && isRam(physical)
        ? dataCache.load(physical, size)
        : load(physical, size);
  }

  @Override
  public void storeCached(int physical, int size, long value) {
    if (dataCache != null && isRam(physical)) {
      dataCache.store(physical, size, value);
    } else {
      store(physical, size, value);
    }
  }

  @Override
  public int fetch(int physical) {
    int word = (int) load(physical, Integer.BYTES);
    return isRam(physical) ? cache.fetch(physical, word) : word;
  }

  @Override
  public void operate(CacheOperation operation, int physical) {
    if (operation == CacheOperation.INDEX_INVALIDATE_I) {
      cache.flushIndex(physical);
    } else if (operation == CacheOperation.HIT_INVALIDATE_I) {
      cache.flushLine(physical);
    } else if (dataCache != null) {
      dataCache.operate(operation, physical);
    }
  }
}
