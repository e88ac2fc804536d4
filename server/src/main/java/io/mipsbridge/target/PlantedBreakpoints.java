package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Break instructions that the bridge itself has written into memory. */
final class PlantedBreakpoints {
  private static final int BREAK = Instruction.BREAKPOINT.word();

  private final WordAccess words;
  private final Journal journal;
  private final Map<Address, Integer> originals = new LinkedHashMap<>();
  private final Set<Address> doubtful = new HashSet<>();
  private final Set<Address> overwritten = new HashSet<>();

  PlantedBreakpoints(WordAccess words, Journal journal) {
    this.words = words;
    this.journal = journal;
  }

  Set<Address> addresses() {
    return new LinkedHashSet<>(originals.keySet());
  }

  /** Removes what an earlier connection could not. */
  void liftLeftovers(TargetListener listener) {
    int lifted = 0;
    for (Map.Entry<Address, Integer> word : journal.words().entrySet()) {
      try {
        lifted += restoreIfBreak(word.getKey(), word.getValue()) ? 1 : 0;
      } catch (RefusedException e) {
        listener.notice(
            "An earlier session may have left a breakpoint at "
                + word.getKey()
                + ", but "
                + e.getMessage()
                + ".");
      }
      journal.restored(word.getKey());
    }
    journal.save();
    if (lifted > 0) {
      listener.notice(
          "Took out "
              + lifted
              + (lifted == 1 ? " breakpoint" : " breakpoints")
              + " that an earlier session had left in the board's memory.");
    }
  }

  /** Returns whether there was a break of ours, or of the monitor's, to take out. */
  boolean restoreIfBreak(Address address, int original) {
    int found = words.read(address, 4);
    boolean ours =
        new Instruction(found).isDebuggersBreak() && found != original && !holds(address);
    if (ours) {
      words.swap(address, original);
    }
    return ours;
  }

  private boolean holds(Address address) {
    return originals.keySet().stream()
        .anyMatch(planted -> planted.canonical().equals(address.canonical()));
  }

  /** The caller has journalled the word that it believes to be there. */
  void plant(Address address) {
    if (!holds(address)) {
      int original = words.swap(address, BREAK);
      originals.put(address, original);
      journal.aboutToPlant(Map.of(address, original));
    }
  }

  void keepOnly(Set<Address> staying) {
    addresses().stream().filter(address -> !staying.contains(address)).forEach(this::lift);
  }

  void doubt(Predicate<Address> mayHaveChanged) {
    originals.keySet().stream().filter(mayHaveChanged).forEach(doubtful::add);
  }

  /** Forgets those that the program, or a reset, has overwritten. */
  void recheck(Set<Address> among) {
    for (Address address : addresses()) {
      if (among.contains(address) && doubtful.remove(address) && words.read(address, 4) != BREAK) {
        overwritten.add(address);
        forget(address);
      }
    }
  }

  /** Where a break has been found missing since the last call. */
  Set<Address> takeOverwritten() {
    Set<Address> found = Set.copyOf(overwritten);
    overwritten.clear();
    return found;
  }

  private void forget(Address address) {
    originals.remove(address);
    doubtful.remove(address);
    journal.restored(address);
  }

  private void lift(Address address) {
    Integer original = originals.get(address);
    if (original != null) {
      int found = words.swap(address, original);
      if (found != BREAK) {
        // The program has stored something there since.
        words.swap(address, found);
        overwritten.add(address);
      }
      forget(address);
    }
  }

  void liftWithin(Address start, int length) {
    addresses().stream().filter(address -> address.wordOverlaps(start, length)).forEach(this::lift);
  }

  /** Shows the program's own words in {@code data}, which was read from {@code start}. */
  byte[] hide(Address start, byte[] data) {
    byte[] planted = words.toBytes(BREAK, 4);
    originals.forEach(
        (address, original) -> {
          if (address.wordOverlaps(start, data.length)) {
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
