package io.mipsbridge.target;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Remains;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Traffic;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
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
  private final LoadWatcher loads;
  private final RunControl runControl;
  private final MemoryScans scans;
  private final Relay relay;
  private boolean programIsGone;
  private Optional<Address> debuggersPc = Optional.empty();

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
    loads =
        new LoadWatcher(registers, monitor.features(), options.matchFpuMode(), this::programLoaded);
    // First, so that one load is over before the others see the next.
    memory.onWrite(loads::aboutToWrite);
    scans = new MemoryScans(memory, planted, scratch);
    loader = new ImageLoader(memory, blocks, scratch, scans);
    ByteOrder order = monitor.features().byteOrder();
    Freshness freshness = new Freshness(options, cache, memory, registers, order);
    parts =
        new Parts(
            registers,
            memory,
            words,
            freshness,
            new WantedTraps(words, monitor.traps()),
            new TrapPlacer(monitor.traps(), planted, words, memory, freshness, journal, listener),
            new Exits(registers, memory, words, order),
            new AtomicSequences(memory, words),
            listener);
    keeper = new RegisterKeeper(journal, registers, monitor.features(), listener);

    runControl = new RunControl(monitor, parts, interrupts, options.optimize());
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

  /** A read that the debugger has asked for. */
  public byte[] read(long address, int length) {
    Address start = memory().address(address);
    loads.byteOrderMistake(start).ifPresent(relay::notice);
    return memory().read(start, length);
  }

  public void writeRegister(Register register, long value) {
    if (register.equals(Register.PC)) {
      loads.beforeSettingPc(value);
      programIsGone = false;
    }
    parts.registers().write(register, value);
    keeper.written(register);
  }

  /**
   * Loads a program and leaves it stopped at its entry, as the monitor starts a new one. {@code
   * progress} hears how many of the image's bytes are in place.
   */
  public void start(Image image, List<String> arguments, LongConsumer progress) {
    parts.placer().liftAll();
    forgetCached();
    keeper.forget();
    loads.forgetWrites();
    if (!monitor.freshStart(arguments)) {
      relay.notice("This monitor cannot pass arguments to a program, so they are ignored.");
    }
    loader.load(image, progress);
    writeRegister(Register.PC, image.entry().value());
    exitFunctionIsAt(image.exitFunction());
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

  /**
   * The board has restarted, which the debugger may not know. It must load or set the pc, or be
   * told.
   */
  public void programIsGone(Optional<Address> debuggersPc) {
    this.debuggersPc = debuggersPc;
    programIsGone = true;
  }

  /**
   * The pc that the debugger was last shown, which it goes on believing after a reset. Costs
   * nothing.
   */
  public Optional<Address> debuggersPc() {
    return programIsGone ? debuggersPc : registers().knownPc().or(() -> debuggersPc);
  }

  private void settleLoad() {
    if (programIsGone) {
      debuggersPc.filter(loads::wasLoaded).ifPresent(pc -> writeRegister(Register.PC, pc.value()));
    }
    loads.settle();
  }

  /** Returns when the program has stopped. */
  public Outcome resume(Motion motion, int signal) {
    settleLoad();
    if (programIsGone) {
      programIsGone = false;
      throw new RefusedException(
          "the board has been reset, so the program's registers are gone; `load` it again, or set $pc");
    }
    scratch.programRuns();

    return keeper.around(() -> runControl.resume(motion, signal));
  }

  private void programLoaded(Predicate<Address> loaded) {
    programIsGone = false;
    parts.freshness().programLoaded(loaded);
    parts.exits().programLoaded(loaded);
    parts.atomics().programLoaded();
  }

  private void boardRestarted() {
    loads.forgetWrites();
    programIsGone(debuggersPc());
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
    debuggersPc = debuggersPc();
    parts.freshness().forgetAll();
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
    parts.freshness().keepCode(controls.cacheCode());
    relay.showWarnings(controls.monitorWarnings());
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
      settleLoad();
    } catch (RefusedException e) {
      // The rate and the variables can still be restored, and the journal keeps the rest.
      relay.notice("The board could not be tidied up: " + e.getMessage() + ".");
    }
    journal.save();
    monitor.close();
    journal.keep(KeptRegisters.whileStopped(monitor.carriedRegisters()));
  }

  /** Ends this target, whether or not it could be released. */
  public Leftovers discard() {
    cache.close();
    return new Leftovers(journal.remains(monitor.carriedRegisters()), journal.words(), false);
  }
}
