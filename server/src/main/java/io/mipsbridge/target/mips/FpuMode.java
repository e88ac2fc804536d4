package io.mipsbridge.target.mips;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The Status.FR that a program needs. Under the wrong one its doubles come out wrong.
 *
 * @param wide whether FR must be set
 * @param certain false if the program's code would fit the other mode's ABI too
 */
public record FpuMode(boolean wide, boolean certain) {
  /** The size of a {@code .MIPS.abiflags} section. */
  public static final int ABI_FLAGS_SIZE = 24;

  private static final int GPR_SIZE = 4;
  private static final int FP_ABI = 7;
  private static final int SIZE_64 = 2;
  private static final Set<Integer> WIDE_O32_ABIS = Set.of(4, 6, 7);

  // Saving s8 or ra on the stack: with `sw` in o32 code, with `sd` in n32 and n64 code.
  private static final int SAVE_MASK = 0xfffe_8003;
  private static final int SAVE_32 = 0xafbe_0000;
  private static final int SAVE_64 = 0xffbe_0000;
  private static final int DOUBLE = 0x11;
  private static final int MOVE_TO_HIGH_HALF = 7;

  /** {@code fpAbi} is the value of {@code Tag_GNU_MIPS_ABI_FP}. */
  public static FpuMode ofAbi(boolean o32, int fpAbi) {
    return new FpuMode(!o32 || WIDE_O32_ABIS.contains(fpAbi), true);
  }

  /** Empty unless these are the bytes of a {@code .MIPS.abiflags} section. */
  public static Optional<FpuMode> ofAbiFlags(byte[] flags) {
    boolean valid =
        flags.length == ABI_FLAGS_SIZE
            && flags[0] == 0
            && flags[1] == 0
            && Set.of(1, 2, 3, 4, 5, 32, 64).contains((int) flags[2])
            && (flags[3] & 0xff) <= 6
            && (flags[GPR_SIZE] == 1 || flags[GPR_SIZE] == SIZE_64)
            && (flags[5] & 0xff) <= 3
            && flags[6] == 0
            && (flags[FP_ABI] & 0xff) <= 7;
    return valid ? Optional.of(ofAbi(flags[GPR_SIZE] != SIZE_64, flags[FP_ABI])) : Optional.empty();
  }

  /** For a program whose flags are not known. Empty if its code does not show its ABI. */
  public static Optional<FpuMode> ofCode(List<Code> code) {
    long wideSaves = count(code, word -> (word.word() & SAVE_MASK) == SAVE_64);
    long narrowSaves = count(code, word -> (word.word() & SAVE_MASK) == SAVE_32);
    if (wideSaves >= narrowSaves) {
      return Optional.of(new FpuMode(true, true)).filter(any -> wideSaves > narrowSaves);
    }
    // Only with FR set can a double be in an odd register. Data among the code may look like that.
    long doubles = count(code, FpuMode::isDoubleArithmetic);
    long odd =
        count(
            code,
            word ->
                isDoubleArithmetic(word) && ((word.rt() | word.rd() | word.word() >> 6) & 1) != 0);
    boolean eitherFits =
        count(code, word -> word.opcode() == Instruction.COP1 && word.rs() == MOVE_TO_HIGH_HALF) > 0
            && count(code, FpuMode::movesAnOddRegister) > 0;
    return Optional.of(new FpuMode(8 * odd > doubles, odd == 0 && !eitherFits));
  }

  private static boolean isDoubleArithmetic(Instruction word) {
    return word.opcode() == Instruction.COP1 && word.rs() == DOUBLE && word.function() <= 7;
  }

  // mtc1 or lwc1.
  private static boolean movesAnOddRegister(Instruction word) {
    return word.opcode() == Instruction.COP1
        ? word.rs() == 4 && (word.rd() & 1) != 0
        : word.opcode() == 0x31 && (word.rt() & 1) != 0;
  }

  private static long count(List<Code> code, Predicate<Instruction> test) {
    return code.stream().flatMap(Code::instructions).filter(test).count();
  }
}
