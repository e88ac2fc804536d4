package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.sa;

/** Bit counts, bit fields and byte shuffles. */
final class BitFieldUnit {
  private static final long EVEN_BYTES = 0x00ff_00ff_00ff_00ffL;

  private final Registers registers;

  BitFieldUnit(Registers registers) {
    this.registers = registers;
  }

  void countLeading(int instruction) {
    long s = registers.get(rs(instruction));
    long count =
        switch (function(instruction)) {
          case 0x20 -> Integer.numberOfLeadingZeros((int) s); // clz
          case 0x21 -> Integer.numberOfLeadingZeros((int) ~s); // clo
          case 0x24 -> only64Bit(Long.numberOfLeadingZeros(s)); // dclz
          case 0x25 -> only64Bit(Long.numberOfLeadingZeros(~s)); // dclo
          default -> throw Fault.reservedInstruction();
        };
    registers.set(rd(instruction), count);
  }

  void field(int instruction) {
    long s = registers.get(rs(instruction));
    long t = registers.get(rt(instruction));
    int low = sa(instruction);
    int high = rd(instruction);
    long result =
        switch (function(instruction)) {
          case 0x00 -> (int) extract(s, low, high, Integer.SIZE); // ext
          case 0x01 -> only64Bit(extract(s, low, high + 32, Long.SIZE)); // dextm
          case 0x02 -> only64Bit(extract(s, low + 32, high, Long.SIZE)); // dextu
          case 0x03 -> only64Bit(extract(s, low, high, Long.SIZE)); // dext
          case 0x04 -> (int) insert(t, s, low, high); // ins
          case 0x05 -> only64Bit(insert(t, s, low, high + 32)); // dinsm
          case 0x06 -> only64Bit(insert(t, s, low + 32, high + 32)); // dinsu
          case 0x07 -> only64Bit(insert(t, s, low, high)); // dins
          default -> throw Fault.reservedInstruction();
        };
    registers.set(rt(instruction), result);
  }

  void shuffle(int instruction) {
    long t = registers.get(rt(instruction));
    long result =
        switch (instruction & 0x7ff) {
          case 0x0a0 -> (int) swapBytesOfHalves(t); // wsbh
          case 0x420 -> (byte) t; // seb
          case 0x620 -> (short) t; // seh
          case 0x0a4 -> only64Bit(swapBytesOfHalves(t)); // dsbh
          case 0x164 -> only64Bit(swapBytesOfHalves(Long.reverseBytes(t))); // dshd
          default -> throw Fault.reservedInstruction();
        };
    registers.set(rd(instruction), result);
  }

  private static long extract(long source, int low, int sizeLessOne, int width) {
    if (low + sizeLessOne >= width) {
      throw Fault.reservedInstruction();
    }
    return source >>> low & bitsUpTo(sizeLessOne);
  }

  private static long insert(long target, long source, int low, int high) {
    if (low > high) {
      throw Fault.reservedInstruction();
    }
    long field = bitsUpTo(high - low) << low;
    return (target & ~field) | (source << low & field);
  }

  private static long bitsUpTo(int highest) {
    return -1L >>> (63 - highest);
  }

  private static long swapBytesOfHalves(long value) {
    return (value & EVEN_BYTES) << 8 | (value >>> 8 & EVEN_BYTES);
  }

  private long only64Bit(long result) {
    registers.require64Bit();
    return result;
  }
}
