package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Registers.word;

/** Multiplication, division, and the HI and LO registers. */
final class MultiplyUnit {
  private static final long WORD = 0xffff_ffffL;

  private final Registers registers;

  MultiplyUnit(Registers registers) {
    this.registers = registers;
  }

  void special(int instruction) {
    long s = registers.get(rs(instruction));
    long t = registers.get(rt(instruction));
    switch (function(instruction)) {
      case 0x10 -> registers.set(rd(instruction), registers.hi); // mfhi
      case 0x11 -> registers.hi = s; // mthi
      case 0x12 -> registers.set(rd(instruction), registers.lo); // mflo
      case 0x13 -> registers.lo = s; // mtlo
      case 0x18 -> setAccumulator(signedProduct(s, t)); // mult
      case 0x19 -> setAccumulator(unsignedProduct(s, t)); // multu
      case 0x1a -> divideWords(word(s), word(t)); // div
      case 0x1b -> divideWords(s & WORD, t & WORD); // divu
      default -> special64(instruction, s, t);
    }
  }

  void special2(int instruction) {
    long s = registers.get(rs(instruction));
    long t = registers.get(rt(instruction));
    long accumulator = registers.hi << 32 | (registers.lo & WORD);
    switch (function(instruction)) {
      case 0x00 -> setAccumulator(accumulator + signedProduct(s, t)); // madd
      case 0x01 -> setAccumulator(accumulator + unsignedProduct(s, t)); // maddu
      case 0x02 -> registers.set(rd(instruction), word(s * t)); // mul
      case 0x04 -> setAccumulator(accumulator - signedProduct(s, t)); // msub
      case 0x05 -> setAccumulator(accumulator - unsignedProduct(s, t)); // msubu
      default -> throw Fault.reservedInstruction();
    }
  }

  private void special64(int instruction, long s, long t) {
    registers.require64Bit();
    long divisor = nonZero(t);
    switch (function(instruction)) {
      case 0x1c -> set(Math.multiplyHigh(s, t), s * t); // dmult
      case 0x1d -> set(Math.multiplyHigh(s, t) + (s >> 63 & t) + (t >> 63 & s), s * t); // dmultu
      case 0x1e -> set(s % divisor, s / divisor); // ddiv
      case 0x1f -> set(Long.remainderUnsigned(s, divisor), Long.divideUnsigned(s, divisor));
      default -> throw Fault.reservedInstruction();
    }
  }

  private void divideWords(long dividend, long divisor) {
    set(word(dividend % nonZero(divisor)), word(dividend / nonZero(divisor)));
  }

  /** Division by zero raises nothing and its result is undefined. QEMU divides by one. */
  private static long nonZero(long divisor) {
    return divisor == 0 ? 1 : divisor;
  }

  private static long signedProduct(long s, long t) {
    return (long) (int) s * (int) t;
  }

  private static long unsignedProduct(long s, long t) {
    return (s & WORD) * (t & WORD);
  }

  private void setAccumulator(long value) {
    set(value >> 32, word(value));
  }

  private void set(long hi, long lo) {
    registers.hi = hi;
    registers.lo = lo;
  }
}
