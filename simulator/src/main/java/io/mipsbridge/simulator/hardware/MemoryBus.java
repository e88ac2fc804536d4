package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.Bus;
import io.mipsbridge.simulator.cpu.BusError;
import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;

/** RAM from address 0 and the boot ROM, which ignores writes. Nothing else answers. */
public final class MemoryBus implements Bus {
  private static final int CACHE_OPCODE = 0x2f;
  private static final int SYNCI_MASK = 0xfc1f_0000;
  private static final int SYNCI = 0x041f_0000;

  private final PagedMemory ram;
  private final ByteOrder order;
  private final InstructionCache cache = new InstructionCache();
  private BooleanSupplier fetchIsCached = () -> true;

  public MemoryBus(int ramBytes, ByteOrder order) {
    this.ram = new PagedMemory(ramBytes, order);
    this.order = order;
  }

  /** Lets the bus tell a fetch through kseg1, which passes the cache by. */
  public void connect(Cpu cpu) {
    fetchIsCached = () -> (int) cpu.pc() >>> 29 != 5;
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
    return isRam(physical) || (physical >= Rom.BASE && physical < Rom.BASE + Rom.SIZE);
  }

  @Override
  public long load(int physical, int size) {
    if (isRam(physical)) {
      return ram.read(physical, size);
    }
    if (!isBacked(physical)) {
      throw new BusError();
    }
    return Rom.read(physical - Rom.BASE, size, order);
  }

  @Override
  public void store(int physical, int size, long value) {
    if (!isRam(physical)) {
      if (!isBacked(physical)) {
        throw new BusError();
      }
      return;
    }
    cache.beforeStore(physical, size, ram);
    ram.write(physical, size, value);
  }

  @Override
  public int fetch(int physical) {
    int word = (int) load(physical, Integer.BYTES);
    if (isRam(physical) && fetchIsCached.getAsBoolean()) {
      word = cache.fetch(physical, word);
    }
    // The CPU has no cache of its own to operate on, so any such instruction flushes all of this.
    if (word >>> 26 == CACHE_OPCODE || (word & SYNCI_MASK) == SYNCI) {
      cache.flush();
    }
    return word;
  }
}
