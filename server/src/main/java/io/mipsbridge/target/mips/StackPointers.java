package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Register;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Follows sp through a prologue or an epilogue. */
public final class StackPointers {
  // addiu and daddiu; and move as or, addu and daddu.
  private static final Set<Integer> ADD_TO_SP = Set.of(0x27bd, 0x67bd);
  private static final Set<Integer> MOVE_FP_TO_SP = Set.of(0x03c0_e825, 0x03c0_e821, 0x03c0_e82d);
  private static final int MOST = 256;

  private StackPointers() {}

  /**
   * The low halves that sp can have once any of these instructions have run; empty if that is not
   * known.
   */
  public static Optional<Set<Integer>> after(
      List<Instruction> instructions, RegisterValues registers) {
    Set<Integer> values = new HashSet<>(List.of((int) registers.value(Register.SP)));
    boolean fpIsAsNow = true;
    for (Instruction instruction : instructions) {
      int word = instruction.word();
      if (ADD_TO_SP.contains(word >>> 16) && values.size() < MOST) {
        List.copyOf(values).forEach(sp -> values.add(sp + (short) word));
      } else if (MOVE_FP_TO_SP.contains(word) && fpIsAsNow) {
        values.add((int) registers.value(Register.FP));
      } else if (instruction.mayWrite(Register.SP)) {
        return Optional.empty();
      }
      fpIsAsNow &= !instruction.mayWrite(Register.FP);
    }
    return Optional.of(values);
  }
}
