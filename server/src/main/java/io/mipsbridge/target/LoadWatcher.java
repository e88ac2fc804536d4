package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Notices a program being loaded. gdb does not say so: a load is some writes, and then a pc that
 * points into them.
 */
final class LoadWatcher {
  private static final int SMALLEST_SECTION = 32;
  private static final int MOST_SECTIONS = 1024;
  // Saving s8 or ra on the stack: with `sw` in o32 code, with `sd` in n32 and n64 code.
  private static final int SAVE_MASK = 0xfffe_8003;
  private static final int SAVE_32 = 0xafbe_0000;
  private static final int SAVE_64 = 0xffbe_0000;

  private record Section(Address start, int size) {}

  private final TargetRegisters registers;
  private final Features features;
  private final boolean matchFpuMode;
  private final List<Section> written = new ArrayList<>();
  private int wideSavesOverNarrow;
  private boolean hasRead;

  LoadWatcher(TargetRegisters registers, Features features, boolean matchFpuMode) {
    this.registers = registers;
    this.features = features;
    this.matchFpuMode = matchFpuMode && features.algorithmics() && features.registerBits() == 64;
  }

  void wrote(Address address, byte[] data) {
    if (data.length < SMALLEST_SECTION || written.size() >= MOST_SECTIONS) {
      return;
    }
    written.add(new Section(address, data.length));
    ByteBuffer words = ByteBuffer.wrap(data).order(features.byteOrder());
    for (int at = -address.low() & 3; at + 4 <= data.length; at += 4) {
      int shape = words.getInt(at) & SAVE_MASK;
      wideSavesOverNarrow += (shape == SAVE_64 ? 1 : 0) - (shape == SAVE_32 ? 1 : 0);
    }
  }

  /** Returns whether this pc completes a load. */
  boolean beforeSettingPc(long value) {
    if (isWritten(value)) {
      // The monitor has one FR bit for all programs, and under the wrong one doubles come out
      // wrong.
      if (matchFpuMode && wideSavesOverNarrow != 0) {
        long status = registers.value(Register.STATUS) & ~BoardRegisters.STATUS_FR;
        registers.write(
            Register.STATUS, status | (wideSavesOverNarrow > 0 ? BoardRegisters.STATUS_FR : 0));
      }
      reset();
      return true;
    }
    if (isWritten(swapped(value))) {
      String order = Numbers.word(features.byteOrder());
      throw new RefusedException("the board is " + order + "-endian and this program is not");
    }
    return false;
  }

  /**
   * gdb's first read is at its idea of the pc. With no program it takes the board for
   * little-endian.
   */
  Optional<String> byteOrderMistake(Address read) {
    boolean first = !hasRead;
    hasRead = true;
    OptionalInt pc = registers.peek(Register.PC);
    if (!first || pc.isEmpty() || read.isUnmapped()) {
      return Optional.empty();
    }
    String order = Numbers.word(features.byteOrder());
    return Math.abs(read.low() - (int) swapped(pc.getAsInt())) <= 4
        ? Optional.of(
            "The board is %s-endian and gdb is not, so every value that it shows is wrong. Give gdb a %s-endian program or `set endian %s`, and connect again."
                .formatted(order, order, order))
        : Optional.empty();
  }

  private long swapped(long value) {
    return Long.reverseBytes(value) >> (Long.SIZE - features.registerBits());
  }

  void reset() {
    written.clear();
    wideSavesOverNarrow = 0;
  }

  private boolean isWritten(long address) {
    return written.stream()
        .anyMatch(section -> new Address(address).overlaps(1, section.start(), section.size()));
  }
}
