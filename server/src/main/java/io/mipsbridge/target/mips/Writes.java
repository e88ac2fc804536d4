package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Register;
import java.util.Collection;

/**
 * The registers that some instructions may change, erring towards too many.
 *
 * @param general a bit for each general register
 * @param anything whether one of them is not understood, so that memory may change too
 */
public record Writes(int general, boolean hiLo, boolean floatingPoint, boolean anything) {
  private static final Writes NOTHING = new Writes(0, false, false, false);
  private static final Writes ANYTHING = new Writes(-1, true, true, true);
  private static final Writes HI_LO = new Writes(0, true, false, false);
  private static final Writes FPU = new Writes(0, false, true, false);
  // The handler of a TLB miss may have used k0 and k1.
  private static final Writes KERNEL_REGISTERS = new Writes(3 << 26, false, false, false);

  public static Writes of(Collection<Instruction> instructions) {
    return instructions.stream().map(Writes::of).reduce(KERNEL_REGISTERS, Writes::and);
  }

  static Writes of(Instruction instruction) {
    int opcode = instruction.opcode();
    int function = instruction.function();
    if (!instruction.isFollowable()) {
      return ANYTHING;
    }
    if (instruction.hasDelaySlot()) {
      return instruction.link().map(link -> one(link.number())).orElse(NOTHING);
    }
    return switch (opcode) {
      case Instruction.SPECIAL -> special(instruction);
      case 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x18, 0x19, 0x1a, 0x1b ->
          one(instruction.rt());
      case 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x30, 0x34, 0x37, 0x38, 0x3c ->
          one(instruction.rt());
      case 0x28, 0x29, 0x2a, 0x2b, 0x2c, 0x2d, 0x2e, 0x39, 0x3d, 0x3f -> NOTHING;
      case Instruction.COP1 -> instruction.rs() <= 3 ? one(instruction.rt()) : FPU;
      case Instruction.COP1X, 0x31, 0x35 -> FPU;
      case 0x1c ->
          function <= 5 || (function & 0x3a) == 0x20 ? one(instruction.rd()).and(HI_LO) : ANYTHING;
      case 0x1f ->
          function <= 7 || (function & 0x3b) == 0x20
              ? one(instruction.rt()).and(one(instruction.rd()))
              : ANYTHING;
      default -> ANYTHING;
    };
  }

  private static Writes special(Instruction instruction) {
    int function = instruction.function();
    // syscall, break and the traps can enter a handler; the rest of these are reserved.
    if (function == 0x05
        || (function >= 0x0c && function <= 0x0e)
        || function == 0x15
        || (function & 0x3e) == 0x28
        || (function & 0x38) == 0x30) {
      return ANYTHING;
    }
    boolean multiplies = function == 0x11 || function == 0x13 || (function & 0x38) == 0x18;
    return one(instruction.rd()).and(multiplies ? HI_LO : NOTHING);
  }

  private static Writes one(int register) {
    return new Writes(1 << register, false, false, false);
  }

  private Writes and(Writes other) {
    return new Writes(
        general | other.general,
        hiLo || other.hiLo,
        floatingPoint || other.floatingPoint,
        anything || other.anything);
  }

  public boolean includes(Register register) {
    if (register.isGeneral()) {
      return (general >> register.number() & 1) != 0;
    }
    if (register.isFloatingPoint() || register.equals(Register.FCSR)) {
      return floatingPoint;
    }
    if (register.equals(Register.HI) || register.equals(Register.LO)) {
      return hiLo;
    }
    // The exception that ends a step sets the pc and Cause; a TLB refill sets BadVAddr.
    return anything || !(register.equals(Register.STATUS) || register.equals(Register.FIR));
  }
}
