package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Fields.function;
import static io.mipsbridge.simulator.cpu.Fields.rd;
import static io.mipsbridge.simulator.cpu.Fields.rs;
import static io.mipsbridge.simulator.cpu.Fields.rt;
import static io.mipsbridge.simulator.cpu.Registers.word;

/**
 * The instructions of coprocessor 0. None checks for privilege: with an empty TLB, only kernel mode
 * can fetch an instruction at all.
 */
final class SystemUnit {
  private static final int OPERATION = 1 << 25;
  private static final int SELECT = 7;
  private static final int ENABLE = 1 << 5;
  private static final int PROBE_FAILED = 1 << 31;

  private final Registers registers;
  private final SystemRegisters system;
  private final ProgramCounter pc;

  SystemUnit(Registers registers, SystemRegisters system, ProgramCounter pc) {
    this.registers = registers;
    this.system = system;
    this.pc = pc;
  }

  void execute(int instruction) {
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
        setStatus(Cp0.STATUS_IE, (instruction & ENABLE) != 0);
      }
      default -> throw Fault.reservedInstruction();
    }
  }

  void readHardwareRegister(int instruction) {
    long value =
        switch (rd(instruction)) {
          case 0, 1 -> 0; // the CPU's number; the step for synci, which is never needed
          case 2 -> system.get(Cp0.COUNT);
          case 3 -> 1; // cycles for each tick of Count
          default -> throw Fault.reservedInstruction();
        };
    registers.set(rt(instruction), value);
  }

  private void operate(int instruction) {
    switch (function(instruction)) {
      case 0x01, 0x02, 0x06, 0x20 -> {} // tlbr, tlbwi, tlbwr, wait
      case 0x08 -> system.set(Cp0.INDEX, PROBE_FAILED); // tlbp
      case 0x18 -> returnFromException(); // eret
      default -> throw Fault.reservedInstruction();
    }
  }

  private void returnFromException() {
    boolean fromError = system.status(Cp0.STATUS_ERL);
    pc.jumpWithoutDelaySlot(system.get(fromError ? Cp0.ERROR_EPC : Cp0.EPC));
    setStatus(fromError ? Cp0.STATUS_ERL : Cp0.STATUS_EXL, false);
    system.linked = false;
  }

  private long read(int instruction) {
    return (instruction & SELECT) == 0 ? system.get(rd(instruction)) : 0;
  }

  private void write(int instruction, long value) {
    if ((instruction & SELECT) == 0) {
      system.write(rd(instruction), value);
    }
  }

  private void setStatus(int bit, boolean on) {
    long status = system.get(Cp0.STATUS);
    system.set(Cp0.STATUS, on ? status | bit : status & ~bit);
  }
}
