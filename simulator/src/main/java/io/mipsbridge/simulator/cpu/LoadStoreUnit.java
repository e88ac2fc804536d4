package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.opcode;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Fields.signedImmediate;

/** Loads and stores of the integer registers, and the operations on caches. */
final class LoadStoreUnit {
  private final Registers registers;
  private final SystemRegisters system;
  private final MemoryPort memory;

  LoadStoreUnit(Registers registers, SystemRegisters system, MemoryPort memory) {
    this.registers = registers;
    this.system = system;
    this.memory = memory;
  }

  void load(int instruction) {
    long address = address(instruction);
    int target = rt(instruction);
    long value =
        switch (opcode(instruction)) {
          case 0x20 -> (byte) memory.load(address, 1); // lb
          case 0x21 -> (short) memory.load(address, 2); // lh
          case 0x22 -> (int) memory.loadLeft(address, 4, registers.get(target)); // lwl
          case 0x23 -> (int) memory.load(address, 4); // lw
          case 0x24 -> memory.load(address, 1); // lbu
          case 0x25 -> memory.load(address, 2); // lhu
          case 0x26 -> (int) memory.loadRight(address, 4, registers.get(target)); // lwr
          case 0x30 -> (int) loadLinked(address, 4); // ll
          default -> load64(instruction, address, registers.get(target));
        };
    registers.set(target, value);
  }

  void store(int instruction) {
    long address = address(instruction);
    long value = registers.get(rt(instruction));
    switch (opcode(instruction)) {
      case 0x28 -> memory.store(address, 1, value); // sb
      case 0x29 -> memory.store(address, 2, value); // sh
      case 0x2a -> memory.storeLeft(address, 4, value); // swl
      case 0x2b -> memory.store(address, 4, value); // sw
      case 0x2e -> memory.storeRight(address, 4, value); // swr
      case 0x38 -> storeConditional(address, 4, rt(instruction)); // sc
      default -> store64(instruction, address, value);
    }
  }

  void cache(int instruction) {
    if (!system.isUsable()) {
      throw Fault.unusable(0);
    }
    // Tags are not kept, so storing one is taken for its usual purpose, which is to empty the line.
    CacheOperation operation =
        switch (rt(instruction)) {
          case 0x00, 0x08 -> CacheOperation.INDEX_INVALIDATE_I;
          case 0x10, 0x14 -> CacheOperation.HIT_INVALIDATE_I; // 0x14 fills the line afresh
          case 0x01 -> CacheOperation.INDEX_WRITEBACK_INVALIDATE_D;
          case 0x09 -> CacheOperation.INDEX_INVALIDATE_D;
          case 0x11 -> CacheOperation.HIT_INVALIDATE_D;
          case 0x15 -> CacheOperation.HIT_WRITEBACK_INVALIDATE_D;
          case 0x19 -> CacheOperation.HIT_WRITEBACK_D;
          default -> null;
        };
    if (operation != null) {
      memory.operateCache(operation, address(instruction));
    }
  }

  void synci(int instruction) {
    memory.operateCache(CacheOperation.HIT_WRITEBACK_D, address(instruction));
    memory.operateCache(CacheOperation.HIT_INVALIDATE_I, address(instruction));
  }

  private long load64(int instruction, long address, long old) {
    registers.require64Bit();
    return switch (opcode(instruction)) {
      case 0x1a -> memory.loadLeft(address, 8, old); // ldl
      case 0x1b -> memory.loadRight(address, 8, old); // ldr
      case 0x27 -> memory.load(address, 4); // lwu
      case 0x34 -> loadLinked(address, 8); // lld
      case 0x37 -> memory.load(address, 8); // ld
      default -> throw Fault.reservedInstruction();
    };
  }

  private void store64(int instruction, long address, long value) {
    registers.require64Bit();
    switch (opcode(instruction)) {
      case 0x2c -> memory.storeLeft(address, 8, value); // sdl
      case 0x2d -> memory.storeRight(address, 8, value); // sdr
      case 0x3c -> storeConditional(address, 8, rt(instruction)); // scd
      case 0x3f -> memory.store(address, 8, value); // sd
      default -> throw Fault.reservedInstruction();
    }
  }

  private long loadLinked(long address, int size) {
    long value = memory.load(address, size);
    system.linked = true;
    return value;
  }

  private void storeConditional(long address, int size, int register) {
    if (system.linked) {
      memory.store(address, size, registers.get(register));
    } else {
      memory.checkStore(address, size);
    }
    registers.set(register, system.linked ? 1 : 0);
  }

  private long address(int instruction) {
    return registers.fit(registers.get(rs(instruction)) + signedImmediate(instruction));
  }
}
