package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Notices a program being loaded. gdb does not say so: a load is some writes, and a pc that points
 * into them. gdb sets the pc only if that changes it, so a load may also be found to be over when
 * something else is written, when the program runs, or when gdb leaves.
 *
 * <p>A patch and a jump into it look the same. So a load counts as a new program only if the pc is
 * at a known entry point, or if the board had no program.
 */
final class LoadDetector {
  /**
   * Code that has been written and is about to run.
   *
   * @param image empty if it was too large to keep
   * @param newProgram false if it may be a patch
   */
  record Load(Optional<Image> image, Address entry, boolean newProgram, boolean pcWasSet) {}

  private final PendingWrites writes;
  private final TargetRegisters registers;
  private final Optional<Image> elf;
  private final Supplier<Optional<Address>> exitFunction;
  private final Map<String, Address> entrySymbols = new HashMap<>();
  private Optional<Address> lastEntry = Optional.empty();
  private boolean programEnded;

  LoadDetector(
      PendingWrites writes,
      TargetRegisters registers,
      Optional<Image> elf,
      Supplier<Optional<Address>> exitFunction) {
    this.writes = writes;
    this.registers = registers;
    this.elf = elf;
    this.exitFunction = exitFunction;
  }

  /** Takes on what was known before the board was reset. */
  void adopt(LoadDetector earlier) {
    entrySymbols.putAll(earlier.entrySymbols);
    lastEntry = earlier.lastEntry;
  }

  void entrySymbolIsAt(String name, Optional<Address> address) {
    entrySymbols.compute(name, (same, old) -> address.orElse(null));
  }

  void programStartsAt(Address entry) {
    lastEntry = Optional.of(entry);
    programEnded = false;
  }

  /** The program has exited, or the board has been reset. */
  void programEnded() {
    programEnded = true;
  }

  void programRuns() {
    programEnded = false;
  }

  boolean coversAnEntryPoint(Address start, int length) {
    return entryPoints().anyMatch(entry -> entry.overlaps(1, start, length));
  }

  /** Whether a known entry point has been written since the program last moved. */
  boolean loadIsUnderWay() {
    return entryPoints().anyMatch(entry -> writes.meetsAWrite(entry, 1));
  }

  private Stream<Address> entryPoints() {
    return Stream.of(
            entrySymbols.values().stream(), lastEntry.stream(), elf.map(Image::entry).stream())
        .flatMap(Function.identity());
  }

  /** Ends the pending writes, if they are code that starts at {@code pc}. */
  Optional<Load> completeAt(Address pc, boolean pcWasSet) {
    if (!writes.couldStartAt(pc)) {
      return Optional.empty();
    }
    Optional<Image> image =
        writes
            .sections(pc)
            .map(
                sections ->
                    elf.filter(file -> isAllOf(file, sections, pc))
                        .orElseGet(() -> new Image(sections, pc, exitFunction.get())));
    writes.clear();
    return Optional.of(new Load(image, pc, startsAProgram(pc), pcWasSet));
  }

  boolean startsAProgram(Address pc) {
    return coversAnEntryPoint(pc, 1) || boardHasNoProgram();
  }

  boolean boardHasNoProgram() {
    // Cause is 0 from a reset until the first exception, and every stop is one.
    return programEnded || (lastEntry.isEmpty() && registers.value(Register.CAUSE) == 0);
  }

  /** Whether the debugger's symbols, or {@code elf=}, are those of a program that starts there. */
  boolean isNamedEntry(Address entry) {
    return entrySymbols.containsValue(entry) || elf.map(Image::entry).equals(Optional.of(entry));
  }

  private static boolean isAllOf(Image file, List<Image.Piece> sections, Address pc) {
    return file.entry().equals(pc)
        && sections.stream()
                .filter(
                    section -> file.pieces().stream().anyMatch(piece -> piece.agreesWith(section)))
                .mapToLong(section -> section.bytes().length)
                .sum()
            == file.size();
  }
}
