package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.opcode;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.signedImmediate;

/** Jumps, branches and conditional traps. */
final class BranchUnit {
  private final Registers registers;
  private final ProgramCounter pc;

  BranchUnit(Registers registers, ProgramCounter pc) {
    this.registers = registers;
    this.pc = pc;
  }

  void jumpAndLink(int instruction) {
    registers.set(Registers.RETURN_ADDRESS, pc.returnAddress());
    pc.jumpWithinRegion(instruction);
  }

  void jumpRegister(int instruction) {
    pc.jump(registers.get(rs(instruction)));
  }

  void jumpRegisterAndLink(int instruction) {
    jumpRegister(instruction);
    registers.set(rd(instruction), pc.returnAddress());
  }

  void branch(int instruction) {
    long s = registers.get(rs(instruction));
    boolean taken =
        switch (opcode(instruction) & 3) {
          case 0 -> s == registers.get(rt(instruction)); // beq
          case 1 -> s != registers.get(rt(instruction)); // bne
          case 2 -> s <= 0; // blez
          default -> s > 0; // bgtz
        };
    pc.branch(instruction, taken, (opcode(instruction) & 0x10) != 0);
  }

  void regimm(int instruction) {
    long s = registers.get(rs(instruction));
    int kind = rt(instruction);
    switch (kind) {
      case 0x00, 0x01, 0x02, 0x03 -> branchOnSign(instruction, s);
      case 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0e -> trapIf(kind, s, signedImmediate(instruction));
      case 0x10, 0x11, 0x12, 0x13 -> {
        branchOnSign(instruction, s);
        registers.set(Registers.RETURN_ADDRESS, pc.returnAddress());
      }
      default -> throw Fault.reservedInstruction();
    }
  }

  void trap(int instruction) {
    trapIf(function(instruction), registers.get(rs(instruction)), registers.get(rt(instruction)));
  }

  private void branchOnSign(int instruction, long s) {
    boolean onNegative = (rt(instruction) & 1) == 0;
    pc.branch(instruction, (s < 0) == onNegative, (rt(instruction) & 2) != 0);
  }

  private static void trapIf(int condition, long a, long b) {
    boolean holds =
        switch (condition & 7) {
          case 0 -> a >= b; // tge
          case 1 -> Long.compareUnsigned(a, b) >= 0; // tgeu
          case 2 -> a < b; // tlt
          case 3 -> Long.compareUnsigned(a, b) < 0; // tltu
          case 4 -> a == b; // teq
          default -> a != b; // tne
        };
    if (holds) {
      throw new Fault(ExceptionCode.TR);
    }
  }
}
