package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.SavedRegisters;
import org.jspecify.annotations.Nullable;

/** How the register numbers of requests reach the saved registers. */
public enum RegisterNumbering {
  /** As the protocol describes them. Without Status.FR a floating-point register has 32 bits. */
  DOCUMENTED {
    @Override
    @Nullable Place locate(SavedRegisters registers, int number, int size) {
      if (isFloating(number)) {
        int index = number - FIRST_FLOATING;
        return registers.hasWideFloats()
            ? new Place(SavedRegisters.F0 + index, size == 8 ? Part.WHOLE : Part.LOW)
            : half(index & -2, index);
      }
      int slot = number == FIR ? SavedRegisters.FIR : integerSlot(number);
      return slot < 0 ? null : new Place(slot, Part.WHOLE);
    }
  },

  /**
   * As Algorithmics PMON has them. Unknown numbers and fir mean r0. On a 64-bit build, a 32-bit
   * request for an odd floating-point register means its high half; and without Status.FR the
   * rounding to an even register is done on an odd base, so that it lands on the odd one below.
   */
  ALGORITHMICS {
    @Override
    @Nullable Place locate(SavedRegisters registers, int number, int size) {
      if (!isFloating(number)) {
        return new Place(Math.max(0, integerSlot(number)), Part.WHOLE);
      }
      int index = number - FIRST_FLOATING;
      if (!registers.is64Bit()) {
        return half(index & -2, index);
      }
      int used = registers.hasWideFloats() ? index : (index - 1) | 1;
      return size == 8 ? new Place(SavedRegisters.F0 + used, Part.WHOLE) : half(used, index);
    }
  };

  private static final int FIRST_FLOATING = 32;
  private static final int FIR = 101;

  enum Part {
    WHOLE,
    LOW,
    HIGH
  }

  /** A saved register, or half of one. */
  record Place(int slot, Part part) {
    long read(SavedRegisters registers) {
      long value = registers.get(slot);
      return switch (part) {
        case WHOLE -> value;
        case LOW -> value & 0xffff_ffffL;
        case HIGH -> value >>> 32;
      };
    }

    void write(SavedRegisters registers, long value) {
      long old = registers.get(slot);
      registers.set(
          slot,
          switch (part) {
            case WHOLE -> value;
            case LOW -> (old & ~0xffff_ffffL) | (value & 0xffff_ffffL);
            case HIGH -> value << 32 | (old & 0xffff_ffffL);
          });
    }
  }

  abstract @Nullable Place locate(SavedRegisters registers, int number, int size);

  /** Serves {@code r}, {@code R}, {@code t} and {@code T}. A write returns the old value. */
  Reply serve(SavedRegisters registers, Request request) {
    int size = Character.toLowerCase(request.letter()) == 't' ? 8 : 4;
    int number = request.address();
    Place place = locate(registers, number, size);
    if (place == null) {
      return Reply.INVALID;
    }
    long old = place.read(registers);
    boolean readOnly = number == 0 || place.slot() == SavedRegisters.FIR;
    if (Character.isUpperCase(request.letter()) && !readOnly) {
      place.write(registers, size == 8 ? request.data() : (int) request.data());
    }
    return size == 8 && registers.is64Bit() ? Reply.of(old) : Reply.ofWord(old);
  }

  private static boolean isFloating(int number) {
    return number >= FIRST_FLOATING && number < FIRST_FLOATING + 32;
  }

  private static Place half(int register, int index) {
    return new Place(SavedRegisters.F0 + register, index % 2 == 0 ? Part.LOW : Part.HIGH);
  }

  private static int integerSlot(int number) {
    return switch (number) {
      case 96 -> SavedRegisters.PC;
      case 97 -> SavedRegisters.CAUSE;
      case 98 -> SavedRegisters.HI;
      case 99 -> SavedRegisters.LO;
      case 100 -> SavedRegisters.FCSR;
      default -> number >= 0 && number < FIRST_FLOATING ? number : -1;
    };
  }
}
