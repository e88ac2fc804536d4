package io.mipsbridge.monitor;

import io.mipsbridge.monitor.SavedFloats.Layout;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The floating-point registers at the width that the debugger is shown.
 *
 * <p>Shown as 64 bits, a paired even register is its whole pair and an odd one its own 32 bits. gdb
 * needs both views: it passes a double in the even register, and takes a result or an o32 variable
 * from the lower halves of the two.
 */
final class FloatRegisters {
  private static final String NO_LAYOUT =
      "this monitor does not show Status.FR, on which that floating-point register depends;"
          + " for o32 code give the board registers=32";
  private static final String TOO_NARROW =
      "Status.FR is set, so a double does not fit the floating-point registers of registers=32";

  private final SavedFloats saved;
  private final boolean shownWide;
  // By even register: the upper half in the debugger's copy, which a write to the odd one outdates.
  private final Map<Integer, Long> copiedUpper = new HashMap<>();

  FloatRegisters(SavedFloats saved, boolean shownWide) {
    this.saved = saved;
    this.shownWide = shownWide;
  }

  boolean areStale() {
    return saved.areStale();
  }

  OptionalLong read(int index) {
    if (saved.areStale()) {
      return OptionalLong.empty();
    }
    OptionalLong value = shownWide ? read64(index) : read32(index);
    copiedUpper.remove(index);
    value.ifPresent(shown -> copiedUpper.put(index, shown >> 32));
    return value;
  }

  /** With {@code onlyChanges}, an upper half that is as the debugger last had it is left alone. */
  void write(int index, long value, boolean onlyChanges) {
    if (saved.areStale()) {
      throw new RefusedException("Status.CU1 is clear, so the monitor would not pass that on");
    }
    if (shownWide) {
      write64(
          index, value, onlyChanges && Long.valueOf(value >> 32).equals(copiedUpper.get(index)));
      copiedUpper.put(index, value >> 32);
    } else if (isTakenForAnUpperHalf(index)) {
      throw new RefusedException(TOO_NARROW);
    } else {
      saved.writeLower(index, (int) value);
    }
  }

  void forget() {
    saved.forget();
    copiedUpper.clear();
  }

  private OptionalLong read32(int index) {
    return isTakenForAnUpperHalf(index)
        ? withheld((int) (saved.read(index - 1) >> 32), TOO_NARROW)
        : OptionalLong.of((long) (int) saved.read(index));
  }

  private OptionalLong read64(int index) {
    long own = saved.read(index);
    return switch (saved.layout()) {
      case WIDE -> OptionalLong.of(own);
      case PAIRED ->
          OptionalLong.of(index % 2 == 0 ? saved.readPair(index) : Request.unsigned((int) own));
      case UNKNOWN ->
          isAlikeInBothLayouts(index & -2) ? OptionalLong.of(own) : withheld((int) own, NO_LAYOUT);
    };
  }

  private void write64(int index, long value, boolean keepsUpper) {
    Layout layout = saved.layout();
    boolean even = index % 2 == 0;
    if (layout == Layout.WIDE) {
      saved.writeWide(index, value);
    } else if (layout == Layout.UNKNOWN) {
      boolean alike = (even && !keepsUpper) ? isAlikeInBothLayouts(index) : hasZeroUpper(index);
      if (!alike || value >> 32 != 0) {
        throw new RefusedException(NO_LAYOUT);
      }
      saved.writeLower(index, (int) value);
    } else if (even && !keepsUpper) {
      saved.writePair(index, value);
    } else if (even || SavedFloats.fits32Bits(value)) {
      saved.writeLower(index, (int) value);
    } else {
      throw new RefusedException("Status.FR is clear, so an odd register cannot hold a double");
    }
  }

  // Shown 32 bits, gdb makes every double of an even register and the next.
  private boolean isTakenForAnUpperHalf(int index) {
    return index % 2 == 1 && saved.layout() == Layout.WIDE;
  }

  private boolean isAlikeInBothLayouts(int even) {
    return hasZeroUpper(even) && saved.read(even + 1) == 0;
  }

  private boolean hasZeroUpper(int index) {
    return saved.showsUpperHalves() && saved.read(index) >> 32 == 0;
  }

  // gdb takes an unavailable register for 0 in a function's result, and does not restore it after
  // a call. So unless 0 is the word that it wants, only an error keeps it from a wrong value.
  private static OptionalLong withheld(int wanted, String reason) {
    if (wanted != 0) {
      throw new RefusedException(reason);
    }
    return OptionalLong.empty();
  }
}
