package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Registers.word;

/** The instructions of coprocessor 0. */
final class SystemUnit {
  private static final int OPERATION = 1 << 25;
  private static final int SELECT = 7;
  private static final int ENABLE = 1 << 5;

  private final Registers registers;
  private final SystemRegisters system;
  private final ProgramCounter pc;
  private final Tlb tlb;
  private final ExceptionUnit exceptions;

  SystemUnit(
      Registers registers,
      SystemRegisters system,
      ProgramCounter pc,
      Tlb tlb,
      ExceptionUnit exceptions) {
    this.registers = registers;
    this.system = system;
    this.pc = pc;
    this.tlb = tlb;
    this.exceptions = exceptions;
  }

  void execute(int instruction) {
    if (!system.isUsable()) {
      throw Fault.unusable(0);
    }
    if ((instruction & OPERATION) != 0) {
      operate(instruction);
      return;
    }
    int general = rt(instruction);
    switch (rs(instruction)) {
      case 0x00 -> registers.set(general, word(read(instruction))); // mfc0
      case 0x01 -> { // dmfc0
        registers.require64Bit();
        registers.set(general, read(instruction));
      }
      case 0x04 -> write(instruction, word(registers.get(general))); // mtc0
      case 0x05 -> { // dmtc0
        registers.require64Bit();
        write(instruction, registers.get(general));
      }
      case 0x0a, 0x0e -> registers.set(rd(instruction), registers.get(general)); // rdpgpr, wrpgpr
      case 0x0b -> { // di, ei
        registers.set(general, word(system.get(Cp0.STATUS)));
        system.setStatus(Cp0.STATUS_IE, (instruction & ENABLE) != 0);
      }
      default -> throw Fault.reservedInstruction();
    }
  }

  void readHardwareRegister(int instruction) {
    if (!system.isUsable() && (system.get(Cp0.HWR_ENA) >> rd(instruction) & 1) == 0) {
      throw Fault.reservedInstruction();
    }
    long value =
        switch (rd(instruction)) {
          case 0 -> 0; // the CPU's number
          case 1 -> CacheOperation.LINE_BYTES; // the step for synci
          case 2 -> system.get(Cp0.COUNT);
          case 3 -> 1; // cycles for each tick of Count
          default -> throw Fault.reservedInstruction();
        };
    registers.set(rt(instruction), value);
  }

  private void operate(int instruction) {
    switch (function(instruction)) {
      case 0x01 -> tlb.read(); // tlbr
      case 0x02 -> tlb.write(Cp0.INDEX); // tlbwi
      case 0x06 -> tlb.write(Cp0.RANDOM); // tlbwr
      case 0x08 -> tlb.probe(); // tlbp
      case 0x18 -> pc.jumpWithoutDelaySlot(exceptions.leave()); // eret
      case 0x20 -> system.waiting = true; // wait
      default -> throw Fault.reservedInstruction();
    }
  }

  private long read(int instruction) {
    return exists(instruction) ? system.get(number(instruction)) : 0;
  }

  private void write(int instruction, long value) {
    if (exists(instruction)) {
      system.write(number(instruction), value);
    }
  }

  private boolean exists(int instruction) {
    return (instruction & SELECT) == 0 || system.core.isRelease2();
  }

  private static int number(int instruction) {
    return rd(instruction) + (instruction & SELECT) * Cp0.SELECT;
  }
}
