package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The program on the board: acts on its loads, and on resets that the debugger has not followed.
 */
public final class LoadWatcher {
  /** A shorter write is a variable or a patch, and makes no load by itself. */
  public static final int SMALLEST_SECTION = 32;

  private final Parts parts;
  private final TargetRegisters registers;
  private final Scratch scratch;
  private final ProgramStart start;
  private final ByteOrderCheck byteOrder;
  private final Consumer<Address> setPc;
  private final PendingWrites writes;
  private final LoadDetector detector;
  private final DebuggersPc debuggersPc = new DebuggersPc();
  private Optional<Image> image = Optional.empty();
  private List<String> arguments = List.of();
  private boolean hasRun;
  private boolean needsReload;
  private boolean needsFpuMode;
  private boolean warnedOfReset;
  private boolean writesAreOurs;

  LoadWatcher(
      Parts parts,
      Scratch scratch,
      ProgramStart start,
      ByteOrderCheck byteOrder,
      Optional<Image> elf,
      Consumer<Address> setPc) {
    this.parts = parts;
    this.registers = parts.registers();
    this.scratch = scratch;
    this.start = start;
    this.byteOrder = byteOrder;
    this.setPc = setPc;
    writes = new PendingWrites(parts.listener());
    detector = new LoadDetector(writes, registers, elf, parts.exits()::function);
  }

  void entrySymbolIsAt(String name, Optional<Address> address) {
    detector.entrySymbolIsAt(name, address);
  }

  void aboutToWrite(Address address, byte[] data) {
    if (writesAreOurs) {
      return;
    }
    if (writes.meetsAWrite(address, data.length)) {
      completeWhereThePcIs();
    }
    writes.add(address, data);
    if (data.length >= SMALLEST_SECTION && detector.coversAnEntryPoint(address, data.length)) {
      scratch.programReplaced();
    }
  }

  /** Whether a write there could be part of a new program. */
  boolean mayBeLoading(Address address) {
    return detector.loadIsUnderWay() || detector.startsAProgram(address);
  }

  boolean isBeingLoaded(Address address, int length) {
    return writes.meetsALargeWrite(address, length);
  }

  void lastWriteContinues() {
    writes.lastContinues();
  }

  /** Runs {@code action}, whose writes are the bridge's or the program's and make no load. */
  <T> T withoutLoads(Supplier<T> action) {
    writesAreOurs = true;
    try {
      return action.get();
    } finally {
      writesAreOurs = false;
    }
  }

  void aboutToWrite(Register register, long value) {
    if (register.equals(Register.PC)) {
      byteOrder.beforeSettingPc(value, writes);
      detector.completeAt(new Address(value), true).ifPresent(this::loaded);
      debuggersPc.written(new Address(value));
    } else if (!writes.isEmpty() && detector.startsAProgram(pc())) {
      // What the user sets after a load must not be undone by the program's start.
      completeWhereThePcIs();
    }
  }

  void pcWasShown(Address pc) {
    debuggersPc.shown(pc);
  }

  Optional<Address> debuggersPc() {
    return debuggersPc.boardWasReset()
        ? debuggersPc.value()
        : registers.knownPc().or(debuggersPc::value);
  }

  /** Ends any load that left the pc where it was. */
  void settle() {
    completeWhereThePcIs();
    writes.clear();
  }

  private Address pc() {
    return debuggersPc.value().filter(any -> debuggersPc.boardWasReset()).orElseGet(registers::pc);
  }

  private void completeWhereThePcIs() {
    if (!writes.isEmpty()) {
      Address pc = pc();
      detector
          .completeAt(pc, false)
          .ifPresent(
              load -> {
                loaded(load);
                setPc.accept(pc);
                debuggersPc.written(pc);
              });
    }
  }

  private void loaded(LoadDetector.Load load) {
    Optional<Image> code = load.image();
    if (code.isEmpty()) {
      parts
          .listener()
          .notice(
              "The load is too large for the bridge's memory, so its exits and its floating-point mode are not known. MIPSBRIDGE_JAVA_OPTS=-Xmx1g gives it more.");
    }
    if (load.newProgram()) {
      start.endLastProgram(code.map(Image::pieces).orElse(List.of()));
      started(code, load.entry());
      parts.listener().programLoaded(code);
      return;
    }
    parts
        .freshness()
        .programLoaded(address -> code.filter(written -> written.loads(address)).isPresent());
    code.ifPresent(written -> parts.exits().codeLoaded(written, false));
    if (load.pcWasSet() && code.filter(this::liesInTheProgram).isEmpty()) {
      code.ifPresent(start::explainIfItMatters);
      if (code.filter(this::liesBesideTheProgram).isEmpty()) {
        parts.listener().programLoaded(Optional.empty());
      }
    }
  }

  // The debugger's symbols show that it still means that program.
  private boolean liesBesideTheProgram(Image patch) {
    return image
        .filter(program -> detector.isNamedEntry(program.entry()))
        .filter(
            program ->
                program.pieces().stream()
                    .noneMatch(own -> patch.pieces().stream().anyMatch(own::overlaps)))
        .isPresent();
  }

  private boolean liesInTheProgram(Image patch) {
    return image.isPresent()
        && patch.code().stream()
            .allMatch(
                piece ->
                    image.get().loads(piece.address())
                        && image.get().loads(piece.address().plus(piece.bytes().length - 1L)));
  }

  /** A new program is in memory, and the monitor has its own vectors and Status. */
  void started(Optional<Image> program, Address entry) {
    image = program;
    arguments = List.of();
    hasRun = false;
    needsReload = false;
    writes.clear();
    detector.programStartsAt(entry);
    parts
        .freshness()
        .programLoaded(address -> program.filter(written -> written.loads(address)).isPresent());
    parts.atomics().programLoaded();
    parts.stops().programLoaded();
    program.ifPresent(whole -> parts.exits().codeLoaded(whole, true));
    program.ifPresent(start::matchFpuMode);
    needsFpuMode = false;
  }

  void startedWith(List<String> given) {
    arguments = given;
  }

  List<String> arguments() {
    return arguments;
  }

  /**
   * After a reset: sends the program that was loaded last back to its entry, if there is one. If it
   * has to be loaded again, that waits for the next resume, since the debugger's own load usually
   * comes first.
   */
  Optional<Address> rewind() {
    image.ifPresent(
        program -> {
          setPc.accept(program.entry());
          debuggersPc.written(program.entry());
          needsReload =
              hasRun
                  || !isStillLoaded(program.entry())
                  || program.pieces().stream().anyMatch(ProgramStart::holdsVectors);
        });
    return image.map(Image::entry);
  }

  /** The program, if it has been rewound and has yet to be loaded again. */
  Optional<Image> takeReload() {
    settle();
    Optional<Image> wanted = image.filter(any -> needsReload);
    needsReload = false;
    return wanted;
  }

  /** Whether the pc is a program's, and not one that a reset or an exit has left. */
  boolean hasProgram() {
    return debuggersPc.isChosen() || !detector.boardHasNoProgram();
  }

  /** The bridge is about to load a program itself. */
  void aboutToStart() {
    writes.clear();
    start.warnOfLastProgramsInterrupts();
  }

  void forgetWrites() {
    writes.clear();
  }

  /** Refuses once to go on from a stop whose registers a reset has taken. */
  void aboutToRun() {
    settle();
    if (debuggersPc.boardWasReset()) {
      Optional<Address> pc = debuggersPc.value();
      boolean startsAfresh =
          debuggersPc.isChosen() || pc.filter(at -> detector.coversAnEntryPoint(at, 1)).isPresent();
      if (!warnedOfReset && !(startsAfresh && pc.filter(this::isStillLoaded).isPresent())) {
        warnedOfReset = true;
        throw new RefusedException(
            "the board has been reset, so the program's %s gone; `load` it again, or set $pc"
                .formatted(startsAfresh ? "code is" : "registers are"));
      }
      pc.ifPresent(setPc);
    }
    if (needsFpuMode) {
      image.ifPresent(start::matchFpuMode);
      needsFpuMode = false;
    }
    hasRun = true;
    debuggersPc.programRuns();
    detector.programRuns();
    scratch.programRuns();
  }

  // Some boards clear their RAM as they boot.
  private boolean isStillLoaded(Address pc) {
    return image.stream()
        .flatMap(program -> program.code().stream())
        .filter(piece -> piece.contains(pc))
        .allMatch(piece -> piece.agreesWith(new Image.Piece(pc, parts.memory().readFresh(pc, 4))));
  }

  void stopped(Outcome outcome) {
    if (Outcome.isEnd(outcome)) {
      detector.programEnded();
    } else {
      registers.knownPc().ifPresent(debuggersPc::shown);
    }
  }

  /** The board has been reset under this target, and the debugger may still believe in a pc. */
  void programIsGone(Optional<Address> believed) {
    believed.ifPresent(this::pcWasShown);
    outlivesReset(this);
  }

  /** The board has been reset, under this target or under the one that held {@code before}. */
  void outlivesReset(LoadWatcher before) {
    writes.clear();
    detector.adopt(before.detector);
    detector.programEnded();
    debuggersPc.outlivesReset(before.debuggersPc);
    image = before.image;
    arguments = before.arguments;
    hasRun = before.hasRun;
    needsReload = false;
    needsFpuMode = true;
    warnedOfReset = false;
  }
}
