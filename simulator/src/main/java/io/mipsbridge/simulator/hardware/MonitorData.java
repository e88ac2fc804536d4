package io.mipsbridge.simulator.hardware;

import java.nio.ByteOrder;

/** The monitor's variables, by physical address. It reaches them through the data cache. */
public final class MonitorData {
  // Where the recorded 64-bit build has them. Every other build has other addresses.
  public static final int EXIT_GOES_BACK = 0x05cc;
  public static final int SEARCH_PATTERN = 0x2cd4;
  public static final int DEBUG_COMMANDS_TERMIO = 0x2d08;
  public static final int LINE_EDITORS_TERMIO = 0x3000;
  public static final int SAVED_REGISTERS = 0x3108;
  public static final int PROGRAMS_TERMIO = 0x35d0;
  public static final int FIRST_PORTS_TERMIO = 0x4958;
  public static final int BYTES_A_PORT = 72;

  private static final int BYTES = 0x1_0000;

  private final MemoryBus bus;

  private MonitorData(MemoryBus bus) {
    this.bus = bus;
  }

  /** Variables in the board's RAM, where a host or a stray store can reach them. */
  public static MonitorData inRam(MemoryBus bus) {
    return new MonitorData(bus);
  }

  /** Variables that nothing else can reach, for a monitor whose layout is not known. */
  public static MonitorData hidden(ByteOrder order) {
    return new MonitorData(new MemoryBus(BYTES, order));
  }

  public long get(int address, int size) {
    return bus.peek(address, size);
  }

  public void set(int address, int size, long value) {
    bus.storeCached(address, size, value);
  }
}
