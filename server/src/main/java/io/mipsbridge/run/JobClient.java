package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.rsp.HexText;
import io.mipsbridge.rsp.Inbound;
import io.mipsbridge.rsp.Outbound;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The packets by which one job uses a lab. */
final class JobClient implements AutoCloseable {
  private static final int UPLOAD_PIECE = 32 << 10;
  private static final int CREATE_FOR_WRITING = 0x601;
  private static final Duration BETWEEN_PINGS = Duration.ofSeconds(2);
  private static final String PING = "vMustReplyEmpty";
  private static final String INPUT = "vMipsbridge.Input:";

  private static final int INPUT_PIECE = 1024;
  private static final String BAD_PROGRAM = "E.program: ";

  /** What arrives unasked. */
  interface Listener {
    default void queued(int position) {}

    /** No suitable board is in service, and the bridge is trying this one again. */
    default void trying(String board) {}

    /** The board is this job's, and is being reset and attached. */
    default void taking(String board) {}

    default void attached(String board) {}

    default void byteOrderIs(ByteOrder order) {}

    default void progress(Progress.Phase phase, long done, long total) {}

    default void notice(String text) {}

    default void output(byte[] bytes) {}

    default void dropped(long bytes) {}
  }

  private final BridgeAddress bridge;
  private final Connection connection;
  private final Booking booking;
  private final Listener listener;
  private Deadline stall = Deadline.in(Duration.ZERO);
  private Deadline nextPing = Deadline.in(Duration.ZERO);
  private String waitingFor = "the bridge";
  private int unansweredPings;
  private boolean stalled;
  private int typed;
  private boolean typing;
  private Deadline nextTyping = Deadline.in(Duration.ZERO);

  JobClient(BridgeAddress bridge, Booking booking, BooleanSupplier cancelled, Listener listener) {
    this.bridge = bridge;
    this.connection = new Connection(bridge, cancelled);
    this.booking = booking;
    this.listener = listener;
  }

  /** Takes no board. */
  void greet() throws Abort {
    connection.awaitOpen();
    requireOk(request("QStartNoAckMode"));
    connection.send(new Outbound.Bare("+"));
  }

  int countBoards() throws Abort {
    String list = request("qXfer:osdata:read:processes:0,10000");
    return (int) Pattern.compile("<item>").matcher(list).results().count();
  }

  /** Waits for a board, and leaves the program loaded and stopped at its entry. */
  void start(String name, byte[] file, List<String> arguments) throws Abort {
    requireOk(
        request(
            "QMipsbridge.Job:%s;%x;%x%s"
                .formatted(
                    HexText.encode(booking.who()),
                    millis(booking.longestWait()),
                    millis(booking.longestIdle()),
                    fields(booking.tags()))));
    // Not earlier: a bridge with one board hands it to whoever asks this without being a job.
    var unused = request("qSupported:multiprocess+");
    long descriptor =
        fileCall("open:%s,%x,180".formatted(HexText.encode(name), CREATE_FOR_WRITING));
    for (int at = 0; at < file.length; at += UPLOAD_PIECE) {
      String piece = new String(file, at, Math.min(UPLOAD_PIECE, file.length - at), ISO_8859_1);
      if (fileCall("pwrite:%x,%x,%s".formatted(descriptor, at, piece)) != piece.length()) {
        throw new Abort(bridge + " stored only a part of the program");
      }
    }
    fileCall("close:%x".formatted(descriptor));
    String reply = request("vRun;" + HexText.encode(name) + fields(arguments));
    if (!reply.startsWith("T")) {
      throw refusal(reply);
    }
  }

  /** Takes no board. */
  void requireInput() throws Abort {
    if (!request("vMipsbridge.Input?").equals("OK")) {
      throw new Abort(Verdict.usage(bridge + " is too old for --input"));
    }
  }

  /** Offers the running program's board more of the input. Its answer comes with the polls. */
  void type(Input input) throws Abort {
    byte[] piece = input.from(typed, INPUT_PIECE);
    if (!typing && piece.length > 0 && nextTyping.passed()) {
      typing = true;
      nextTyping = Deadline.in(Connection.SLICE);
      send(INPUT + HexFormat.of().formatHex(piece));
    }
  }

  void resume() {
    send("vCont;c");
  }

  /** Listens briefly to a running program, and shows the bridge that this job is alive. */
  Optional<StopReply> pollStop() throws Abort {
    if (nextPing.passed()) {
      // Unlike a bare byte this is answered, so a dead bridge is not taken for a silent program.
      send(PING);
      unansweredPings++;
      nextPing =
          Deadline.in(Collections.min(List.of(BETWEEN_PINGS, booking.longestIdle().dividedBy(4))));
    }
    Optional<String> reply = pollReply();
    return reply.isEmpty()
        ? Optional.empty()
        : Optional.of(StopReply.parse(reply.get()).orElseThrow(() -> refusal(reply.get())));
  }

  void interrupt() {
    connection.send(new Outbound.Bare("\003"));
  }

  /** Hex digits in the board's byte order, if the register can be had. */
  Optional<String> register(int number) throws Abort {
    return Optional.of(request("p%x".formatted(number)))
        .filter(reply -> reply.matches("\\p{XDigit}{8}|\\p{XDigit}{16}"));
  }

  /**
   * Has the board halted or reset. {@code crossing} hears of a stop that was already on its way.
   */
  void recover(Consumer<StopReply> crossing) throws Abort {
    String reply = request("vMipsbridge.Recover");
    Optional<StopReply> stop = StopReply.parse(reply);
    stop.ifPresent(crossing);
    requireOk(stop.isPresent() ? awaitReply() : reply);
  }

  /** Returns when the board has been tidied up. */
  void release() throws Abort {
    requireOk(request("D"));
  }

  /** Whether the bridge was left still waiting for its board. */
  boolean stalled() {
    return stalled;
  }

  private long fileCall(String call) throws Abort {
    String reply = request("vFile:" + call);
    if (!reply.matches("F\\p{XDigit}{1,8}")) {
      throw new Abort(bridge + " could not store the program (" + Text.clip(reply, 40) + ")");
    }
    return Long.parseLong(reply.substring(1), 16);
  }

  private String request(String packet) throws Abort {
    send(packet);
    return awaitReply();
  }

  private void send(String packet) {
    connection.send(new Outbound.Packet(packet));
  }

  private String awaitReply() throws Abort {
    stall = Deadline.in(booking.longestStall());
    while (!stall.passed()) {
      Optional<String> reply = pollReply();
      if (reply.isPresent()) {
        return reply.get();
      }
    }
    stalled = true;
    throw new Abort(
        "no progress for %s (--bench-timeout) while waiting for %s"
            .formatted(Text.time(booking.longestStall()), waitingFor));
  }

  private Optional<String> pollReply() throws Abort {
    Inbound message = connection.poll().orElse(null);
    try {
      if (message instanceof Inbound.Notification notification) {
        hear(notification.text().split(";", -1));
      } else if (message instanceof Inbound.Command packet) {
        return sort(packet.text());
      }
      return Optional.empty();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Abort(bridge + " sent a packet that cannot be understood");
    }
  }

  private Optional<String> sort(String packet) {
    if (packet.isEmpty() && unansweredPings > 0) {
      unansweredPings--;
    } else if (typing && packet.startsWith("I")) {
      typing = false;
      typed += Integer.parseInt(packet.substring(1), 16);
    } else if (packet.startsWith("O") && !packet.equals("OK")) {
      listener.output(HexFormat.of().parseHex(packet, 1, packet.length()));
    } else {
      return Optional.of(packet);
    }
    return Optional.empty();
  }

  private void hear(String[] news) {
    switch (news[0]) {
      case "Job:queued" -> {
        expect("a board", booking.longestWait());
        listener.queued(Integer.parseInt(news[1], 16));
      }
      case "Job:trying" -> {
        expectAnswerFrom(HexText.decode(news[1]));
        listener.trying(HexText.decode(news[1]));
      }
      case "Job:taking" -> {
        expectAnswerFrom(HexText.decode(news[1]));
        listener.taking(HexText.decode(news[1]));
      }
      case "Job:board" -> {
        expect("board " + HexText.decode(news[1]), Duration.ZERO);
        listener.attached(HexText.decode(news[1]));
      }
      case "Job:endian" ->
          listener.byteOrderIs(
              news[1].equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      case "Job:load" -> progress(Progress.Phase.LOADING, news);
      case "Job:verify" -> progress(Progress.Phase.VERIFYING, news);
      case "Job:notice" -> listener.notice(HexText.decode(news[1]));
      case "Job:dropped" -> listener.dropped(Long.parseLong(news[1], 16));
      default -> {
        // A newer bridge may have more to say.
      }
    }
  }

  private void progress(Progress.Phase phase, String[] news) {
    expect(waitingFor, Duration.ZERO);
    listener.progress(phase, Long.parseLong(news[1], 16), Long.parseLong(news[2], 16));
  }

  private void expectAnswerFrom(String board) {
    expect("board " + board + " to answer; check its power, its cable and baud=", Duration.ZERO);
  }

  private void expect(String what, Duration longer) {
    waitingFor = what;
    stall = Deadline.in(booking.longestStall().plus(longer));
  }

  private void requireOk(String reply) throws Abort {
    if (!reply.equals("OK")) {
      throw refusal(reply);
    }
  }

  private Abort refusal(String packet) {
    String reply = new String(packet.getBytes(ISO_8859_1), UTF_8);
    if (reply.startsWith(BAD_PROGRAM)) {
      return new Abort(Verdict.usage(reply.substring(BAD_PROGRAM.length())));
    }
    if (reply.isEmpty()) {
      return new Abort(bridge + " does not serve jobs; is it `mipsbridge serve`?");
    }
    return new Abort(
        reply.startsWith("E.") ? reply.substring(2) : bridge + " answered " + Text.clip(reply, 40));
  }

  private static long millis(Duration time) {
    return Math.min(time.toMillis(), Integer.MAX_VALUE);
  }

  private static String fields(List<String> words) {
    return words.stream().map(word -> ";" + HexText.encode(word)).collect(Collectors.joining());
  }

  @Override
  public void close() {
    connection.close();
  }
}
