package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.sa;
import static io.mipsbridge.simulator.cpu.FloatFormat.DOUBLE;
import static io.mipsbridge.simulator.cpu.FloatFormat.SINGLE;

/** The FPU instructions that take a format. One that traps leaves its destination alone. */
final class FloatOperations {
  private final Registers registers;
  private final FloatRegisters floats;
  private final Fcsr fcsr;
  private final FloatArithmetic arithmetic;
  private final FloatConversions conversions;

  FloatOperations(Registers registers, FloatRegisters floats, Fcsr fcsr) {
    this.registers = registers;
    this.floats = floats;
    this.fcsr = fcsr;
    arithmetic = new FloatArithmetic(fcsr);
    conversions = new FloatConversions(fcsr);
  }

  void onFloat(FloatFormat format, int instruction) {
    int fd = sa(instruction);
    long a = floats.operand(format, rd(instruction));
    switch (function(instruction)) {
      case 0x00, 0x01, 0x02, 0x03 -> binary(format, instruction, a);
      case 0x04, 0x15, 0x16 -> unary(format, instruction, a);
      case 0x05 -> move(format, fd, format.magnitude(a), true); // abs
      case 0x06 -> move(format, fd, a, true); // mov
      case 0x07 -> move(format, fd, a ^ format.signBit, true); // neg
      case 0x08, 0x09, 0x0a, 0x0b -> toLong(format, fd, a, RoundingMode.of(instruction));
      case 0x0c, 0x0d, 0x0e, 0x0f -> toWord(format, fd, a, RoundingMode.of(instruction));
      case 0x11 -> move(format, fd, a, conditionHolds(instruction)); // movf, movt
      case 0x12 -> move(format, fd, a, registers.get(rt(instruction)) == 0); // movz
      case 0x13 -> move(format, fd, a, registers.get(rt(instruction)) != 0); // movn
      case 0x20, 0x21 -> resize(format, instruction, a); // cvt.s, cvt.d
      case 0x24 -> toWord(format, fd, a, fcsr.rounding()); // cvt.w
      case 0x25 -> toLong(format, fd, a, fcsr.rounding()); // cvt.l
      default -> compare(format, instruction, a);
    }
  }

  void onWord(int instruction) {
    fromInteger(instruction, floats.word(rd(instruction)));
  }

  void onLong(int instruction) {
    registers.require64Bit();
    fromInteger(instruction, floats.operand(DOUBLE, rd(instruction)));
  }

  /** Runs madd, msub, nmadd or nmsub. They are not fused: the product is rounded first. */
  void multiplyAdd(FloatFormat format, int instruction) {
    int fd = floats.checked(format, sa(instruction));
    long addend = floats.operand(format, rs(instruction));
    long a = floats.operand(format, rd(instruction));
    long product = arithmetic.multiply(format, a, floats.operand(format, rt(instruction)));
    boolean subtracts = (instruction & 0x08) != 0;
    boolean negates = (instruction & 0x10) != 0;
    long sum = arithmetic.add(format, product, subtracts ? addend ^ format.signBit : addend);
    deliver(format, fd, negates ? sum ^ format.signBit : sum);
  }

  /** Tests the condition code and sense that bc1, movf and movt hold in the rt field. */
  boolean conditionHolds(int instruction) {
    return fcsr.condition(rt(instruction) >> 2) == ((rt(instruction) & 1) != 0);
  }

  private void binary(FloatFormat format, int instruction, long a) {
    int fd = floats.checked(format, sa(instruction));
    long b = floats.operand(format, rt(instruction));
    long result =
        switch (function(instruction)) {
          case 0x00 -> arithmetic.add(format, a, b);
          case 0x01 -> arithmetic.subtract(format, a, b);
          case 0x02 -> arithmetic.multiply(format, a, b);
          default -> arithmetic.divide(format, a, b);
        };
    deliver(format, fd, result);
  }

  private void unary(FloatFormat format, int instruction, long a) {
    int fd = floats.checked(format, sa(instruction));
    long result =
        switch (function(instruction)) {
          case 0x04 -> arithmetic.squareRoot(format, a);
          case 0x15 -> arithmetic.divide(format, format.one, a); // recip
          default -> arithmetic.divide(format, format.one, arithmetic.squareRoot(format, a));
        };
    deliver(format, fd, result);
  }

  private void compare(FloatFormat format, int instruction, long a) {
    if (function(instruction) < 0x30) {
      throw Fault.reservedInstruction();
    }
    long b = floats.operand(format, rt(instruction));
    boolean holds = arithmetic.compare(format, instruction & 15, a, b);
    fcsr.complete();
    fcsr.setCondition(sa(instruction) >> 2, holds);
  }

  private void resize(FloatFormat from, int instruction, long a) {
    FloatFormat to = convertedFormat(instruction);
    if (to == from) {
      throw Fault.reservedInstruction();
    }
    deliver(to, floats.checked(to, sa(instruction)), conversions.resize(from, to, a));
  }

  private void fromInteger(int instruction, long value) {
    FloatFormat to = convertedFormat(instruction);
    deliver(to, floats.checked(to, sa(instruction)), conversions.fromInteger(to, value));
  }

  private void toWord(FloatFormat from, int fd, long a, RoundingMode mode) {
    deliver(SINGLE, fd, conversions.toInteger(from, a, mode, Integer.MAX_VALUE));
  }

  private void toLong(FloatFormat from, int fd, long a, RoundingMode mode) {
    registers.require64Bit();
    deliver(
        DOUBLE, floats.checked(DOUBLE, fd), conversions.toInteger(from, a, mode, Long.MAX_VALUE));
  }

  private static FloatFormat convertedFormat(int instruction) {
    return switch (function(instruction)) {
      case 0x20 -> SINGLE;
      case 0x21 -> DOUBLE;
      default -> throw Fault.reservedInstruction();
    };
  }

  private void move(FloatFormat format, int fd, long value, boolean wanted) {
    int destination = floats.checked(format, fd);
    if (wanted) {
      floats.set(format, destination, value);
    }
  }

  private void deliver(FloatFormat format, int fd, long result) {
    fcsr.complete();
    floats.set(format, fd, result);
  }
}
