package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Register;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The result of an integer instruction that cannot fault. */
public record Arithmetic(Register destination, long value) {
  /** Empty for any other instruction. Registers of 32 bits are given sign-extended. */
  public static Optional<Arithmetic> of(Instruction instruction, RegisterValues registers) {
    LongSupplier left = () -> registers.value(Register.general(instruction.rs()));
    LongSupplier right = () -> registers.value(Register.general(instruction.rt()));
    boolean special = instruction.opcode() == Instruction.SPECIAL;
    Long value = special ? special(instruction, left, right) : immediate(instruction, left);
    Register destination = Register.general(special ? instruction.rd() : instruction.rt());
    return Optional.ofNullable(value).map(result -> new Arithmetic(destination, result));
  }

  private static @Nullable Long immediate(Instruction instruction, LongSupplier source) {
    long signed = (short) instruction.word();
    long unsigned = signed & 0xffff;
    return switch (instruction.opcode()) {
      case 0x09 -> word(source.getAsLong() + signed); // addiu
      case 0x0a -> flag(source.getAsLong() < signed); // slti
      case 0x0b -> flag(Long.compareUnsigned(source.getAsLong(), signed) < 0); // sltiu
      case 0x0c -> source.getAsLong() & unsigned; // andi
      case 0x0d -> source.getAsLong() | unsigned; // ori
      case 0x0e -> source.getAsLong() ^ unsigned; // xori
      case 0x0f -> signed << 16; // lui
      default -> null;
    };
  }

  private static @Nullable Long special(
      Instruction instruction, LongSupplier left, LongSupplier right) {
    int shift = instruction.word() >> 6 & 31;
    // A bit in the field that the plain form leaves empty makes another instruction, such as rotr.
    if ((instruction.function() < 4 ? instruction.rs() : shift) != 0) {
      return null;
    }
    return switch (instruction.function()) {
      case 0x00 -> word((int) right.getAsLong() << shift); // sll
      case 0x02 -> word((int) right.getAsLong() >>> shift); // srl
      case 0x03 -> word((int) right.getAsLong() >> shift); // sra
      case 0x04 -> word((int) right.getAsLong() << (int) left.getAsLong()); // sllv
      case 0x06 -> word((int) right.getAsLong() >>> (int) left.getAsLong()); // srlv
      case 0x07 -> word((int) right.getAsLong() >> (int) left.getAsLong()); // srav
      case 0x21 -> word(left.getAsLong() + right.getAsLong()); // addu
      case 0x23 -> word(left.getAsLong() - right.getAsLong()); // subu
      case 0x24 -> left.getAsLong() & right.getAsLong(); // and
      case 0x25 -> left.getAsLong() | right.getAsLong(); // or
      case 0x26 -> left.getAsLong() ^ right.getAsLong(); // xor
      case 0x27 -> ~(left.getAsLong() | right.getAsLong()); // nor
      case 0x2a -> flag(left.getAsLong() < right.getAsLong()); // slt
      case 0x2b -> flag(Long.compareUnsigned(left.getAsLong(), right.getAsLong()) < 0); // sltu
      default -> null;
    };
  }

  private static long word(long value) {
    return (int) value;
  }

  private static long flag(boolean set) {
    return set ? 1 : 0;
  }
}
