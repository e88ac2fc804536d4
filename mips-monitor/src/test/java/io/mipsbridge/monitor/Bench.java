package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulated board, the line to it, and all that the library has told its listener. */
final class Bench implements AutoCloseable, MonitorListener {
  static final Address CODE = new Address(0x8010_0000L);
  static final Address DATA = new Address(0x8020_0000L);
  static final Register T0 = Register.general(8);
  static final int COUNT = 0x2508_0001; // addiu t0, t0, 1
  static final int BREAK = 0x0000_000d;
  static final Patience BRISK = new Patience(Duration.ofSeconds(2), Duration.ofSeconds(1), 10, 10);

  final MonitorProfile profile;
  final SimulatedBoard board;
  final TestLink link;
  final List<String> notices = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final StringBuilder output = new StringBuilder();
  int restarts;
  int doubts;
  @Nullable Dialect dialect;
  @Nullable String prompt;
  @Nullable ByteOrder byteOrder;
  int registerBits;
  int fastBaud;
  DownloadPath path = new DownloadPath.Serial();
  Patience patience = Patience.DEFAULT;
  Map<Integer, Long> carried = Map.of();

  Bench(MonitorProfile profile) {
    this(options(profile));
  }

  Bench(BoardOptions options) {
    profile = options.monitor();
    dialect = dialectOf(profile);
    board = SimulatedBoard.start(options);
    link = new TestLink(board.uart(0));
    link.await(usualPrompt());
    link.toHost.forget();
  }

  /** With the widest registers that the monitor can show. */
  static BoardOptions options(MonitorProfile profile) {
    boolean wide =
        profile == MonitorProfile.PMON
            || profile == MonitorProfile.ROCKHOPPER
            || profile == MonitorProfile.DDB;
    return BoardOptions.defaults().withMonitor(profile).withRegisterBits(wide ? 64 : 32);
  }

  static Dialect dialectOf(MonitorProfile profile) {
    return profile == MonitorProfile.PMON_COGENT ? Dialect.PMON : Dialect.valueOf(profile.name());
  }

  static byte[] randomBytes(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  String usualPrompt() {
    return dialectOf(profile).prompts().get(0);
  }

  Monitor connect() {
    MonitorOptions options =
        new MonitorOptions(
            dialect,
            prompt,
            byteOrder,
            registerBits,
            "tty0",
            path,
            patience,
            fastBaud,
            Duration.ofMillis(1),
            new Remains(carried, Map.of(), false));
    return Monitor.connect(link, null, options, this);
  }

  /** Puts instructions at {@link #CODE}, with the pc on the first and t0 at 0. */
  static void program(Monitor monitor, int... words) {
    for (int i = 0; i < words.length; i++) {
      monitor.memory().write(CODE.plus(4L * i), 4, words[i]);
    }
    monitor.registers().write(T0, 0);
    monitor.registers().write(Register.PC, CODE.value());
  }

  /** Instructions that print the string at {@link #DATA} through the monitor. */
  static int[] printing(Monitor monitor, String text, int... then) {
    write(monitor, DATA, (text + "\0\0\0\0").getBytes(ISO_8859_1));
    // lui a0, 0x8020; lui t9, 0xbfc0; lw t9, 0x514(t9); jalr t9; nop
    IntStream call = IntStream.of(0x3c04_8020, 0x3c19_bfc0, 0x8f39_0514, 0x0320_f809, 0);
    return IntStream.concat(call, IntStream.of(then)).toArray();
  }

  /** Whole words only, by requests. */
  static void write(Monitor monitor, Address address, byte[] data) {
    ByteBuffer words = ByteBuffer.wrap(data).order(monitor.features().byteOrder());
    while (words.remaining() >= 4) {
      monitor.memory().write(address.plus(words.position()), 4, words.getInt());
    }
  }

  /** From an aligned address, by requests. */
  static byte[] read(Monitor monitor, Address address, int length) {
    ByteBuffer words = ByteBuffer.allocate(length + 3).order(monitor.features().byteOrder());
    while (words.position() < length) {
      words.putInt(monitor.memory().read(address.plus(words.position()), 4));
    }
    return Arrays.copyOf(words.array(), length);
  }

  static long value(Monitor monitor, Register register) {
    return monitor.registers().read(register).orElseThrow();
  }

  static Stop step(Monitor monitor) {
    monitor.execution().startStep(0);
    return awaitStop(monitor);
  }

  static Stop run(Monitor monitor) {
    monitor.execution().startRunning(0);
    return awaitStop(monitor);
  }

  static Stop awaitStop(Monitor monitor) {
    Deadline giveUp = Deadline.in(Duration.ofSeconds(30));
    Optional<Stop> stop = Optional.empty();
    while (stop.isEmpty() && !giveUp.passed()) {
      stop = monitor.execution().poll(Duration.ofMillis(20));
    }
    return stop.orElseThrow(() -> new AssertionError("no stop was reported"));
  }

  /** Makes the library count the line as noisy, as a few faults would. */
  static void distrust(Monitor monitor) {
    IntStream.range(0, 4).forEach(fault -> monitor.wires().health().fault());
  }

  void damageOneIn(int bytes, long seed) {
    // Neighbouring seeds would start alike.
    Random seeds = new Random(seed);
    link.toBoard.damageOneIn(bytes, seeds.nextLong());
    link.toHost.damageOneIn(bytes, seeds.nextLong());
  }

  void mendLine() {
    link.toBoard.mend();
    link.toHost.mend();
  }

  /** The end of the talk in each direction, for a failure's message. */
  String recentTraffic() {
    return Stream.of(link.toBoard.sent(), link.toHost.sent())
        .map(
            text ->
                text.substring(Math.max(0, text.length() - 700))
                    .chars()
                    .mapToObj(Transcript::escape)
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("\n< ", "\n> ", "\n" + notices));
  }

  @Override
  public void programOutput(byte[] bytes) {
    output.append(new String(bytes, ISO_8859_1));
  }

  @Override
  public void notice(String text) {
    notices.add(text);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  @Override
  public void restarted() {
    restarts++;
  }

  @Override
  public void inDoubt() {
    doubts++;
  }

  @Override
  public void close() {
    board.close();
  }
}
