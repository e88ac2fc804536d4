package io.mipsbridge.target.mips;

import io.mipsbridge.target.mips.Instruction.Flow;
import java.util.stream.IntStream;

/**
 * Where each encoding sends the pc. Only what every CPU that binutils knows takes for a plain
 * instruction goes on to the next word. Release 6 is left out where it reuses addi and daddi, as no
 * monitor runs on it. Each set has a bit for each value of a field.
 */
final class Encodings {
  private static final long UNASSIGNED_SPECIAL = bits(0x35, 0x37, 0x39, 0x3d);
  // The MCU's aset and aclr, the traps, the R5900's mtsah, and synci.
  private static final long REGIMM_CODES =
      bits(0x07, 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0e, 0x19, 0x1f);
  // Release 6's bposge32c, which has no delay slot.
  private static final int COMPACT_DSP_BRANCH = 0x18;
  private static final long COP0_MOVES = bits(0, 1, 2, 3, 4, 5, 6, 0x0a, 0x0b, 0x0c, 0x0e);
  // The TLB's, rfe, the ways to wait, hypcall and the R5900's di. No exception return is here.
  private static final long COP0_FUNCTIONS =
      bits(1, 2, 3, 4, 6, 8, 9, 0x0a, 0x0b, 0x0c, 0x0e, 0x10, 0x20, 0x21, 0x22, 0x23, 0x28, 0x39);
  // The branches of MIPS-3D, MSA and release 6, most of which are arithmetic on a Loongson 2E.
  private static final long COP1_BRANCHES = bits(9, 0x0a, 0x0b, 0x0d, 0x0f) | 0xff00_0000L;
  private static final long UNASSIGNED_SPECIAL3 =
      bits(0x0b, 0x0e, 0x25, 0x2a, 0x2b, 0x32, 0x33, 0x35, 0x36, 0x37, 0x39, 0x3a, 0x3e, 0x3f);
  private static final int VR5400_DRET = 0x7000_003e;
  private static final int HAZARD_BARRIER = 0x400;

  private Encodings() {}

  static Flow flowOf(int word) {
    int rs = word >> 21 & 31;
    int rt = word >> 16 & 31;
    int function = word & 0x3f;
    return switch (word >>> 26) {
      case 0x00 -> {
        if (function == 8 || function == 9) {
          yield isJumpRegister(word) ? Flow.INDIRECT : Flow.UNKNOWN;
        }
        yield maybeIf(isIn(UNASSIGNED_SPECIAL, function));
      }
      case 0x01 -> regimm(rs, rt);
      case 0x02, 0x03 -> Flow.JUMP;
      case 0x04 -> rs == rt ? Flow.JUMP : Flow.CONDITIONAL;
      case 0x05, 0x14, 0x15 -> Flow.CONDITIONAL;
      // With a second register these are release 6's compact branches.
      case 0x06, 0x07, 0x16, 0x17 -> rt == 0 ? Flow.CONDITIONAL : Flow.UNKNOWN;
      case 0x10 -> {
        // bc0f, or the MT extension's mftr.
        if (rs == 8) {
          yield Flow.MAYBE_BRANCH;
        }
        yield rs < 0x10 ? nextIfIn(COP0_MOVES, rs) : nextIfIn(COP0_FUNCTIONS, function);
      }
      case 0x11 -> rs == 8 ? Flow.CONDITIONAL : maybeIf(isIn(COP1_BRANCHES, rs));
      // bc2f, or the VR5400's vector arithmetic.
      case 0x12 ->
          rs == 0x0b || rs == 0x0f ? Flow.UNKNOWN : maybeIf(rs == 8 || rs == 9 || rs == 0x0d);
      // bc3f, or MIPS IV's lwxc1 or madd.d with register 8. PMON takes those for bc3f too.
      case 0x13 -> maybeIf(rs == 8 && rt < 4);
      case 0x1c -> word == VR5400_DRET ? Flow.UNKNOWN : Flow.NEXT;
      case 0x1d -> Flow.UNKNOWN; // jalx
      case 0x1f -> maybeIf(isIn(UNASSIGNED_SPECIAL3, function));
      // Octeon's bbit0 and bbit1, or the loads and stores of coprocessor 2 or of a Loongson.
      case 0x32, 0x36, 0x3a, 0x3e -> Flow.MAYBE_BRANCH;
      default -> Flow.NEXT;
    };
  }

  // jr and jalr, with nothing in the fields that they leave empty.
  private static boolean isJumpRegister(int word) {
    int plain = word & ~HAZARD_BARRIER;
    return (plain & 0x1f_ffff) == 8 || (plain & 0x1f_07ff) == 9;
  }

  private static Flow regimm(int rs, int rt) {
    if ((rt & 0x0c) == 0) {
      return rs == 0 && (rt & 1) != 0 ? Flow.JUMP : Flow.CONDITIONAL;
    }
    return rt == COMPACT_DSP_BRANCH ? Flow.UNKNOWN : maybeIf(!isIn(REGIMM_CODES, rt));
  }

  private static Flow maybeIf(boolean inDoubt) {
    return inDoubt ? Flow.MAYBE_BRANCH : Flow.NEXT;
  }

  private static Flow nextIfIn(long set, int value) {
    return isIn(set, value) ? Flow.NEXT : Flow.UNKNOWN;
  }

  private static boolean isIn(long set, int value) {
    return (set >>> value & 1) != 0;
  }

  private static long bits(int... values) {
    return IntStream.of(values).mapToLong(value -> 1L << value).sum();
  }
}
