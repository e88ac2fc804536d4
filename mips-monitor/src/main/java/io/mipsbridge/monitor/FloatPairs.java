package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.HashMap;
import java.util.Map;

/**
 * The floating-point registers of a 64-bit Algorithmics build while Status.FR is clear. It keeps
 * each pair in the even register's slot, and rounds a request's number on an odd base. So no
 * request reaches a pair, and one for f0 reaches the CP0 register before it. The prompt gets them
 * right.
 */
final class FloatPairs {
  private final PromptRegisters atPrompt;
  private final Map<Integer, Long> known = new HashMap<>();

  FloatPairs(PromptRegisters atPrompt) {
    this.atPrompt = atPrompt;
  }

  long read(int even) {
    if (!known.containsKey(even)) {
      atPrompt.floatPair(even).ifPresent(pair -> known.put(even, pair));
    }
    Long pair = known.get(even);
    if (pair == null) {
      throw new RefusedException("the monitor does not show that register");
    }
    return pair;
  }

  void write(int even, long value) {
    if (read(even) != value) {
      known.remove(even);
      atPrompt.setFloatPair(even, value);
      if (read(even) != value) {
        throw new RefusedException("the monitor did not take every bit of that value");
      }
    }
  }

  void learn(int even, long pair) {
    known.put(even, pair);
  }

  void forget() {
    known.clear();
  }
}
