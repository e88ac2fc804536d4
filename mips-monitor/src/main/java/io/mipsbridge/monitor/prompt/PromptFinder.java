package io.mipsbridge.monitor.prompt;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.packet.Packet;
import io.mipsbridge.monitor.packet.PacketDecoder;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Sayings;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Brings a board to its prompt from any state. */
public final class PromptFinder {
  private static final Duration FIRST_WAIT = Duration.ofMillis(400);
  private static final Duration SETTLE = Duration.ofMillis(40);
  private static final Duration SLICE = Duration.ofMillis(10);
  private static final Duration LONGEST_LISTEN = Duration.ofSeconds(3);
  // An end record, with the entry address 0.
  private static final byte[] S7 = {'S', '7', 5, 0, 0, 0, 0, (byte) 0xfa};
  // Enough of them to fill the longest record that the board may be in the middle of.
  private static final int S7_TRIES = 33;

  private static final String BELL = "\007";

  private final Wires wires;
  private final Transcript heard = new Transcript(4096);
  private final Transcript recent = new Transcript(256);
  private final PacketDecoder decoder = new PacketDecoder(new Receiver());
  private List<Nudge> nudges;
  private OptionalInt expectedByBoard = OptionalInt.empty();
  private @Nullable Packet request;
  private Packet.@Nullable Data lastHeard;
  private @Nullable Visitor visitor;
  private boolean endedADownload;
  private Duration wait = FIRST_WAIT;

  /** Has business with a debug mode that is about to be left. */
  public interface Visitor {
    /** {@code monitor} sends one request, and gives its reply if one comes. */
    void beforeLeaving(Function<String, Optional<String>> monitor);
  }

  /** A finder that tries {@code nudges} in their order. */
  public PromptFinder(Wires wires, List<Nudge> nudges) {
    this.wires = wires;
    this.nudges = nudges;
  }

  /** Changes the nudges, once the monitor is known. */
  public void use(List<Nudge> nudges) {
    this.nudges = nudges;
  }

  /** Names the visitor of the next debug mode that is found, or with null nobody. */
  public void admit(@Nullable Visitor next) {
    visitor = next;
  }

  /** Returns the prompt that answered. */
  public String reach() {
    heard.clear();
    // The second pass is for a board that was booting, or is far away.
    for (int patience : List.of(1, 2)) {
      // A board that has said nothing at all is not in a download that a second try would end.
      List<Nudge> chosen =
          patience > 1 && heard.isEmpty() ? nudges.stream().limit(3).toList() : nudges;
      Optional<String> prompt = attempt(chosen, FIRST_WAIT.multipliedBy(patience));
      if (prompt.isPresent()) {
        return prompt.get();
      }
      if (Sayings.isGarbage(heard())) {
        break;
      }
    }
    throw notFound();
  }

  /** Tries only these nudges, once each. */
  public Optional<String> attempt(List<Nudge> chosen, Duration waitAfterEach) {
    wait = waitAfterEach;
    // A prompt that is already waiting may be stale.
    listen(Duration.ZERO);
    for (Nudge nudge : chosen) {
      recent.clear();
      if (apply(nudge)) {
        endedADownload |=
            (nudge == Nudge.END_S_RECORDS || nudge == Nudge.END_FAST_DOWNLOAD)
                && !Sayings.isBanner(heard());
        return recent.prompt(wires.prompts());
      }
    }
    return Optional.empty();
  }

  /** Returns whether the prompt was found by an end record, which sets the pc. */
  public boolean endedADownload() {
    return endedADownload;
  }

  /** What the board said while it was being looked for, its banner included if it was booting. */
  public String heard() {
    return heard.toString();
  }

  private boolean apply(Nudge nudge) {
    return switch (nudge) {
      case RETURN -> send(wires.console(), Keys.XON + "\r");
      case LEAVE_DEBUG_MODE -> leaveDebugMode();
      case BREAK -> wires.console().link().sendBreak() && listen(wait);
      case CONTROL_C -> interrupt();
      case SPOIL_FAST_DOWNLOAD -> send(wires.host(), "\r/X\r");
      case END_FAST_DOWNLOAD -> send(wires.host(), "\r/E/E\r");
      case END_S_RECORDS -> endSRecords();
    };
  }

  // Input that an interrupted program had not read follows the prompt, and a second ^C drops it.
  private boolean interrupt() {
    return send(wires.console(), Keys.XON + Keys.CONTROL_C)
        || (!recent.isEmpty() && send(wires.console(), Keys.CONTROL_C));
  }

  private boolean send(Line line, String bytes) {
    recent.clear();
    line.write(bytes);
    return listen(wait);
  }

  private boolean leaveDebugMode() {
    if (!wires.shared()) {
      // A board that is just entering debug mode waits for this.
      wires.host().write("\r");
    }
    if (!askForSequence()) {
      if (heard.toString().contains(BELL)) {
        // A command line has complained of the SYN, so this is a prompt that we do not know.
        return false;
      }
      // A board that awaits an acknowledgement answers nothing else; one of these is the one.
      StringBuilder everyAck = new StringBuilder();
      IntStream.range(0, Packet.SEQUENCES)
          .forEach(n -> everyAck.append(new Packet.Ack(n).encode()));
      wires.host().write(everyAck.toString());
      listen(wait);
      if (!askForSequence()) {
        return false;
      }
    }
    if (visitor != null) {
      visitor.beforeLeaving(this::ask);
      visitor = null;
      if (!askForSequence()) {
        return false;
      }
    }
    request = new Packet.Data(expectedByBoard.getAsInt(), "0x0 x 0x0 0x0");
    return send(wires.host(), request.encode());
  }

  private Optional<String> ask(String text) {
    if (!askForSequence()) {
      return Optional.empty();
    }
    Packet.Data before = lastHeard;
    request = new Packet.Data(expectedByBoard.getAsInt(), text);
    send(wires.host(), request.encode());
    return Optional.ofNullable(lastHeard)
        .filter(reply -> !reply.equals(before))
        .map(Packet.Data::text);
  }

  private boolean askForSequence() {
    expectedByBoard = OptionalInt.empty();
    wires.host().write(Packet.DAMAGED);
    listen(wait);
    return expectedByBoard.isPresent();
  }

  private boolean endSRecords() {
    for (int i = 0; i < S7_TRIES; i++) {
      wires.host().write(S7);
      int answer = wires.host().read(SLICE);
      // A NAK ends only the record that the board was in the middle of.
      if (answer != Line.SILENCE && answer != Keys.NAK) {
        decoder.accept(answer);
        break;
      }
    }
    return listen(wait);
  }

  /** Reads until the line is quiet; true if the prompt was the last thing on it. */
  private boolean listen(Duration silence) {
    Deadline giveUp = wires.host().deadline(LONGEST_LISTEN, 0);
    Deadline quiet = wires.host().deadline(silence, silence.isZero() ? 0 : 16);
    while (!giveUp.passed()) {
      if (readEither(quiet.passed() ? Duration.ZERO : SLICE)) {
        quiet = wires.console().deadline(atPrompt() || silence.isZero() ? SETTLE : silence, 2);
      } else if (quiet.passed()) {
        break;
      }
    }
    decoder.abandon();
    return atPrompt();
  }

  private boolean readEither(Duration time) {
    int onConsole = wires.shared() ? Line.SILENCE : wires.console().readNow();
    if (onConsole != Line.SILENCE) {
      keep(onConsole);
      return true;
    }
    int value = wires.host().read(Deadline.in(time));
    if (value != Line.SILENCE) {
      decoder.accept(value);
    }
    return value != Line.SILENCE;
  }

  private void keep(int value) {
    heard.add(value);
    recent.add(value);
    if (recent.endsWith(Console.MORE)) {
      wires.console().write("q");
    }
  }

  private boolean atPrompt() {
    return recent.prompt(wires.prompts()).isPresent();
  }

  private BoardLostException notFound() {
    Link link = wires.console().link();
    String text = heard.toString();
    if (text.isEmpty()) {
      return new BoardLostException(
          ("The board on %s does not answer. Check its power, the cable and baud= (now %d). If a"
                  + " program is running on it, press its debug or reset button.")
              .formatted(link.name(), link.baud()));
    }
    if (Sayings.isGarbage(text)) {
      return new BoardLostException(
          "The board on %s answers with garbage, so %d is probably not its baud rate. `mipsbridge probe` finds it."
              .formatted(link.name(), link.baud()));
    }
    return new BoardLostException(
        ("The board on %s shows no prompt like %s; it last said %s. Name its monitor with monitor="
                + " and its prompt with prompt=, or reset it if a program is running.")
            .formatted(
                link.name(), Transcript.quote(wires.prompts().get(0)), Transcript.quote(text)));
  }

  private final class Receiver implements PacketDecoder.Sink {
    @Override
    public void packet(Packet packet) {
      if (packet instanceof Packet.Ack) {
        expectedByBoard = OptionalInt.of(packet.sequence());
      } else if (packet instanceof Packet.Data data && !data.equals(request)) {
        // Not the echo of our own request.
        lastHeard = data;
        wires.host().write(new Packet.Ack(Packet.next(packet.sequence())).encode());
      }
    }

    @Override
    public void text(int value) {
      if (wires.shared()) {
        keep(value);
      }
    }

    @Override
    public void broken(String bytes) {
      bytes.chars().forEach(this::text);
    }
  }
}
