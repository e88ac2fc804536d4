package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.hardware.Rom;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The monitor's exception vectors in RAM, and the handlers that programs register by onintr. */
public final class ExceptionVectors {
  static final int REFILL = 0;
  static final int GENERAL = 0x180;

  private static final List<Integer> OFFSETS = List.of(REFILL, 0x80, 0x100, GENERAL);
  private static final int KSEG1 = 0xa000_0000;
  private static final int EXCEPTION_CODES = 32;

  private final MonitorMemory memory;

  /** By exception code, the newest link. A link is two words: the link before it, and a handler. */
  private final int[] links = new int[EXCEPTION_CODES];

  ExceptionVectors(MonitorMemory memory) {
    this.memory = memory;
  }

  /** Puts the monitor's vectors back and forgets the program's handlers. */
  public void reset() {
    Arrays.fill(links, 0);
    int entry = Rom.Entry.EXCEPTION.address();
    int[] code = {
      0x3c1a_0000 | entry >>> 16, // lui k0
      0x275a_0000 | (entry & 0xffff), // addiu k0, k0
      0x0340_0008, // jr k0
      0
    };
    for (int offset : OFFSETS) {
      for (int i = 0; i < code.length; i++) {
        memory.storeUnflushed(KSEG1 + offset + i * Integer.BYTES, Integer.BYTES, code[i]);
      }
    }
    memory.flushCache();
  }

  /** The firmware does not check the code: with a bad one it writes to its other variables. */
  void register(int code, int link) {
    if (code >= 0 && code < EXCEPTION_CODES) {
      memory.storeUnflushed(link, Integer.BYTES, links[code] == 0 ? Rom.LAST_LINK : links[code]);
      links[code] = link;
    }
  }

  OptionalInt handler(int code) {
    return links[code] == 0
        ? OptionalInt.empty()
        : OptionalInt.of(memory.word(links[code] + Integer.BYTES));
  }
}
