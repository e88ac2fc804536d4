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
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Notices a program being loaded. gdb does not say so: a load is some writes, and a pc that points
 * into them. gdb sets the pc afterwards only if that changes it, so a load may also be found to be
 * over when the next begins, when the program runs, or when gdb leaves.
 */
public final class LoadWatcher {
  /** A shorter write is taken for a variable or a patch, and makes no load by itself. */
  public static final int SMALLEST_SECTION = 32;

  private static final int MOST_SECTIONS = 1024;
  // Saving s8 or ra on the stack: with `sw` in o32 code, with `sd` in n32 and n64 code.
  private static final int SAVE_MASK = 0xfffe_8003;
  private static final int SAVE_32 = 0xafbe_0000;
  private static final int SAVE_64 = 0xffbe_0000;

  private record Section(Address start, int size) {
    boolean meets(Address address, int length) {
      return start.overlaps(size, address, length);
    }
  }

  private final TargetRegisters registers;
  private final Features features;
  private final boolean matchFpuMode;
  private final Consumer<Predicate<Address>> onLoad;
  private final List<Section> written = new ArrayList<>();
  private int wideSavesOverNarrow;
  private boolean hasRead;

  /** {@code onLoad} is given the test of whether an address was part of the load. */
  LoadWatcher(
      TargetRegisters registers,
      Features features,
      boolean matchFpuMode,
      Consumer<Predicate<Address>> onLoad) {
    this.registers = registers;
    this.features = features;
    this.matchFpuMode = matchFpuMode && features.algorithmics() && features.registerBits() == 64;
    this.onLoad = onLoad;
  }

  void aboutToWrite(Address address, byte[] data) {
    if (data.length >= SMALLEST_SECTION && isInALargeWrite(address, data.length)) {
      completeAt(registers.pc());
    }
    if (written.size() < MOST_SECTIONS) {
      written.add(new Section(address, data.length));
    }
    ByteBuffer words = ByteBuffer.wrap(data).order(features.byteOrder());
    for (int at = -address.low() & 3;
        data.length >= SMALLEST_SECTION && at + 4 <= data.length;
        at += 4) {
      int shape = words.getInt(at) & SAVE_MASK;
      wideSavesOverNarrow += (shape == SAVE_64 ? 1 : 0) - (shape == SAVE_32 ? 1 : 0);
    }
  }

  void beforeSettingPc(long value) {
    if (!completeAt(new Address(value)) && isInALargeWrite(new Address(swapped(value)), 1)) {
      throw new RefusedException(
          "the board is " + Numbers.word(features.byteOrder()) + "-endian and this program is not");
    }
  }

  /**
   * Whether the writes so far would be a load with this entry, which may have a small section of
   * its own.
   */
  boolean wasLoaded(Address entry) {
    return hasALargeWrite() && written.stream().anyMatch(section -> section.meets(entry, 1));
  }

  private boolean hasALargeWrite() {
    return written.stream().anyMatch(section -> section.size() >= SMALLEST_SECTION);
  }

  /** No more writes belong to these. */
  void settle() {
    if (hasALargeWrite()) {
      completeAt(registers.pc());
    }
    forgetWrites();
  }

  private boolean completeAt(Address pc) {
    if (!wasLoaded(pc)) {
      return false;
    }
    // The monitor has one FR bit for all programs, and under the wrong one doubles come out wrong.
    if (matchFpuMode && wideSavesOverNarrow != 0) {
      long status = registers.value(Register.STATUS) & ~BoardRegisters.STATUS_FR;
      registers.write(
          Register.STATUS, status | (wideSavesOverNarrow > 0 ? BoardRegisters.STATUS_FR : 0));
    }
    List<Section> sections = List.copyOf(written);
    onLoad.accept(address -> sections.stream().anyMatch(section -> section.meets(address, 1)));
    forgetWrites();
    return true;
  }

  /**
   * gdb's first read is at its idea of the pc. With no program it takes the board for
   * little-endian.
   */
  Optional<String> byteOrderMistake(Address read) {
    boolean first = !hasRead;
    hasRead = true;
    OptionalInt pc = registers.peek(Register.PC);
    if (!first || pc.isEmpty() || read.isUnmapped() || !new Address(pc.getAsInt()).isUnmapped()) {
      return Optional.empty();
    }
    String order = Numbers.word(features.byteOrder());
    // The lowest bit would mean MIPS16 code, and gdb may clear it.
    return (read.low() | 1) == ((int) swapped(pc.getAsInt()) | 1)
        ? Optional.of(
            "The board is %s-endian and gdb is not, so every value that it shows is wrong. Give gdb a %s-endian program or `set endian %s`, and connect again."
                .formatted(order, order, order))
        : Optional.empty();
  }

  private long swapped(long value) {
    return Long.reverseBytes(value) >> (Long.SIZE - features.registerBits());
  }

  void forgetWrites() {
    written.clear();
    wideSavesOverNarrow = 0;
  }

  private boolean isInALargeWrite(Address address, int length) {
    return written.stream()
        .anyMatch(section -> section.size() >= SMALLEST_SECTION && section.meets(address, length));
  }
}
