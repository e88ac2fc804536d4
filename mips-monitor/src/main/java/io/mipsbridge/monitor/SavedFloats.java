package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The floating-point registers as a monitor has saved them, and which layout they have. */
final class SavedFloats {
  /** What Status.FR makes of the registers. */
  enum Layout {
    /** Each has 32 bits, and a double has its upper half in the odd one. */
    PAIRED,
    /** Each has 64 bits. */
    WIDE,
    UNKNOWN
  }

  private static final long STATUS_CU1 = 1 << 29;
  private static final int PROBED = 31;
  private static final long PROBE_BIT = 1L << 62;

  private final RegisterRequests requests;
  private final FloatPairs pairs;
  private final @Nullable LongSupplier status;
  private final Map<Integer, Long> known = new HashMap<>();
  private @Nullable Layout layout;

  /** {@code status} is null on every monitor but Algorithmics PMON. */
  SavedFloats(RegisterRequests requests, FloatPairs pairs, @Nullable LongSupplier status) {
    this.requests = requests;
    this.pairs = pairs;
    this.status = status;
  }

  /** Without Status.CU1, Algorithmics PMON neither saves nor restores them. */
  boolean areStale() {
    return status != null && (status.getAsLong() & STATUS_CU1) == 0;
  }

  boolean showsUpperHalves() {
    return requests.readsWide();
  }

  Layout layout() {
    if (layout == null) {
      layout = askLayout();
    }
    return layout;
  }

  /** The upper half means something only if the layout is wide. */
  long read(int index) {
    if (onlyAtPrompt()) {
      return Request.unsigned((int) (pairs.read(index & -2) >> (32 * (index & 1))));
    }
    Long value = known.get(index);
    if (value == null) {
      value = requests.read(number(index));
      known.put(index, value);
    }
    return value;
  }

  /** Takes the monitor's 32 slots, however they were read. */
  void learn(List<Long> slots) {
    for (int index = 0; index < slots.size(); index++) {
      if (!onlyAtPrompt()) {
        known.put(index, slots.get(index));
      } else if (index % 2 == 0) {
        pairs.learn(index, slots.get(index));
      }
    }
  }

  long readPair(int even) {
    return join((int) read(even + 1), (int) read(even));
  }

  void writePair(int even, long value) {
    if (onlyAtPrompt()) {
      pairs.write(even, value);
    } else {
      writeLower(even, (int) value);
      writeLower(even + 1, (int) (value >> 32));
    }
  }

  /** Does what mtc1 would, and keeps the rest. */
  void writeLower(int index, int value) {
    if (onlyAtPrompt()) {
      int other = (int) read(index ^ 1);
      pairs.write(index & -2, index % 2 == 0 ? join(other, value) : join(value, other));
    } else if (requests.writesWide() && layout() == Layout.WIDE) {
      send(index, join((int) (read(index) >> 32), value));
    } else {
      send(index, value);
    }
  }

  void writeWide(int index, long value) {
    if (requests.writesWide()) {
      send(index, value);
      return;
    }
    if (read(index) >> 32 != value >> 32) {
      throw new RefusedException("this monitor writes only the lower half of that register");
    }
    writeLower(index, (int) value);
    if (read(index) != value) {
      throw new RefusedException("the monitor did not take every bit of that value");
    }
  }

  void forget() {
    known.clear();
    pairs.forget();
    layout = null;
  }

  private Layout askLayout() {
    if (!requests.readsWide()) {
      return Layout.UNKNOWN;
    }
    if (status != null) {
      return (status.getAsLong() & BoardRegisters.STATUS_FR) == 0 ? Layout.PAIRED : Layout.WIDE;
    }
    if (requests.writesWide()) {
      return keepsAnUpperHalf() ? Layout.WIDE : Layout.PAIRED;
    }
    // Wide registers that hold only floats and zeros look just like paired ones.
    return IntStream.range(0, 32).allMatch(index -> fits32Bits(read(index)))
        ? Layout.UNKNOWN
        : Layout.WIDE;
  }

  // The probe leaves the lower half alone, and is made only where the upper half holds no data.
  private boolean keepsAnUpperHalf() {
    long old = read(PROBED);
    if (!fits32Bits(old)) {
      return true;
    }
    try {
      send(PROBED, old ^ PROBE_BIT);
      return read(PROBED) == (old ^ PROBE_BIT);
    } finally {
      send(PROBED, old);
    }
  }

  private boolean onlyAtPrompt() {
    return status != null && layout() == Layout.PAIRED;
  }

  private void send(int index, long value) {
    known.remove(index);
    requests.write(number(index), value);
  }

  private static int number(int index) {
    return Register.floatingPoint(index).number();
  }

  /** Whether the upper half is only an extension, by zeros or by the sign. */
  static boolean fits32Bits(long value) {
    return value >> 32 == 0 || value == (int) value;
  }

  private static long join(int upper, int lower) {
    return (long) upper << 32 | Request.unsigned(lower);
  }
}
