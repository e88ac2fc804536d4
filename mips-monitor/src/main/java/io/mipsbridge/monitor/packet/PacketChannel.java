package io.mipsbridge.monitor.packet;

import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Sayings;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One request and one reply at a time, over a line that loses, damages and echoes packets.
 *
 * <p>Only the reply proves that a request arrived. Sending again is always safe, because the board
 * ignores a sequence number that it has already served.
 */
public final class PacketChannel {
  private static final Duration SILENT = Duration.ofMillis(150);
  private static final Duration SLICE = Duration.ofMillis(20);
  private static final Duration CONSOLE_LAG = Duration.ofMillis(50);
  private static final Duration PROBE_WAIT = Duration.ofMillis(300);
  private static final int MOST_AT_ONCE = 4096;

  private final Wires wires;
  private final Predicate<String> makesSense;
  private final PacketDecoder decoder = new PacketDecoder(new Receiver());
  private final Transcript text = new Transcript(2048);
  // Packets included: the monitor's words can cut one short, and then lie inside it.
  private final Transcript everything = new Transcript(256);
  private final ProgramOutput output = new ProgramOutput();
  private int sendSequence;
  private int receiveSequence;
  private boolean ackOwed;
  private boolean echoes;
  private boolean echoExpected;
  private boolean prompted;
  private boolean promptUnclear;
  private boolean unexamined;
  private boolean acknowledgementHeard;
  private @Nullable Exchange exchange;
  private @Nullable String reply;
  private String nonsense = "";
  private Deadline settled = Deadline.in(Duration.ZERO);
  private Deadline silent = settled;
  private Deadline forsaken = settled;
  private long retransmissions;
  private long damagedPackets;

  /**
   * A channel on the host line of {@code wires}. A reply that makes no sense is asked for again.
   */
  public PacketChannel(Wires wires, Predicate<String> makesSense) {
    this.wires = wires;
    this.makesSense = makesSense;
  }

  /** Starts counting again, as the board does on each entry to debug mode. */
  public void restart() {
    exchange = null;
    decoder.abandon();
    sendSequence = 0;
    receiveSequence = 0;
    ackOwed = false;
    echoExpected = false;
    reply = null;
    forgetText();
    output.clear();
  }

  /** Notes that the program has run, after which some monitors echo all that they are sent. */
  public void programHasRun(boolean knownToEcho) {
    echoExpected = wires.shared() && (knownToEcho || echoes);
  }

  /** Returns whether the board now echoes what it is sent. */
  public boolean echoing() {
    return echoExpected;
  }

  /** Sends a request; if it {@code runsProgram}, its reply may take any time. */
  public void send(String request, boolean runsProgram) {
    exchange =
        new Exchange(wires, new Packet.Data(sendSequence, request), runsProgram, echoExpected);
    sendSequence = Packet.next(sendSequence);
    reply = null;
    forgetText();
    wires.host().write((ackOwed ? acknowledgement() : "") + exchange.request.encode());
    ackOwed = false;
    exchange.sent();
  }

  /** Sends the acknowledgement that would otherwise travel with the next request. */
  public void flush() {
    if (ackOwed) {
      ackOwed = false;
      wires.host().write(acknowledgement());
    }
  }

  /** Repeats the last acknowledgement, which brings a lost packet again, unless one is awaited. */
  public void prod() {
    if (exchange == null) {
      wires.host().write(Keys.XON + acknowledgement());
    }
  }

  /** Waits for the reply. Empty means that the prompt came instead. */
  public Optional<String> awaitReply() {
    while (true) {
      Optional<String> answer = poll(SLICE);
      if (answer.isPresent() || sawPrompt()) {
        return answer;
      }
    }
  }

  /** Reads for up to {@code time}, sending again what is due. Returns early on reply or prompt. */
  public Optional<String> poll(Duration time) {
    Deadline end = Deadline.in(time);
    do {
      read(end);
      readSeparateConsole();
      // Time may have passed only because this thread was not running.
      boolean quiet = settled.passed() && !wires.host().inputArrived();
      if (quiet) {
        examineSilence();
      }
      if (reply == null && exchange != null && !sawPrompt() && exchange.isDue(quiet)) {
        retransmit(exchange);
      }
    } while (reply == null && !sawPrompt() && !end.passed());
    Optional<String> answer = Optional.ofNullable(reply);
    reply = null;
    return answer;
  }

  /** Returns whether the board has shown its prompt, or a running program's text ends like one. */
  public boolean sawPrompt() {
    return prompted || text.prompt(wires.prompts()).isPresent();
  }

  /** Asks an idle board: only debug mode answers a damaged packet with an acknowledgement. */
  public boolean stillInDebugMode() {
    acknowledgementHeard = false;
    for (int tries = 0; tries < 2 && !acknowledgementHeard; tries++) {
      wires.host().write(Packet.DAMAGED);
      Deadline giveUp = wires.host().deadline(PROBE_WAIT, 16);
      while (!acknowledgementHeard && !giveUp.passed()) {
        int value = wires.host().read(giveUp);
        if (value != Line.SILENCE) {
          decoder.accept(value);
        }
      }
    }
    return acknowledgementHeard;
  }

  /** Returns whether the prompt came damaged, or was told only by how the board behaves. */
  public boolean promptWasUnclear() {
    return promptUnclear;
  }

  /** Returns the number that the next request will have. */
  public int nextSequence() {
    return sendSequence;
  }

  /** Returns whether the monitor answered the request with the words that a ^C earns. */
  public boolean wasInterrupted() {
    return prompted && Sayings.isBreak(everything.toString());
  }

  /** Returns whether the board has acknowledged a resume, and has not begun to report a stop. */
  public boolean programRuns() {
    return exchange != null && exchange.programRuns() && !decoder.insidePacket();
  }

  /** Returns false only if the board cannot have acted on the request that has no reply. */
  public boolean mayHaveBeenServed() {
    return exchange == null || exchange.mayHaveBeenServed();
  }

  /** Returns what the board has said outside packets since the last request. */
  public String text() {
    return text.toString();
  }

  /** Forgets that text, and any prompt in it. */
  public void forgetText() {
    text.clear();
    everything.clear();
    prompted = false;
    promptUnclear = false;
  }

  /** Returns whether nothing has arrived for a while. */
  public boolean quiet() {
    return silent.passed();
  }

  /** Waits for what was printed before the stop: a separate console may be behind the packets. */
  public void awaitLateOutput() {
    for (int count = 0; !wires.shared() && count < MOST_AT_ONCE; count++) {
      int value = wires.console().read(CONSOLE_LAG);
      if (value == Line.SILENCE) {
        return;
      }
      output.add(value);
    }
  }

  /** Removes and returns what the running program has printed. */
  public byte[] takeOutput() {
    return output.take(exchange == null || quiet());
  }

  /** Returns how often a request was sent again. */
  public long retransmissions() {
    return retransmissions;
  }

  /** Returns how many packets arrived damaged. */
  public long damagedPackets() {
    return damagedPackets;
  }

  private void read(Deadline end) {
    Line line = wires.host();
    for (int count = 1; reply == null && !prompted && count <= MOST_AT_ONCE; count++) {
      Deadline until = settled.passed() ? end : settled.orSooner(end);
      int value = line.read(exchange == null ? until : exchange.nextCheck(until));
      if (value == Line.SILENCE) {
        return;
      }
      decoder.accept(value);
      watchForPrompt(value);
      if (!line.hasInput() || reply != null || prompted || count == MOST_AT_ONCE) {
        heardOn(line);
      }
    }
  }

  private void heardOn(Line line) {
    settled = wires.quiet(line);
    silent = line.deadline(SILENT, 8);
    forsaken = Deadline.in(wires.patience().retransmitTimeout());
    unexamined = true;
  }

  private void watchForPrompt(int value) {
    everything.add(value);
    if (everything.prompt(wires.prompts()).isPresent()) {
      takeAsPrompt();
    }
  }

  // A program may print anything, so there the prompt alone proves nothing.
  private void takeAsPrompt() {
    if (exchange == null
        || !exchange.runsProgram
        || (exchange.exposedToDamage()
            && (Sayings.isBreak(everything.toString()) || requestWasTyped()))) {
      prompted = true;
      decoder.abandon();
    }
  }

  // A command line rings its bell at the SYN, and echoes the rest.
  private boolean requestWasTyped() {
    return exchange != null && everything.endsWith("\007" + exchange.request.encode().substring(1));
  }

  private void examineSilence() {
    // A packet that has only been held up can still be finished. A SYN ends it in any case.
    if (exchange == null || forsaken.passed()) {
      decoder.abandon();
    }
    if (unexamined && exchange != null && endsInDamage(exchange)) {
      damagedPackets++;
      exchange.sawDamage();
    }
    if (unexamined && !prompted && (everything.nearlyShows(wires.prompts()) || requestWasTyped())) {
      takeAsPrompt();
      promptUnclear = prompted;
    }
    unexamined = false;
  }

  private boolean endsInDamage(Exchange pending) {
    if (decoder.insidePacket()) {
      return !pending.programRuns() || decoder.unfinished().contains("0x");
    }
    return pending.runsProgram && ProgramOutput.endsInDamagedStop(text());
  }

  private void readSeparateConsole() {
    for (int count = 0; !wires.shared() && count < MOST_AT_ONCE; count++) {
      int value = wires.console().readNow();
      if (value == Line.SILENCE) {
        return;
      }
      silent = wires.console().deadline(SILENT, 8);
      keepText(value);
      watchForPrompt(value);
    }
  }

  private void keepText(int value) {
    text.add(value);
    if (exchange != null && exchange.runsProgram) {
      output.add(value);
    }
  }

  // Repeating the last acknowledgement brings a lost reply again at once.
  private void retransmit(Exchange pending) {
    retransmissions++;
    wires.host().write(Keys.XON + acknowledgement() + pending.request.encode());
    pending.sent();
  }

  private String acknowledgement() {
    return new Packet.Ack(receiveSequence).encode();
  }

  private final class Receiver implements PacketDecoder.Sink {
    @Override
    public void packet(Packet packet) {
      acknowledgementHeard |= packet instanceof Packet.Ack;
      if (exchange != null && packet.equals(exchange.request)) {
        exchange.echoed();
        echoes = true;
        echoExpected = true;
      } else if (packet instanceof Packet.Data data) {
        data(data);
      } else if (exchange != null && packet.sequence() == exchange.request.sequence()) {
        exchange.sawRefusal();
      } else if (exchange != null && packet.sequence() == sendSequence) {
        if (wires.shared() && !exchange.programRuns()) {
          output.dropEchoes();
        }
        exchange.sawAcknowledgement();
      }
    }

    private void data(Packet.Data data) {
      if (data.sequence() == receiveSequence
          && exchange != null
          && !makesSense.test(data.text())
          && !data.text().equals(nonsense)) {
        // Two faults can cancel in the checksum. If it comes the same way twice, the board means
        // it.
        nonsense = data.text();
        damagedPackets++;
        exchange.sawDamage();
      } else if (data.sequence() == receiveSequence) {
        receiveSequence = Packet.next(receiveSequence);
        ackOwed = true;
        reply = data.text();
        // What a separate console still holds was printed before this stop.
        readSeparateConsole();
        if (exchange != null) {
          exchange.answered();
        }
        exchange = null;
      } else if (Packet.next(data.sequence()) == receiveSequence) {
        // An answer now could cross the next reply and keep the duplicates coming for ever.
        if (exchange == null) {
          ackOwed = true;
        } else {
          exchange.sawRefusal();
        }
      }
    }

    @Override
    public void text(int value) {
      keepText(value);
      if (exchange != null) {
        exchange.sawText(value);
      }
    }

    @Override
    public void broken(String bytes) {
      if (exchange != null && !exchange.programRuns()) {
        damagedPackets++;
      }
      bytes.chars().forEach(this::text);
    }
  }
}
