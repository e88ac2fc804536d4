package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.MemoryBus;
import java.nio.ByteOrder;

/** Memory as the monitor's code reaches it: by 32-bit virtual address, with an empty TLB. */
public final class MonitorMemory {
  public static final int KSEG0 = 0x8000_0000;

  /** RAM below this physical address is the monitor's own. */
  public static final int MONITOR_BYTES = 0x2_0000;

  private static final int OFFSET = 0x1fff_ffff;

  private final MemoryBus bus;

  public MonitorMemory(MemoryBus bus) {
    this.bus = bus;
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
    return isUnmapped(address) && address % size == 0 && bus.isBacked(physical(address));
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
    check(address, size, ExceptionCode.ADEL, ExceptionCode.TLBL);
    return bus.load(physical(address), size);
  }

  /** Stores, and keeps the instruction cache right. */
  public void store(int address, int size, long value) {
    check(address, size, ExceptionCode.ADES, ExceptionCode.TLBS);
    bus.cache().flushLine(physical(address));
    bus.store(physical(address), size, value);
  }

  public void flushCache() {
    bus.cache().flush();
  }

  String string(int address) {
    StringBuilder text = new StringBuilder();
    for (long character; (character = load(address + text.length(), 1)) != 0; ) {
      text.append((char) character);
    }
    return text.toString();
  }

  private void check(int address, int size, ExceptionCode unaligned, ExceptionCode mapped) {
    if (address % size != 0) {
      throw new MonitorFault(unaligned, address);
    }
    if (!answers(address, size)) {
      throw new MonitorFault(isUnmapped(address) ? ExceptionCode.DBE : mapped, address);
    }
  }
}
