package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The floating-point registers of a 64-bit Algorithmics build while Status.FR is clear. It keeps
 * each pair in the even register's slot, and rounds a request's number on an odd base. So no
 * request reaches a pair, and one for f0 reaches the CP0 register before it. The prompt gets them
 * right.
 *
 * <p>An even register is its whole pair, and an odd one the upper half: gdb uses both views.
 */
final class FloatPairs {
  private static final long LOWER = 0xffff_ffffL;
  private final PromptRegisters atPrompt;
  private final boolean wide;
  private final Map<Integer, OptionalLong> known = new HashMap<>();
  // gdb sets a big-endian double as the odd register and then the even one's lower half. It sends
  // that with the upper half that it read before, which must not come back.
  private final Map<Integer, Long> staleUpper = new HashMap<>();

  /** {@code wide} is false if the debugger is shown 32-bit registers. */
  FloatPairs(PromptRegisters atPrompt, boolean wide) {
    this.atPrompt = atPrompt;
    this.wide = wide;
  }

  OptionalLong read(int index) {
    staleUpper.remove(index);
    return pair(index & -2).stream()
        .map(pair -> index % 2 == 1 ? pair >> 32 : wide ? pair : (int) pair)
        .findAny();
  }

  void write(int index, long value) {
    int even = index & -2;
    long old =
        pair(even)
            .orElseThrow(() -> new RefusedException("the monitor does not show that register"));
    long wanted;
    if (index != even) {
      staleUpper.put(even, old >> 32);
      wanted = value << 32 | (old & LOWER);
    } else {
      boolean stale = Long.valueOf(value >> 32).equals(staleUpper.remove(even));
      wanted = wide && !stale ? value : (old & ~LOWER) | (value & LOWER);
    }
    if (wanted != old) {
      known.remove(even);
      atPrompt.setFloatPair(even, wanted);
      if (!pair(even).equals(OptionalLong.of(wanted))) {
        throw new RefusedException("the monitor did not take every bit of that value");
      }
    }
  }

  void forget() {
    known.clear();
    staleUpper.clear();
  }

  private OptionalLong pair(int even) {
    return known.computeIfAbsent(even, atPrompt::floatPair);
  }
}
