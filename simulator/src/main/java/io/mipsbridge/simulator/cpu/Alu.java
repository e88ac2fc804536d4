package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.opcode;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.sa;
import static io.mipsbridge.simulator.cpu.Fields.signedImmediate;
import static io.mipsbridge.simulator.cpu.Fields.unsignedImmediate;

/** Addition, logic, comparison and shifts. */
final class Alu {
  // Release 2 made rotations of the logical right shifts, with a bit that had been zero.
  private static final int ROTATE = 1 << 21;
  private static final int ROTATE_VARIABLE = 1 << 6;

  private final Registers registers;

  Alu(Registers registers) {
    this.registers = registers;
  }

  void immediate(int instruction) {
    long s = registers.get(rs(instruction));
    long signed = signedImmediate(instruction);
    long result =
        switch (opcode(instruction)) {
          case 0x08 -> checkedWord((int) s + signed); // addi
          case 0x09 -> (int) (s + signed); // addiu
          case 0x0a -> s < signed ? 1 : 0; // slti
          case 0x0b -> Long.compareUnsigned(s, signed) < 0 ? 1 : 0; // sltiu
          case 0x0c -> s & unsignedImmediate(instruction); // andi
          case 0x0d -> s | unsignedImmediate(instruction); // ori
          case 0x0e -> s ^ unsignedImmediate(instruction); // xori
          case 0x0f -> signed << 16; // lui
          default -> immediate64(instruction, s, signed);
        };
    registers.set(rt(instruction), result);
  }

  void register(int instruction) {
    long s = registers.get(rs(instruction));
    long t = registers.get(rt(instruction));
    long result =
        switch (function(instruction)) {
          case 0x00 -> (int) (t << sa(instruction)); // sll
          case 0x02 -> wordRight((int) t, sa(instruction), instruction & ROTATE); // srl, rotr
          case 0x03 -> (int) t >> sa(instruction); // sra
          case 0x04 -> (int) (t << (s & 31)); // sllv
          case 0x06 -> wordRight((int) t, (int) s, instruction & ROTATE_VARIABLE); // srlv, rotrv
          case 0x07 -> (int) t >> (int) s; // srav
          case 0x0a -> t == 0 ? s : registers.get(rd(instruction)); // movz
          case 0x0b -> t != 0 ? s : registers.get(rd(instruction)); // movn
          case 0x20 -> checkedWord((long) (int) s + (int) t); // add
          case 0x21 -> (int) (s + t); // addu
          case 0x22 -> checkedWord((long) (int) s - (int) t); // sub
          case 0x23 -> (int) (s - t); // subu
          case 0x24 -> s & t; // and
          case 0x25 -> s | t; // or
          case 0x26 -> s ^ t; // xor
          case 0x27 -> ~(s | t); // nor
          case 0x2a -> s < t ? 1 : 0; // slt
          case 0x2b -> Long.compareUnsigned(s, t) < 0 ? 1 : 0; // sltu
          default -> register64(instruction, s, t);
        };
    registers.set(rd(instruction), result);
  }

  private long immediate64(int instruction, long s, long signed) {
    registers.require64Bit();
    return opcode(instruction) == 0x18 ? checkedSum(s, signed) : s + signed; // daddi, daddiu
  }

  private long register64(int instruction, long s, long t) {
    registers.require64Bit();
    int shift = sa(instruction);
    return switch (function(instruction)) {
      case 0x14 -> t << s; // dsllv
      case 0x16 -> right(t, (int) s, instruction & ROTATE_VARIABLE); // dsrlv, drotrv
      case 0x17 -> t >> s; // dsrav
      case 0x2c -> checkedSum(s, t); // dadd
      case 0x2d -> s + t; // daddu
      case 0x2e -> checkedDifference(s, t); // dsub
      case 0x2f -> s - t; // dsubu
      case 0x38 -> t << shift; // dsll
      case 0x3a -> right(t, shift, instruction & ROTATE); // dsrl, drotr
      case 0x3b -> t >> shift; // dsra
      case 0x3c -> t << (shift + 32); // dsll32
      case 0x3e -> right(t, shift + 32, instruction & ROTATE); // dsrl32, drotr32
      case 0x3f -> t >> (shift + 32); // dsra32
      default -> throw Fault.reservedInstruction();
    };
  }

  private static int wordRight(int value, int distance, int rotate) {
    return rotate != 0 ? Integer.rotateRight(value, distance) : value >>> distance;
  }

  private static long right(long value, int distance, int rotate) {
    return rotate != 0 ? Long.rotateRight(value, distance) : value >>> distance;
  }

  private static long checkedWord(long exact) {
    return unless(exact != (int) exact, exact);
  }

  private static long checkedSum(long a, long b) {
    long sum = a + b;
    return unless(((a ^ sum) & (b ^ sum)) < 0, sum);
  }

  private static long checkedDifference(long a, long b) {
    long difference = a - b;
    return unless(((a ^ b) & (a ^ difference)) < 0, difference);
  }

  private static long unless(boolean overflowed, long result) {
    if (overflowed) {
      throw new Fault(ExceptionCode.OV);
    }
    return result;
  }
}
