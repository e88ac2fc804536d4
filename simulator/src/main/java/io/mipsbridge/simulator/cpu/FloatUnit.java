package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.opcode;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.sa;
import static io.mipsbridge.simulator.cpu.Fields.signedImmediate;
import static io.mipsbridge.simulator.cpu.FloatFormat.DOUBLE;
import static io.mipsbridge.simulator.cpu.FloatFormat.SINGLE;

/** Coprocessor 1 as the CPU meets it: decoding, moves, loads, stores and branches. */
final class FloatUnit {
  private static final int LIKELY = 1 << 17;

  private final Registers registers;
  private final SystemRegisters system;
  private final ProgramCounter pc;
  private final MemoryPort memory;
  private final FloatRegisters floats;
  private final Fcsr fcsr;
  private final FloatOperations operations;

  FloatUnit(
      Registers registers,
      SystemRegisters system,
      ProgramCounter pc,
      MemoryPort memory,
      FloatRegisters floats,
      Fcsr fcsr) {
    this.registers = registers;
    this.system = system;
    this.pc = pc;
    this.memory = memory;
    this.floats = floats;
    this.fcsr = fcsr;
    operations = new FloatOperations(registers, floats, fcsr);
  }

  void cop1(int instruction) {
    requireUsable();
    switch (rs(instruction)) {
      case 0x00, 0x01, 0x02, 0x03 -> registers.set(rt(instruction), moveFrom(instruction));
      case 0x04, 0x05, 0x06, 0x07 -> moveTo(instruction, registers.get(rt(instruction)));
      case 0x08 ->
          pc.branch(
              instruction, operations.conditionHolds(instruction), (instruction & LIKELY) != 0);
      case 0x10 -> operations.onFloat(SINGLE, instruction);
      case 0x11 -> operations.onFloat(DOUBLE, instruction);
      case 0x14 -> operations.onWord(instruction);
      case 0x15 -> operations.onLong(instruction);
      default -> throw Fault.reservedInstruction();
    }
  }

  void cop1x(int instruction) {
    requireUsable();
    long address = registers.fit(registers.get(rs(instruction)) + registers.get(rt(instruction)));
    switch (function(instruction)) {
      case 0x00 -> load(SINGLE, sa(instruction), address); // lwxc1
      case 0x01 -> load(DOUBLE, sa(instruction), address); // ldxc1
      case 0x05 -> load(DOUBLE, sa(instruction), address & -8); // luxc1
      case 0x08 -> store(SINGLE, rd(instruction), address); // swxc1
      case 0x09 -> store(DOUBLE, rd(instruction), address); // sdxc1
      case 0x0d -> store(DOUBLE, rd(instruction), address & -8); // suxc1
      case 0x0f -> {} // prefx
      case 0x20, 0x28, 0x30, 0x38 -> operations.multiplyAdd(SINGLE, instruction);
      case 0x21, 0x29, 0x31, 0x39 -> operations.multiplyAdd(DOUBLE, instruction);
      default -> throw Fault.reservedInstruction();
    }
  }

  void transfer(int instruction) {
    requireUsable();
    long address = registers.fit(registers.get(rs(instruction)) + signedImmediate(instruction));
    switch (opcode(instruction)) {
      case 0x31 -> load(SINGLE, rt(instruction), address); // lwc1
      case 0x35 -> load(DOUBLE, rt(instruction), address); // ldc1
      case 0x39 -> store(SINGLE, rt(instruction), address); // swc1
      default -> store(DOUBLE, rt(instruction), address); // sdc1
    }
  }

  /** Runs movf or movt on integer registers. */
  void moveOnCondition(int instruction) {
    requireUsable();
    if (operations.conditionHolds(instruction)) {
      registers.set(rd(instruction), registers.get(rs(instruction)));
    }
  }

  private long moveFrom(int instruction) {
    int fs = rd(instruction);
    return switch (rs(instruction)) {
      case 0x00 -> floats.word(fs); // mfc1
      case 0x01 -> { // dmfc1
        registers.require64Bit();
        yield floats.doubleword(fs);
      }
      case 0x02 -> fcsr.read(fs); // cfc1
      default -> floats.doubleword(fs) >> 32; // mfhc1
    };
  }

  private void moveTo(int instruction, long value) {
    int fs = rd(instruction);
    switch (rs(instruction)) {
      case 0x04 -> floats.setWord(fs, (int) value); // mtc1
      case 0x05 -> { // dmtc1
        registers.require64Bit();
        floats.setDoubleword(fs, value);
      }
      case 0x06 -> fcsr.write(fs, (int) value); // ctc1
      default -> floats.setHighWord(fs, (int) value); // mthc1
    }
  }

  private void load(FloatFormat format, int number, long address) {
    floats.set(format, number, memory.load(address, size(format)));
  }

  private void store(FloatFormat format, int number, long address) {
    memory.store(address, size(format), floats.get(format, number));
  }

  private static int size(FloatFormat format) {
    return format == SINGLE ? Float.BYTES : Double.BYTES;
  }

  private void requireUsable() {
    if (!system.status(Cp0.STATUS_CU1)) {
      throw Fault.unusable(1);
    }
  }
}
