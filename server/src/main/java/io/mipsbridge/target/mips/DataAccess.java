package io.mipsbridge.target.mips;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The bytes that a load or a store touches. */
public record DataAccess(Address address, int size, boolean store) {
  /** Empty unless {@code instruction} is a load or a store. */
  public static Optional<DataAccess> of(
      Instruction instruction, RegisterValues registers, ByteOrder order) {
    int size = size(instruction);
    if (size == 0) {
      return Optional.empty();
    }
    boolean store = isStore(instruction);
    long base = registers.value(Register.general(instruction.rs()));
    if (instruction.opcode() == Instruction.COP1X) {
      Address address = new Address(base).plus(registers.value(Register.general(instruction.rt())));
      return Optional.of(new DataAccess(address.alignedDown(size), size, store));
    }
    Address address = new Address(base).plus((short) instruction.word());
    int offset = address.low() & (size - 1);
    DataAccess toEnd = new DataAccess(address, size - offset, store);
    DataAccess fromStart = new DataAccess(address.alignedDown(size), offset + 1, store);
    boolean big = order.equals(ByteOrder.BIG_ENDIAN);
    return Optional.of(
        switch (instruction.opcode()) {
          case 0x22, 0x2a, 0x1a, 0x2c -> big ? toEnd : fromStart; // lwl swl ldl sdl
          case 0x26, 0x2e, 0x1b, 0x2d -> big ? fromStart : toEnd; // lwr swr ldr sdr
          default -> new DataAccess(address, size, store);
        });
  }

  /**
   * The access of each {@code wanted} instruction, or nothing where its address does not follow
   * from the registers that are {@code known} now. If the instructions run {@code inOrder}, once
   * each, addresses that they build from constants are followed.
   */
  public static List<Optional<DataAccess>> foresee(
      List<Instruction> instructions,
      boolean inOrder,
      Predicate<Instruction> wanted,
      Function<Register, OptionalInt> known,
      ByteOrder order) {
    Writes all = Writes.of(instructions);
    Map<Register, Long> values = new HashMap<>();
    for (int number = 0; number < 32; number++) {
      Register register = Register.general(number);
      if (inOrder || number == 0 || !all.includes(register)) {
        known.apply(register).ifPresent(low -> values.put(register, (long) low));
      }
    }
    RegisterValues current = register -> requireNonNull(values.get(register));
    List<Optional<DataAccess>> accesses = new ArrayList<>();
    for (Instruction instruction : instructions) {
      if (wanted.test(instruction)) {
        accesses.add(
            values.keySet().containsAll(addressRegisters(instruction))
                ? of(instruction, current, order)
                : Optional.empty());
      }
      if (inOrder) {
        // addiu, ori and lui: only these need no more of a register than its low half.
        boolean builds =
            Set.of(0x09, 0x0d, 0x0f).contains(instruction.opcode())
                && values.containsKey(Register.general(instruction.rs()));
        Optional<Arithmetic> built =
            builds ? Arithmetic.of(instruction, current) : Optional.empty();
        values.keySet().removeIf(Writes.of(instruction)::includes);
        built.ifPresent(result -> values.put(result.destination(), result.value()));
        values.put(Register.ZERO, 0L);
      }
    }
    return accesses;
  }

  public static boolean isLoadOrStore(Instruction instruction) {
    return size(instruction) != 0;
  }

  public static boolean isStore(Instruction instruction) {
    int opcode = instruction.opcode();
    boolean storeBit =
        opcode == Instruction.COP1X
            ? (instruction.function() & 8) != 0
            : opcode >= 0x20 && (opcode & 8) != 0;
    return storeBit && isLoadOrStore(instruction);
  }

  /** The registers that a load's or a store's address is made of. */
  public static List<Register> addressRegisters(Instruction instruction) {
    Register base = Register.general(instruction.rs());
    return instruction.opcode() == Instruction.COP1X
        ? List.of(base, Register.general(instruction.rt()))
        : List.of(base);
  }

  /** The general register that a load or a store moves, if it does nothing but that. */
  public static Optional<Register> plainOperand(Instruction instruction) {
    return switch (instruction.opcode()) {
      case 0x20, 0x21, 0x23, 0x24, 0x25, 0x27, 0x28, 0x29, 0x2b, 0x37, 0x3f ->
          Optional.of(Register.general(instruction.rt()));
      default -> Optional.empty();
    };
  }

  /** {@code lbu}, {@code lhu} or {@code lwu}. */
  public static boolean isUnsigned(Instruction instruction) {
    return instruction.opcode() == 0x24
        || instruction.opcode() == 0x25
        || instruction.opcode() == 0x27;
  }

  private static int size(Instruction instruction) {
    return switch (instruction.opcode()) {
      case 0x20, 0x24, 0x28 -> 1;
      case 0x21, 0x25, 0x29 -> 2;
      case 0x22, 0x23, 0x26, 0x27, 0x2a, 0x2b, 0x2e, 0x30, 0x31, 0x32, 0x38, 0x39, 0x3a -> 4;
      case 0x1a, 0x1b, 0x2c, 0x2d, 0x34, 0x35, 0x36, 0x37, 0x3c, 0x3d, 0x3e, 0x3f -> 8;
      case Instruction.COP1X ->
          switch (instruction.function()) {
            case 0, 8 -> 4;
            case 1, 5, 9, 0x0d -> 8;
            default -> 0;
          };
      default -> 0;
    };
  }
}
