package io.mipsbridge.target;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An instruction set that an ELF header can name. */
public enum Isa {
  MIPS1(0, 1, false),
  MIPS2(1, 2, false),
  MIPS3(2, 2, true),
  MIPS4(3, 3, true),
  MIPS5(4, 3, true),
  MIPS32(5, 4, false),
  MIPS64(6, 4, true),
  MIPS32R2(7, 5, false),
  MIPS64R2(8, 5, true),
  MIPS32R6(9, 6, false),
  MIPS64R6(10, 6, true);

  private final int number;
  // Of the instructions that 32-bit code uses. For such code MIPS III adds nothing to MIPS II.
  private final int level;
  private final boolean wide;

  Isa(int number, int level, boolean wide) {
    this.number = number;
    this.level = level;
    this.wide = wide;
  }

  static Optional<Isa> inElfHeader(int number) {
    return Arrays.stream(values()).filter(isa -> isa.number == number).findFirst();
  }

  /** As gcc's {@code -march} writes it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean is64Bit() {
    return wide;
  }

  /** It has no hi and lo, which every monitor saves at each stop. So no board has it. */
  public boolean isRelease6() {
    return level == MIPS32R6.level;
  }

  /** Leaves the width of the registers aside, which is the ABI's concern. */
  public boolean includes(Isa other) {
    return level >= other.level;
  }
}
