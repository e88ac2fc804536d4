package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cpu;
import java.nio.ByteOrder;
import java.util.OptionalLong;

/** The arguments of a call into the ROM, from the first on. */
final class Arguments {
  private static final int SCAN_BYTES = 16 * 1024;
  private static final int SW_RA = 0xafbf;
  private static final int SD_RA = 0xffbf;
  private static final int ADDIU_SP = 0x27bd;
  private static final int DADDIU_SP = 0x67bd;

  private final Cpu cpu;
  private final MonitorMemory memory;
  private final Abi abi;
  private int index;

  private enum Abi {
    O32,
    N32,
    N64
  }

  Arguments(Cpu cpu, MonitorMemory memory) {
    this.cpu = cpu;
    this.memory = memory;
    this.abi = callersAbi((int) cpu.gpr(SavedRegisters.RA), memory);
  }

  /** No register tells the ABI, but the caller's prologue does: how it saves ra and moves sp. */
  private static Abi callersAbi(int returnAddress, MonitorMemory memory) {
    boolean savesDoublewords = false;
    for (int back = Integer.BYTES; back < SCAN_BYTES; back += Integer.BYTES) {
      OptionalLong word = memory.peek(returnAddress - back, Integer.BYTES);
      if (word.isEmpty()) {
        break;
      }
      int instruction = (int) word.getAsLong();
      int operation = instruction >>> 16;
      boolean makesFrame = (short) instruction < 0;
      savesDoublewords |= operation == SD_RA;
      if (operation == DADDIU_SP && makesFrame) {
        return Abi.N64;
      }
      if (operation == SW_RA || (operation == ADDIU_SP && makesFrame && savesDoublewords)) {
        break;
      }
    }
    return savesDoublewords ? Abi.N32 : Abi.O32;
  }

  boolean hasWideLongs() {
    return abi == Abi.N64;
  }

  int nextWord() {
    return (int) nextSlot();
  }

  long nextDoubleword() {
    if (abi != Abi.O32) {
      return nextSlot();
    }
    index += index & 1;
    long first = Integer.toUnsignedLong(nextWord());
    long second = Integer.toUnsignedLong(nextWord());
    boolean bigEndian = memory.order().equals(ByteOrder.BIG_ENDIAN);
    return bigEndian ? first << 32 | second : second << 32 | first;
  }

  private long nextSlot() {
    int slot = index++;
    int sp = (int) cpu.gpr(SavedRegisters.SP);
    if (slot < (abi == Abi.O32 ? 4 : 8)) {
      return cpu.gpr(SavedRegisters.A0 + slot);
    }
    return abi == Abi.O32 ? memory.word(sp + 4 * slot) : memory.load(sp + 8 * (slot - 8), 8);
  }
}
