package io.mipsbridge.target;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Remains;
import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Traffic;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One board under one debugger. Only the board's own thread may use it. */
public final class Target {

  private final Monitor monitor;
  private final Space cache;
  private final PlantedBreakpoints planted;
  private final Journal journal;
  private final RegisterKeeper keeper;
  private final Parts parts;
  private final Scratch scratch;
  private final ImageLoader loader;
  private final LoadWatcher program;
  private final ByteOrderCheck byteOrder;
  private final RunControl runControl;
  private final MemoryScans scans;
  private final LowAddresses low;
  private final ProgramStarter starter;
  private final Relay relay;

  /** Connects with {@code connector}, and undoes what the last connection had to leave. */
  public static Target attach(
      BiFunction<Remains, MonitorListener, Monitor> connector,
      TargetOptions options,
      Leftovers leftovers,
      Space cache,
      Interrupts interrupts,
      TargetListener listener) {
    Journal journal = new Journal(options.journal(), leftovers, listener::notice);
    Relay relay = new Relay(listener, journal);
    Monitor monitor = connector.apply(journal.remains(leftovers.inMonitor().registers()), relay);
    Target target = new Target(monitor, options, journal, cache, interrupts, relay, listener);
    relay.tellTarget(target::boardRestarted, target::forgetCached);
    target.keeper.recover(monitor);
    target.planted.liftLeftovers(listener);
    target.parts.stops().recall();
    return target;
  }

  private Target(
      Monitor monitor,
      TargetOptions options,
      Journal journal,
      Space cache,
      Interrupts interrupts,
      Relay relay,
      TargetListener listener) {
    this.monitor = monitor;
    this.cache = cache;

    this.relay = relay;
    this.journal = journal;
    KnownMemory known = new KnownMemory();
    WordAccess words = new WordAccess(monitor, options, known, journal);
    planted = new PlantedBreakpoints(words, journal);
    scratch = new Scratch(monitor, options, cache, words, interrupts, listener);
    TargetRegisters registers = new TargetRegisters(monitor, options.optimize());
    BlockAccess blocks = new BlockAccess(monitor, options, words, known, scratch, interrupts);
    TargetMemory memory = new TargetMemory(options, cache, words, blocks, planted);
    // First, so that one load is over before the others see the next.
    memory.onWrite(this::aboutToWrite);
    scans = new MemoryScans(memory, planted, scratch);
    loader = new ImageLoader(memory, blocks, scratch, scans);
    ByteOrder order = monitor.features().byteOrder();
    Freshness freshness = new Freshness(options, cache, memory, registers, order);
    Exits exits = new Exits(registers, memory, words, order, listener);
    parts =
        new Parts(
            registers,
            memory,
            words,
            freshness,
            new WantedTraps(words, monitor.traps()),
            new TrapPlacer(monitor.traps(), planted, words, memory, journal, listener),
            exits,
            new AtomicSequences(memory, words),
            new InterruptMask(registers, journal),
            new UnexpectedStops(monitor, registers, memory, exits, listener),
            listener);
    keeper = new RegisterKeeper(journal, registers, monitor.features(), listener);

    runControl = new RunControl(monitor, parts, interrupts, options.optimize());
    byteOrder = new ByteOrderCheck(registers, monitor.features());
    program =
        new LoadWatcher(
            parts,
            scratch,
            new ProgramStart(monitor, registers, blocks, options.matchFpuMode(), listener),
            byteOrder,
            options.program(),
            pc -> setRegister(Register.PC, pc.value()));
    low = new LowAddresses(options.map(), memory, program, listener);
    starter = new ProgramStarter(monitor, parts, loader, program, keeper, this::forgetCached);
  }

  private void aboutToWrite(Address address, byte[] data) {
    program.aboutToWrite(address, data);
  }

  public Features features() {
    return monitor.features();
  }

  public TargetRegisters registers() {
    return parts.registers();
  }

  public TargetMemory memory() {
    return parts.memory();
  }

  public MemoryScans scans() {
    return scans;
  }

  public WantedTraps traps() {
    return parts.wanted();
  }

  /** Where an address that the debugger wants to read lies. */
  public Address locate(long address) {
    return low.forReading(memory().address(address));
  }

  /** A read that the debugger has asked for. */
  public byte[] read(long address, int length) {
    Address start = locate(address);
    byteOrder.mistakeIn(start).ifPresent(relay::notice);
    return memory().read(start, length);
  }

  /** A write of the debugger's. One that {@code fillsItsPacket} may be only part of a section. */
  public void write(long address, byte[] data, boolean fillsItsPacket) {
    low.write(address, data);
    if (fillsItsPacket) {
      program.lastWriteContinues();
    }
  }

  public void writeRegister(Register register, long value) {
    long meant = register.equals(Register.PC) ? low.forPc(value) : value;
    program.aboutToWrite(register, meant);
    setRegister(register, meant);
  }

  private void setRegister(Register register, long value) {
    parts.registers().write(register, value);
    keeper.written(register);
  }

  /** The debugger is being given the pc, and will believe in it even after a reset. */
  public void pcIsShown() {
    program.pcWasShown(registers().pc());
  }

  /**
   * Loads a program and leaves it stopped at its entry, as the monitor starts a new one. {@code
   * progress} hears how many of the image's bytes are in place.
   */
  public void start(Image image, List<String> arguments, LongConsumer progress) {
    starter.start(image, arguments, progress);
    writeRegister(Register.PC, image.entry().value());
  }

  /**
   * Does what the monitor can of a reset, and sends the program that was loaded last back to its
   * entry, which is returned.
   */
  public Optional<Address> rewind() {
    return starter.rewind();
  }

  /**
   * Refuses unless the board holds the image. {@code progress} hears how many bytes have been
   * checked.
   */
  public void verify(Image image, LongConsumer progress) {
    loader.verify(image, progress);
  }

  /** Reaching this address is the program's exit, with its code in a0. */
  public void exitFunctionIsAt(Optional<Address> address) {
    parts.exits().functionIsAt(address);
  }

  /** Where the debugger's symbols have {@code name}, which is one that entry points are given. */
  public void entrySymbolIsAt(String name, Optional<Address> address) {
    program.entrySymbolIsAt(name, address);
  }

  /**
   * The board has been reset under {@code earlier}. The debugger still has its program and its pc.
   */
  public void takeOverFrom(Target earlier) {
    parts.exits().adopt(earlier.parts.exits());
    program.outlivesReset(earlier.program);
  }

  /** The board has been reset, and the debugger still believes in this pc. */
  public void programIsGone(Optional<Address> debuggersPc) {
    program.programIsGone(debuggersPc);
  }

  /** The pc that the debugger believes in, even after a reset. Costs nothing. */
  public Optional<Address> debuggersPc() {
    return program.debuggersPc();
  }

  /** Names what is typed to the program while it runs. */
  public void typeFrom(TypeAhead typed) {
    runControl.typeFrom(typed);
  }

  /** Returns when the program has stopped. */
  public Outcome resume(Motion motion, int signal) {
    return resume(motion, signal, false);
  }

  /**
   * {@code sameCommand} is true if the debugger has not stopped for its user since the last resume.
   */
  public Outcome resume(Motion motion, int signal, boolean sameCommand) {
    aboutToRun();
    Outcome outcome =
        program.withoutLoads(
            () -> keeper.around(() -> runControl.resume(motion, signal, sameCommand)));
    program.stopped(outcome);
    if (outcome instanceof Outcome.Exited || outcome instanceof Outcome.ExitedAmbiguously) {
      giveVectorsBack();
    }
    return outcome;
  }

  private void aboutToRun() {
    starter.reloadIfRewound();
    program.aboutToRun();
    low.programRuns();
  }

  // The program was caught before the monitor's exit, which would have done this.
  private void giveVectorsBack() {
    try {
      monitor.vectors().giveBack();
    } catch (RefusedException e) {
      relay.notice(
          "The monitor could not be given its exception vectors back: " + e.getMessage() + ".");
    }
    cache.invalidateAll();
  }

  private void boardRestarted() {
    programIsGone(Optional.empty());
    registers().forgetMask();
    parts.stops().boardWasReset();
    forgetCached();
    scratch.boardRestarted();
  }

  /** Call before answering from the cache: a board that has lost its power says nothing of it. */
  public void confirmBoard() {
    monitor.confirmBoard();
  }

  public String rawRequest(String text) {
    return raw(() -> monitor.rawRequest(text));
  }

  public String rawCommand(String command) {
    return raw(() -> monitor.rawCommand(command));
  }

  private String raw(Supplier<String> action) {
    parts.placer().liftAll();
    return keeper.around(
        () -> {
          try {
            return action.get();
          } finally {
            forgetCached();
          }
        });
  }

  public void forgetCached() {
    parts.freshness().forgetAll();
    parts.placer().mayHaveChanged(address -> true);
  }

  public void apply(Controls controls) {
    monitor.wires().setPatience(controls.patience());
    // The old prompt stays good, as the user may change the board's before or after this.
    controls
        .prompt()
        .ifPresent(
            prompt ->
                monitor
                    .wires()
                    .setPrompts(
                        Stream.concat(Stream.of(prompt), monitor.wires().prompts().stream())
                            .distinct()
                            .toList()));
    monitor.memory().sendWideAddresses(!controls.maskAddress());
    memory().maskAddresses(controls.maskAddress());
    parts.freshness().keepCode(controls.cacheCode(), controls.codeNeverChanges());
    runControl.letInterruptsIntoSteps(controls.stepInterrupts());
    parts.wanted().programKeepsExceptions(controls.programKeepsExceptions());
    parts.words().programKeepsExceptions(controls.programKeepsExceptions());
    relay.showWarnings(controls.monitorWarnings());
    low.alwaysPhysical(controls.kusegIsPhysical());
  }

  /** Counts since the attach. */
  public record LineCounts(Traffic traffic, long retransmissions, long damagedPackets) {}

  public LineCounts lineCounts() {
    return new LineCounts(
        monitor.wires().traffic(), monitor.retransmissions(), monitor.damagedPackets());
  }

  /** To be called while there is nothing else to do. */
  public void idle() {
    monitor.idle();
  }

  /** Takes our breakpoints out and leaves the board at its prompt, with the program stopped. */
  public void release() {
    try {
      parts.placer().liftAll();
      parts.mask().lift();
      program.settle();
    } catch (RefusedException e) {
      // The rate and the variables can still be restored, and the journal keeps the rest.
      relay.notice("The board could not be tidied up: " + e.getMessage() + ".");
    }
    journal.save();
    monitor.close();
    journal.keep(KeptRegisters.whileStopped(monitor.carriedRegisters()));
  }

  /** As {@link #release}, but the program then runs on, if there is one that can. */
  public void releaseRunning() {
    try {
      program.settle();
      if (!program.hasProgram()) {
        throw new RefusedException("the board has none");
      }
      aboutToRun();
      parts.stops().requireRightPc(registers().pc());
    } catch (RefusedException e) {
      relay.notice("No program is left running: " + e.getMessage() + ".");
      release();
      return;
    }
    parts.placer().liftAll();
    parts.mask().lift();
    if (features().algorithmics()) {
      var unused = parts.stops().markCause();
    } else {
      journal.aboutToRun();
    }
    journal.save();
    monitor.closeRunning();
  }

  /** Ends this target, whether or not it could be released. */
  public Leftovers discard() {
    cache.close();
    program.forgetWrites();
    return new Leftovers(journal.remains(monitor.carriedRegisters()), journal.words(), false);
  }
}
