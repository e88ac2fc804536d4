package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Traffic;
import io.mipsbridge.target.helper.GdbCrc;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One board under one debugger. Only the board's own thread may use it. */
public final class Target {
  private static final int BLOCK = 16 * 1024;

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
  private final Interrupts interrupts;
  private final Relay relay;
  private boolean programIsGone;

  /** Connects with {@code connector}, and undoes what the last connection had to leave. */
  public static Target attach(
      Function<MonitorListener, Monitor> connector,
      TargetOptions options,
      Leftovers leftovers,
      Space cache,
      Interrupts interrupts,
      TargetListener listener) {
    Relay relay = new Relay(listener);
    Target target =
        new Target(connector.apply(relay), options, leftovers, cache, interrupts, relay);
    relay.onRestart =
        () -> {
          target.forgetCached();
          target.programIsGone();
          target.scratch.boardRestarted();
        };
    relay.onDoubt = target::forgetCached;
    target.keeper.recover();
    target.planted.liftLeftovers(listener);
    return target;
  }

  private Target(
      Monitor monitor,
      TargetOptions options,
      Leftovers leftovers,
      Space cache,
      Interrupts interrupts,
      Relay relay) {
    this.monitor = monitor;
    this.cache = cache;
    this.interrupts = interrupts;
    this.relay = relay;
    journal = new Journal(options.journal(), leftovers, relay::notice);
    KnownMemory known = new KnownMemory();
    WordAccess words = new WordAccess(monitor, options, known, journal);
    planted = new PlantedBreakpoints(words, journal);
    scratch = new Scratch(monitor, options, cache, words, relay.listener);
    TargetRegisters registers = new TargetRegisters(monitor, options.optimize());
    BlockAccess blocks = new BlockAccess(monitor, options, words, known, scratch);
    TargetMemory memory = new TargetMemory(options, cache, words, blocks, planted);
    loader = new ImageLoader(memory, blocks, scratch);
    ByteOrder order = monitor.features().byteOrder();
    Freshness freshness = new Freshness(options, cache, memory, registers, order);
    parts =
        new Parts(
            registers,
            memory,
            words,
            freshness,
            new WantedTraps(words, monitor.traps()),
            new TrapPlacer(
                monitor.traps(), planted, words, memory, freshness, journal, relay.listener),
            new Exits(registers, memory, words, order),
            new AtomicSequences(memory, words),
            relay.listener);
    keeper = new RegisterKeeper(journal, registers, monitor.features(), relay.listener);
    loads = new LoadWatcher(registers, monitor.features(), options.matchFpuMode());
    memory.onWrite(loads::wrote);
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

  public WantedTraps traps() {
    return parts.wanted();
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
    if (!monitor.freshStart(arguments)) {
      relay.notice("This monitor cannot pass arguments to a program, so they are ignored.");
    }
    requireClient();
    loader.load(
        image,
        bytes -> {
          requireClient();
          progress.accept(bytes);
        });
    writeRegister(Register.PC, image.entry().value());
    exitFunctionIsAt(image.exitFunction());
  }

  /**
   * Refuses unless the board holds the image. Returns false if that could be checked only by
   * reading it all back, and {@code evenOverTheLine} is not set.
   */
  public boolean verify(Image image, boolean evenOverTheLine) {
    return loader.verify(image, evenOverTheLine, this::crc);
  }

  /** Reaching this address is the program's exit, with its code in a0. */
  public void exitFunctionIsAt(Optional<Address> address) {
    parts.exits().functionIsAt(address);
  }

  /** The board has restarted, which the debugger may not know. It must set the pc, or be told. */
  public void programIsGone() {
    programIsGone = true;
  }

  /** Returns when the program has stopped. */
  public Outcome resume(Motion motion, int signal) {
    if (programIsGone) {
      programIsGone = false;
      throw new RefusedException(
          "the board has been reset, so the program's registers are gone; `load` it again, or set $pc");
    }
    scratch.programRuns();
    loads.reset();
    return keeper.around(() -> runControl.resume(motion, signal));
  }

  /** gdb's CRC of what the board holds now. Served from the cache, this check could not fail. */
  public int crc(Address address, int length) {
    if (!memory().isPlainMemory(address, length)) {
      return crcOverTheLine(address, length);
    }
    planted.liftWithin(address, length);
    return scratch.crc(address, length).orElseGet(() -> crcOverTheLine(address, length));
  }

  private int crcOverTheLine(Address address, int length) {
    GdbCrc crc = new GdbCrc();
    for (long done = 0; done < length; done += BLOCK) {
      requireClient();
      crc.update(memory().readFresh(address.plus(done), (int) Math.min(BLOCK, length - done)));
    }
    return crc.value();
  }

  /** The first place in the range that holds {@code pattern}. */
  public Optional<Address> search(Address address, long length, byte[] pattern) {
    String wanted = new String(pattern, ISO_8859_1);
    String window = "";
    // The blocks grow, so that an early match is cheap and a long search is quick.
    for (long done = 0, block = 64; done < length; block = Math.min(BLOCK, 2 * block)) {
      requireClient();
      byte[] data = memory().read(address.plus(done), (int) Math.min(block, length - done));
      window =
          window.substring(Math.max(0, window.length() - pattern.length))
              + new String(data, ISO_8859_1);
      done += data.length;
      int found = window.indexOf(wanted);
      if (found >= 0) {
        return Optional.of(address.plus(done - window.length() + found));
      }
    }
    return Optional.empty();
  }

  private void requireClient() {
    if (interrupts.abandoned()) {
      throw new RefusedException("the debugger has gone");
    }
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
    relay.warnings = controls.monitorWarnings();
  }

  /** Counts since the attach. */
  public record LineHealth(Traffic traffic, long retransmissions, long damagedPackets) {}

  public LineHealth lineHealth() {
    return new LineHealth(
        monitor.wires().traffic(), monitor.retransmissions(), monitor.damagedPackets());
  }

  /** To be called while there is nothing else to do. */
  public void idle() {
    monitor.idle();
  }

  /** Takes our breakpoints out and leaves the board at its prompt, with the program stopped. */
  public void release() {
    parts.placer().liftAll();
    journal.save();
    monitor.close();
    journal.keep(KeptRegisters.whileStopped(monitor.carriedRegisters()));
  }

  /** Ends this target, whether or not it could be released. */
  public Leftovers discard() {
    cache.close();
    return new Leftovers(monitor.carriedRegisters(), journal.words());
  }

  private static final class Relay implements MonitorListener {
    final TargetListener listener;
    Runnable onRestart = () -> {};
    Runnable onDoubt = () -> {};
    boolean warnings = true;
    private final Set<String> warned = new HashSet<>();

    Relay(TargetListener listener) {
      this.listener = listener;
    }

    @Override
    public void programOutput(byte[] bytes) {
      listener.programOutput(bytes);
    }

    @Override
    public void notice(String text) {
      listener.notice(text);
    }

    @Override
    public void warning(String text) {
      // A trap is placed anew after every step, and would bring its warning each time.
      if (warnings && warned.add(text)) {
        listener.notice(text);
      }
    }

    @Override
    public void restarted() {
      onRestart.run();
    }

    @Override
    public void inDoubt() {
      onDoubt.run();
    }
  }
}
