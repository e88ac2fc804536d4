package io.mipsbridge.simulator.program;

import java.util.List;

/** Decides where a step's temporary breakpoints go. There is no other way to stop after one. */
final class StepPlanner {
  private final MonitorMemory memory;
  private final SavedRegisters registers;
  private final RunRules rules;

  StepPlanner(MonitorMemory memory, SavedRegisters registers, RunRules rules) {
    this.memory = memory;
    this.registers = registers;
    this.rules = rules;
  }

  List<Integer> successors() {
    int pc = registers.word(SavedRegisters.PC);
    if (isRefused(pc)) {
      return List.of();
    }
    int instruction = memory.word(pc);
    if (isBranch(instruction)) {
      int target = unlessSelf(pc + 4 + ((short) instruction << 2), pc);
      return target == pc + 8 ? List.of(target) : List.of(pc + 8, target);
    }
    if (instruction >>> 27 == 1) { // j, jal
      return List.of(unlessSelf(((pc + 4) & 0xf000_0000) | (instruction & 0x03ff_ffff) << 2, pc));
    }
    int target = unlessSelf(registers.word(instruction >>> 21 & 31), pc);
    if ((instruction & 0xfc1f_ffff) == 0x08) { // jr: a jump into ROM is expected to come back
      return List.of(isWritable(target) ? target : registers.word(SavedRegisters.RA));
    }
    return List.of((instruction & 0xfc1f_07ff) == 0x09 ? target : pc + 4); // jalr
  }

  /** A break on the branch itself would stop the step before it began. */
  private static int unlessSelf(int target, int pc) {
    return target == pc ? pc + 8 : target;
  }

  /** The branches of MIPS III, which are all that the monitor knows. */
  private static boolean isBranch(int instruction) {
    int rt = instruction >>> 16 & 31;
    return switch (instruction >>> 26) {
      case 0x01 -> (rt & ~0x13) == 0;
      case 0x04, 0x05, 0x14, 0x15 -> true;
      case 0x06, 0x07, 0x16, 0x17 -> rt == 0;
      case 0x10, 0x11, 0x12, 0x13 -> (instruction >>> 21 & 31) == 8 && rt < 4;
      default -> false;
    };
  }

  /** Tries it, and so faults where a load would. */
  private boolean isWritable(int address) {
    if (isRefused(address)) {
      return false;
    }
    int original = memory.word(address);
    memory.store(address, Integer.BYTES, ~original);
    memory.flushDataCache();
    boolean written = memory.word(address) == ~original;
    memory.store(address, Integer.BYTES, original);
    return written;
  }

  private boolean isRefused(int address) {
    return rules.guardsMemory() && !memory.answers(address, Integer.BYTES);
  }
}
