package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.opcode;
import static io.mipsbridge.simulator.cpu.Fields.rt;

/** Hands each instruction to the unit that runs it. A unit rejects the codes it does not know. */
final class Decoder {
  private final ProgramCounter pc;
  private final Alu alu;
  private final MultiplyUnit multiplier;
  private final BitFieldUnit bits;
  private final BranchUnit branches;
  private final LoadStoreUnit transfers;
  private final SystemUnit control;
  private final FloatUnit fpu;

  Decoder(
      Registers registers,
      SystemRegisters system,
      ProgramCounter pc,
      MemoryPort memory,
      FloatUnit fpu,
      SystemUnit control) {
    this.fpu = fpu;
    this.pc = pc;
    this.control = control;
    alu = new Alu(registers);
    multiplier = new MultiplyUnit(registers);
    bits = new BitFieldUnit(registers);
    branches = new BranchUnit(registers, pc);
    transfers = new LoadStoreUnit(registers, system, memory);
  }

  void execute(int instruction) {
    switch (opcode(instruction)) {
      case 0x00 -> special(instruction);
      case 0x01 -> regimm(instruction);
      case 0x02 -> pc.jumpWithinRegion(instruction);
      case 0x03 -> branches.jumpAndLink(instruction);
      case 0x04, 0x05, 0x06, 0x07, 0x14, 0x15, 0x16, 0x17 -> branches.branch(instruction);
      case 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x18, 0x19 -> alu.immediate(instruction);
      case 0x10 -> control.execute(instruction);
      case 0x11 -> fpu.cop1(instruction);
      case 0x13 -> fpu.cop1x(instruction);
      case 0x31, 0x35, 0x39, 0x3d -> fpu.transfer(instruction);
      case 0x12, 0x32, 0x36, 0x3a, 0x3e -> throw Fault.unusable(2);
      case 0x1c -> special2(instruction);
      case 0x1f -> special3(instruction);
      case 0x1a, 0x1b, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x30, 0x34, 0x37 ->
          transfers.load(instruction);
      case 0x28, 0x29, 0x2a, 0x2b, 0x2c, 0x2d, 0x2e, 0x38, 0x3c, 0x3f ->
          transfers.store(instruction);
      case 0x2f -> transfers.cache(instruction);
      case 0x33 -> {} // pref
      default -> throw Fault.reservedInstruction();
    }
  }

  private void special(int instruction) {
    switch (function(instruction)) {
      case 0x01 -> fpu.moveOnCondition(instruction);
      case 0x08 -> branches.jumpRegister(instruction);
      case 0x09 -> branches.jumpRegisterAndLink(instruction);
      case 0x0c -> throw new Fault(ExceptionCode.SYS);
      case 0x0d -> throw new Fault(ExceptionCode.BP);
      case 0x0f -> {} // sync
      case 0x10, 0x11, 0x12, 0x13, 0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f ->
          multiplier.special(instruction);
      case 0x30, 0x31, 0x32, 0x33, 0x34, 0x36 -> branches.trap(instruction);
      default -> alu.register(instruction);
    }
  }

  private void regimm(int instruction) {
    if (rt(instruction) == 0x1f) {
      transfers.synci(instruction);
    } else {
      branches.regimm(instruction);
    }
  }

  private void special2(int instruction) {
    if (function(instruction) < 0x20) {
      multiplier.special2(instruction);
    } else {
      bits.countLeading(instruction);
    }
  }

  private void special3(int instruction) {
    switch (function(instruction)) {
      case 0x20, 0x24 -> bits.shuffle(instruction);
      case 0x3b -> control.readHardwareRegister(instruction);
      default -> bits.field(instruction);
    }
  }
}
