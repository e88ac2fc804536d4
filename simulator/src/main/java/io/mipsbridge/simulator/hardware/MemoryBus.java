package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.Bus;
import io.mipsbridge.simulator.cpu.BusError;
import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;

/** RAM from address 0 and the boot ROM, which ignores writes. Nothing else answers. */
public final class MemoryBus implements Bus {
  private static final int CACHE_OPCODE = 0x2f;
  private static final int SYNCI_MASK = 0xfc1f_0000;
  private static final int SYNCI = 0x041f_0000;

  private final ByteBuffer ram;
  private final ByteBuffer rom;
  private final InstructionCache cache = new InstructionCache();
  private BooleanSupplier fetchIsCached = () -> true;

  public MemoryBus(int ramBytes, ByteOrder order) {
    ram = ByteBuffer.allocate(ramBytes).order(order);
    rom = Rom.image(order);
  }

  /** Lets the bus tell a fetch through kseg1, which passes the cache by. */
  public void connect(Cpu cpu) {
    fetchIsCached = () -> (int) cpu.pc() >>> 29 != 5;
  }

  public InstructionCache cache() {
    return cache;
  }

  public ByteOrder order() {
    return ram.order();
  }

  public int ramBytes() {
    return ram.capacity();
  }

  public boolean isRam(int physical) {
    return physical >= 0 && physical < ram.capacity();
  }

  public boolean isBacked(int physical) {
    return isRam(physical) || (physical >= Rom.BASE && physical < Rom.BASE + Rom.SIZE);
  }

  @Override
  public long load(int physical, int size) {
    if (isRam(physical)) {
      return read(ram, physical, size);
    }
    if (!isBacked(physical)) {
      throw new BusError();
    }
    return read(rom, physical - Rom.BASE, size);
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
    switch (size) {
      case 1 -> ram.put(physical, (byte) value);
      case 2 -> ram.putShort(physical, (short) value);
      case 4 -> ram.putInt(physical, (int) value);
      default -> ram.putLong(physical, value);
    }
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

  private static long read(ByteBuffer memory, int offset, int size) {
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(memory.get(offset));
      case 2 -> Short.toUnsignedLong(memory.getShort(offset));
      case 4 -> Integer.toUnsignedLong(memory.getInt(offset));
      default -> memory.getLong(offset);
    };
  }
}
