package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.target.mips.Instruction;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Break instructions that the bridge itself has written into memory. */
final class PlantedBreakpoints {
  private static final int BREAK = Instruction.BREAKPOINT.word();

  private final WordAccess words;
  private final Map<Address, Integer> originals = new LinkedHashMap<>();

  PlantedBreakpoints(WordAccess words) {
    this.words = words;
  }

  Map<Address, Integer> originals() {
    return Map.copyOf(originals);
  }

  Set<Address> addresses() {
    return new LinkedHashSet<>(originals.keySet());
  }

  /** Takes over, and removes, what an earlier connection could not. */
  void liftLeftovers(Map<Address, Integer> leftovers) {
    leftovers.forEach(this::restoreIfBreak);
  }

  private void restoreIfBreak(Address address, int original) {
    if (words.read(address, 4) == BREAK) {
      words.swap(address, original);
    }
  }

  void plant(Address address) {
    if (originals.keySet().stream()
        .noneMatch(planted -> planted.canonical().equals(address.canonical()))) {
      originals.put(address, words.swap(address, BREAK));
    }
  }

  void lift(Address address) {
    Integer original = originals.get(address);
    if (original != null) {
      int found = words.swap(address, original);
      if (found != BREAK) {
        // The program has stored something there since.
        words.swap(address, found);
      }
      originals.remove(address);
    }
  }

  void liftWithin(Address start, int length) {
    addresses().stream()
        .filter(address -> Trap.breakpoint(address).overlaps(start, length))
        .forEach(this::lift);
  }

  /** Shows the program's own words in {@code data}, which was read from {@code start}. */
  byte[] hide(Address start, byte[] data) {
    byte[] planted = words.toBytes(BREAK, 4);
    originals.forEach(
        (address, original) -> {
          if (Trap.breakpoint(address).overlaps(start, data.length)) {
            int offset = (int) (address.canonical().value() - start.canonical().value());
            int from = Math.max(0, -offset);
            int to = Math.min(4, data.length - offset);
            boolean whole = to - from == 4;
            if (whole
                ? Arrays.equals(data, offset, offset + 4, planted, 0, 4)
                : words.read(address, 4) == BREAK) {
              System.arraycopy(words.toBytes(original, 4), from, data, offset + from, to - from);
            }
          }
        });
    return data;
  }
}
