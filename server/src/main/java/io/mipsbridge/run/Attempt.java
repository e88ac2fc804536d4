package io.mipsbridge.run;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.target.Numbers;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** One program's way from the queue to its verdict, over one connection. */
final class Attempt implements JobClient.Listener {
  private static final Duration TICK = Duration.ofMillis(500);
  // Long enough for the rest of a panic message, or for the exit code that follows "DONE".
  private static final Duration AFTER_A_MATCH = Duration.ofMillis(500);
  private static final Duration TIME_TO_HALT = Duration.ofSeconds(5);

  private final Plan plan;
  private final Program program;
  private final Display.Lane lane;
  private final ConsoleDecoder decoder = new ConsoleDecoder();
  private final ConsoleReader console;
  private final Excerpt notices = new Excerpt(4096, 4096);
  private final Instant started = Instant.now();
  private final long startedAt = System.nanoTime();
  private byte[] file = new byte[0];
  private Optional<String> board = Optional.empty();
  private Optional<ByteOrder> order;
  private Optional<StopReply> stop = Optional.empty();
  private Optional<Snapshot> snapshot = Optional.empty();
  private Optional<Verdict> aborted = Optional.empty();
  private Duration running = Duration.ZERO;
  private String lastNotice = "the board was lost";
  private long droppedBytes;
  private boolean connected;
  private boolean waited;
  private boolean timedOut;
  private boolean stopping;
  private boolean haltFailed;
  private boolean stalled;

  Attempt(Plan plan, Program program, Display.Lane lane) {
    this.plan = plan;
    this.program = program;
    this.order = Optional.ofNullable(program.byteOrder());
    this.lane = lane;
    this.console = new ConsoleReader(plan.criteria());
  }

  Result run(BridgeAddress bridge, BooleanSupplier cancelled) {
    try (JobClient client = new JobClient(bridge, plan.booking(), cancelled, this)) {
      try {
        client.greet();
        connected = true;
        if (plan.input().isPresent()) {
          client.requireInput();
        }
        file = read();
        client.start(program.name(), file, plan.arguments());
        supervise(client);
        leave(client);
      } catch (Abort e) {
        aborted = Optional.of(e.verdict());
      }
      stalled = client.stalled();
    }
    show(decoder.finish());
    console.finish();
    Verdict verdict = verdict();
    return new Result(
        program,
        verdict,
        board,
        stop.orElse(null) instanceof StopReply.Exited exited ? exited.code() : OptionalInt.empty(),
        snapshot,
        console.cases(),
        console.incomplete().filter(any -> verdict.status() != Verdict.Status.ERROR),
        console.text(),
        notices.text(),
        started,
        Duration.ofNanos(System.nanoTime() - startedAt),
        running);
  }

  boolean hadBoard() {
    return board.isPresent();
  }

  /** Whether no bridge answered, or it had suitable boards and could give none. */
  boolean foundNoService() {
    return board.isEmpty() && (waited || !connected);
  }

  boolean stalled() {
    return stalled;
  }

  private byte[] read() throws Abort {
    try {
      return program.contents();
    } catch (RefusedException e) {
      throw new Abort(Verdict.usage(program.file() + " can no longer be read"));
    }
  }

  /** Returns when the program has stopped, a pattern has decided, or time is up. */
  private void supervise(JobClient client) throws Abort {
    lane.running();
    long resumedAt = System.nanoTime();
    Deadline limit = Deadline.in(plan.criteria().timeout());
    Deadline tick = Deadline.in(TICK);
    client.resume();
    try {
      while (stop.isEmpty() && !console.patterns().haveDecided() && !limit.passed()) {
        if (plan.input().isPresent()) {
          client.type(plan.input().get());
        }
        stop = client.pollStop();
        if (tick.passed()) {
          console.tick();
          tick = Deadline.in(TICK);
        }
      }
      console.judgeNow();
      timedOut = stop.isEmpty() && !console.patterns().haveDecided();
      if (stop.isEmpty() && !timedOut) {
        stop = awaitStop(client, AFTER_A_MATCH);
      }
    } finally {
      running = Duration.ofNanos(System.nanoTime() - resumedAt);
    }
    if (stop.orElse(null) instanceof StopReply.Signalled signalled && signalled.isBenchError()) {
      throw new Abort(lastNotice);
    }
  }

  private Optional<StopReply> awaitStop(JobClient client, Duration time) throws Abort {
    Optional<StopReply> reply = Optional.empty();
    for (Deadline end = Deadline.in(time); reply.isEmpty() && !haltFailed && !end.passed(); ) {
      reply = client.pollStop();
    }
    return reply;
  }

  /** The verdict is in, and no trouble from here on changes it. */
  private void leave(JobClient client) {
    try {
      if (stop.isEmpty()) {
        halt(client);
      } else {
        readRegisters(client, stop.get());
      }
      client.release();
    } catch (Abort e) {
      remark(e.verdict().message());
    }
  }

  private void halt(JobClient client) throws Abort {
    stopping = true;
    if (timedOut || console.patterns().failure().isPresent()) {
      client.interrupt();
      Optional<StopReply> halted = awaitStop(client, TIME_TO_HALT);
      if (halted.isPresent()) {
        readRegisters(client, halted.get());
      }
      if (snapshot.isEmpty()) {
        remark("The monitor could not halt the program with its registers, so none are shown.");
      }
      if (timedOut && snapshot.isEmpty()) {
        remark(
            "A program that keeps exceptions to itself needs the board key vectors=program, or the bridge's breakpoint on its exit crashes it.");
      }
    }
    client.recover(this::crossed);
  }

  // The program ended by itself at the last moment. It may spoil a pass, but not mend a failure.
  private void crossed(StopReply reply) {
    if (!timedOut && console.patterns().failure().isEmpty()) {
      stop =
          Optional.of(reply)
              .filter(
                  any ->
                      !(reply instanceof StopReply.Signalled signalled
                          && signalled.isBenchError()));
    }
  }

  private void readRegisters(JobClient client, StopReply reply) throws Abort {
    if (!(reply instanceof StopReply.Signalled signalled && signalled.there()) || order.isEmpty()) {
      return;
    }
    List<String> names = Snapshot.names(program.hasNewAbi());
    Map<String, String> values = new LinkedHashMap<>();
    for (int number = 0; number < names.size(); number++) {
      String name = names.get(number);
      client.register(number).ifPresent(digits -> values.put(name, mostSignificantFirst(digits)));
    }
    snapshot = Optional.of(Snapshot.of(values, new Symbols(file)));
  }

  private String mostSignificantFirst(String digits) {
    byte[] bytes = HexFormat.of().parseHex(digits);
    return HexFormat.of()
        .toHexDigits(Numbers.unsigned(bytes, order.orElseThrow()), digits.length());
  }

  private Verdict verdict() {
    if (aborted.isPresent()) {
      return console.patterns().failure().isPresent() ? Verdict.ofPatterns(console) : aborted.get();
    }
    if (timedOut) {
      return Verdict.timeout(plan.criteria().timeout(), console.patterns());
    }
    if (stop.orElse(null) instanceof StopReply.Signalled signalled) {
      return Verdict.fault(signalled.signal(), describe(signalled));
    }
    if (stop.orElse(null) instanceof StopReply.ExitedAmbiguously) {
      return new Verdict(Verdict.Kind.EXIT, ExitCodes.FAILED, "exited with an unknown code");
    }
    Verdict verdict =
        stop.orElse(null) instanceof StopReply.Exited exited
            ? Verdict.ofExit(exited.code(), console)
            : Verdict.ofPatterns(console);
    boolean restsOnAbsence =
        verdict.kind() == Verdict.Kind.PASSED || verdict.kind() == Verdict.Kind.INCOMPLETE;
    return droppedBytes > 0 && restsOnAbsence
        ? Verdict.bench(
            Text.count(droppedBytes, "byte") + " of the console were lost, so it cannot be judged")
        : verdict;
  }

  private String describe(StopReply.Signalled fault) {
    return (fault.there() ? "stopped by " : "terminated by ")
        + fault.name()
        + snapshot.flatMap(Snapshot::place).map(place -> " at " + place).orElse("")
        + snapshot.flatMap(Snapshot::exception).map(cause -> ": " + cause).orElse("");
  }

  @Override
  public void queued(int position) {
    waited = true;
    lane.say("waiting for a board, number " + position + " in line");
  }

  @Override
  public void trying(String name) {
    waited = true;
    lane.say("board " + name + " was not in service, and is being tried again");
  }

  @Override
  public void taking(String name) {
    waited = true;
    lane.say("taking board " + name);
  }

  @Override
  public void attached(String name) {
    board = Optional.of(name);
  }

  @Override
  public void byteOrderIs(ByteOrder boards) {
    order = Optional.of(boards);
  }

  @Override
  public void progress(Progress.Phase phase, long done, long total) {
    lane.progress(phase, done, total);
  }

  // During a halt a notice means that it has not worked, and advises a person at gdb.
  @Override
  public void notice(String text) {
    if (stopping) {
      haltFailed = true;
    } else {
      lastNotice = text;
      remark(text);
    }
  }

  @Override
  public void output(byte[] bytes) {
    lane.raw(bytes);
    show(decoder.decode(bytes));
  }

  @Override
  public void dropped(long bytes) {
    droppedBytes += bytes;
    remark("The bridge dropped " + Text.count(bytes, "byte") + " of the console.");
  }

  private void show(String text) {
    lane.console(text);
    if (stopping) {
      // The monitor announces the halt in words of its own, which no pattern is meant for.
      console.keep(text);
    } else {
      console.add(text);
    }
  }

  private void remark(String text) {
    notices.add(Text.oneLine(text) + "\n");
    lane.say(text);
  }
}
