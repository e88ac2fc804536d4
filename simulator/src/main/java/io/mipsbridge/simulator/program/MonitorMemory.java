package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.MemoryBus;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Memory as the monitor's code reaches it: by 32-bit virtual address, through the TLB and the data
 * cache.
 */
public final class MonitorMemory {
  public static final int KSEG0 = 0x8000_0000;

  /** RAM below this physical address is the monitor's own. */
  public static final int MONITOR_BYTES = 0x2_0000;

  private static final int OFFSET = 0x1fff_ffff;

  private final MemoryBus bus;
  private final Cpu cpu;

  /** Memory behind an empty TLB. */
  public MonitorMemory(MemoryBus bus) {
    this(bus, new Cpu(bus, bus.order(), false));
  }

  MonitorMemory(MemoryBus bus, Cpu cpu) {
    this.bus = bus;
    this.cpu = cpu;
  }

  /** Whether the address is in kseg0 or kseg1. */
  public static boolean isUnmapped(int address) {
    return address >>> 30 == 2;
  }

  public static int physical(int address) {
    return address & OFFSET;
  }

  public boolean isRam(int address) {
    return isUnmapped(address) && bus.isRam(physical(address));
  }

  /** Whether an access would succeed. */
  public boolean answers(int address, int size) {
    OptionalInt physical = cpu.physicalAddress(address);
    return address % size == 0 && physical.isPresent() && bus.isBacked(physical.getAsInt());
  }

  public int ramBytes() {
    return bus.ramBytes();
  }

  public ByteOrder order() {
    return bus.order();
  }

  public int word(int address) {
    return (int) load(address, Integer.BYTES);
  }

  public long load(int address, int size) {
    int physical = translate(address, size, ExceptionCode.ADEL, ExceptionCode.TLBL);
    return cpu.isCached(address) ? bus.loadCached(physical, size) : bus.load(physical, size);
  }

  /** What a load from RAM would give, with no effect on the board. Empty if it is not RAM. */
  public OptionalLong peek(long address, int size) {
    int physical = cpu.physicalAddress(address).orElse(-1);
    if (address % size != 0 || !bus.isRam(physical)) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        cpu.isCached(address) ? bus.peek(physical, size) : bus.load(physical, size));
  }

  /** Stores, and flushes the line from both caches, so that what is stored can be run. */
  public void store(int address, int size, long value) {
    storeUnflushed(address, size, value);
    flushLine(address);
  }

  void storeUnflushed(int address, int size, long value) {
    int physical = translate(address, size, ExceptionCode.ADES, ExceptionCode.TLBS);
    if (cpu.isCached(address)) {
      bus.storeCached(physical, size, value);
    } else {
      bus.store(physical, size, value);
    }
  }

  /** Writes the data cache back, and empties both caches. */
  public void flushCache() {
    bus.flushDataCache();
    bus.cache().flush();
  }

  public void flushDataCache() {
    bus.flushDataCache();
  }

  void flushLine(int address) {
    int physical = cpu.physicalAddress(address).orElse(-1);
    if (bus.isRam(physical)) {
      bus.flushDataLine(physical);
      bus.cache().flushLine(physical);
    }
  }

  String string(int address) {
    StringBuilder text = new StringBuilder();
    for (long character; (character = load(address + text.length(), 1)) != 0; ) {
      text.append((char) character);
    }
    return text.toString();
  }

  private int translate(int address, int size, ExceptionCode unaligned, ExceptionCode unmapped) {
    if (address % size != 0) {
      throw new MonitorFault(unaligned, address);
    }
    int physical =
        cpu.physicalAddress(address).orElseThrow(() -> new MonitorFault(unmapped, address));
    if (!bus.isBacked(physical)) {
      throw new MonitorFault(ExceptionCode.DBE, address);
    }
    return physical;
  }
}
