package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A simulated board and a target on it, in this process. Settings apply at the next attach. */
final class Desk implements AutoCloseable, TargetListener {
  static final Register V0 = Register.general(2);
  static final Register T0 = Register.general(8);

  final SimulatedBoard board;
  final List<String> notices = new CopyOnWriteArrayList<>();
  final StringBuffer console = new StringBuffer();
  final List<MemoryMap.Declaration> declarations = new ArrayList<>();
  boolean optimize = true;
  boolean probeUnlisted = true;
  List<Image.Piece> readOnlySections = List.of();
  Optional<Span> scratch = Optional.empty();
  Optional<Path> journal = Optional.empty();
  Leftovers leftovers = Leftovers.NONE;
  Interrupts interrupts;
  Cable cable;
  Target target;
  Assembly program;

  private final BoardOptions options;

  Desk(BoardOptions options) {
    this.options = options;
    board = SimulatedBoard.start(options);
  }

  /** With the widest registers that the monitor can show, and no debug button on ^C. */
  static BoardOptions board(MonitorProfile profile) {
    boolean wide =
        Set.of(MonitorProfile.PMON, MonitorProfile.DDB, MonitorProfile.ROCKHOPPER)
            .contains(profile);
    return BoardOptions.defaults().withMonitor(profile).withRegisterBits(wide ? 64 : 32);
  }

  static Desk attachedTo(MonitorProfile profile) {
    return new Desk(board(profile)).attach();
  }

  Desk declare(MemoryMap.Kind kind, long address, int size) {
    declarations.add(new MemoryMap.Declaration(kind, new Span(new Address(address), size)));
    return this;
  }

  Desk attach() {
    MonitorProfile profile = options.monitor();
    Dialect dialect =
        profile == MonitorProfile.PMON_COGENT ? Dialect.PMON : Dialect.valueOf(profile.name());
    cable = new Cable(board.uart(0));
    interrupts = new Interrupts();
    target =
        Target.attach(
            (left, listener) ->
                Monitor.connect(cable, null, MonitorOptions.of(dialect).after(left), listener),
            new TargetOptions(
                new MemoryMap(declarations),
                probeUnlisted,
                optimize,
                List.of(),
                readOnlySections,
                scratch,
                true,
                journal),
            leftovers,
            new DataCache().newSpace(),
            interrupts,
            this);
    return this;
  }

  ByteOrder order() {
    return options.byteOrder();
  }

  /** As gdb's {@code load} does it, and with a stack. */
  Desk load(Assembly assembly) {
    program = assembly;
    target.memory().write(Assembly.START, assembly.bytes(order()));
    set(Register.SP, Assembly.STACK.value());
    set(Register.PC, Assembly.START.value());
    return this;
  }

  Desk load(String text) {
    return load(Assembly.of(text));
  }

  Address at(String label) {
    return program.at(label);
  }

  Address pc() {
    return target.registers().pc();
  }

  long get(Register register) {
    return target.registers().value(register);
  }

  void set(Register register, long value) {
    target.writeRegister(register, value);
  }

  int word(Address address) {
    return (int) Numbers.unsigned(target.memory().readFully(address, 4), order());
  }

  void setWord(Address address, int value) {
    target.memory().write(address, Numbers.toBytes(value, 4, order()));
  }

  /** The program's bytes as the board has them, past the cache. */
  byte[] programOnBoard() {
    return target.memory().readFresh(Assembly.START, 4 * program.words().length);
  }

  void assertProgramIsIntact() {
    assertThat(programOnBoard()).isEqualTo(program.bytes(order()));
  }

  Trap breakAt(Address address) {
    return add(Trap.breakpoint(address));
  }

  Trap add(Trap trap) {
    target.traps().add(trap, Condition.ALWAYS);
    return trap;
  }

  void remove(Trap trap) {
    target.traps().remove(trap);
  }

  Outcome run() {
    return target.resume(new Motion.Continue(), 0);
  }

  /** As {@code tbreak} and {@code continue}. */
  void runTo(String label) {
    Trap trap = breakAt(at(label));
    assertThat(run()).isEqualTo(Outcome.TRAPPED);
    assertThat(pc()).isEqualTo(at(label));
    remove(trap);
  }

  Outcome step() {
    return target.resume(new Motion.Step(), 0);
  }

  Outcome stepRange(String start, String end) {
    return target.resume(new Motion.Range(at(start), at(end)), 0);
  }

  /** Starts a resume on another thread, and returns once the board has been told to move. */
  CompletableFuture<Outcome> begin(Motion motion) {
    cable.takeSent();
    CompletableFuture<Outcome> outcome =
        CompletableFuture.supplyAsync(
            () -> target.resume(motion, 0), task -> new Thread(task).start());
    StringBuilder sent = new StringBuilder();
    await(
        () ->
            outcome.isDone()
                || Pattern.compile("0 [cs] (0x)?1 ").matcher(sent.append(cable.takeSent())).find());
    return outcome;
  }

  /** Waits until the board has acknowledged what {@link #begin} sent, and so runs the program. */
  void awaitRunning() {
    await(cable::answered);
  }

  static void await(BooleanSupplier condition) {
    Deadline giveUp = Deadline.in(Duration.ofMinutes(1));
    while (!condition.getAsBoolean()) {
      assertThat(giveUp.passed()).as("waited in vain").isFalse();
      LockSupport.parkNanos(5_000_000);
    }
  }

  @Override
  public void programOutput(byte[] bytes) {
    console.append(new String(bytes, ISO_8859_1));
  }

  @Override
  public void notice(String text) {
    notices.add(text);
  }

  @Override
  public void close() {
    if (interrupts != null) {
      interrupts.abandon();
    }
    board.close();
  }
}
