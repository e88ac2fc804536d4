package io.mipsbridge.target;

import java.util.Locale;

/**
 * What an ELF file says that its program needs of a CPU, apart from the byte order.
 *
 * @param physicalKuseg whether its code is linked to run at the low address where it is loaded
 */
public record Needs(Abi abi, Isa isa, boolean physicalKuseg) {
  public enum Abi {
    O32,
    EABI32,
    O64,
    EABI64,
    N32,
    N64,
    /** Older tools name no ABI for code that uses all of a 64-bit ISA. */
    UNNAMED_64;

    public boolean needs64Bits() {
      return this != O32 && this != EABI32;
    }

    /** Whether registers 8 to 11 are called a4 to a7. */
    public boolean isNew() {
      return this == N32 || this == N64;
    }
  }

  /** For a program of which only the width of its registers is known. */
  public static Needs ofWidth(boolean wide) {
    return new Needs(wide ? Abi.N64 : Abi.O32, wide ? Isa.MIPS3 : Isa.MIPS1, false);
  }

  /** Such as {@code o64 mips3}. */
  public String describe() {
    return (abi == Abi.UNNAMED_64 ? "64-bit" : abi.name().toLowerCase(Locale.ROOT))
        + " "
        + isa.id();
  }
}
