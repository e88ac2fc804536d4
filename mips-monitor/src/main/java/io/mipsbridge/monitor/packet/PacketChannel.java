package io.mipsbridge.monitor.packet;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One request and one reply at a time, over a line that loses, damages and echoes packets.
 *
 * <p>Only the reply proves that a request arrived. Sending again is always safe, because the board
 * ignores a sequence number that it has already served.
 */
public final class PacketChannel {
  private static final Duration SETTLE = Duration.ofMillis(150);
  private static final Duration SLICE = Duration.ofMillis(20);
  private static final int LONGEST_EXCHANGE = 200;
  private static final Pattern LOOKS_LIKE_PACKET = Pattern.compile("0x\\p{XDigit}+ . 0x|x. 0x");

  private final Wires wires;
  private final PacketDecoder decoder = new PacketDecoder(new Receiver());
  private final Transcript text = new Transcript(2048);
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  private int sendSequence;
  private int receiveSequence;
  private boolean ackOwed;
  private boolean unaskedDamage;
  private boolean echoes;
  private boolean echoExpected;
  private @Nullable Exchange exchange;
  private @Nullable String reply;
  private Deadline settled = Deadline.in(Duration.ZERO);
  private long retransmissions;
  private long damagedPackets;

  /** A request that has no reply yet. */
  private static final class Exchange {
    final Packet.Data request;
    final boolean runsProgram;
    Deadline due = Deadline.in(Duration.ZERO);
    int tries;
    int garbage;
    boolean echoed;
    boolean acknowledged;
    boolean perhapsAcknowledged;
    boolean troubled;

    Exchange(Packet.Data request, boolean runsProgram) {
      this.request = request;
      this.runsProgram = runsProgram;
    }
  }

  public PacketChannel(Wires wires) {
    this.wires = wires;
  }

  /** Starts counting again, as the board does on each entry to debug mode. */
  public void restart() {
    exchange = null;
    decoder.abandon();
    sendSequence = 0;
    receiveSequence = 0;
    ackOwed = false;
    unaskedDamage = false;
    echoExpected = false;
    reply = null;
    text.clear();
    output.reset();
  }

  /** The program has run, after which some monitors echo all that they are sent. */
  public void programHasRun(boolean knownToEcho) {
    echoExpected = wires.shared() && (knownToEcho || echoes);
  }

  public boolean echoing() {
    return echoExpected;
  }

  /** Sends a request; if it {@code runsProgram}, its reply may take any time. */
  public void send(String request, boolean runsProgram) {
    exchange = new Exchange(new Packet.Data(sendSequence, request), runsProgram);
    sendSequence = Packet.next(sendSequence);
    reply = null;
    text.clear();
    transmit(exchange);
  }

  /** Sends the acknowledgement that would otherwise travel with the next request. */
  public void flush() {
    if (ackOwed) {
      ackOwed = false;
      wires.host().write(new Packet.Ack(receiveSequence).encode());
    }
  }

  /** Asks again for an unasked packet that arrived damaged. */
  public void prodAfterDamage() {
    ackOwed |= unaskedDamage;
    unaskedDamage = false;
    flush();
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
    int late = 0;
    do {
      int value = wires.host().read(end);
      if (value == Line.SILENCE) {
        break;
      }
      settled = wires.host().deadline(SETTLE, 8);
      decoder.accept(value);
    } while (reply == null && !sawPrompt() && (!end.passed() || ++late < 4096));
    readSeparateConsole();
    if (settled.passed()) {
      decoder.abandon();
    }
    if (reply == null && exchange != null && !sawPrompt()) {
      retransmitIfDue(exchange);
    }
    Optional<String> answer = Optional.ofNullable(reply);
    reply = null;
    return answer;
  }

  /** Whether the text outside packets ends in the prompt. */
  public boolean sawPrompt() {
    return text.prompt(wires.prompts()).isPresent();
  }

  /** What the board has said outside packets since the last request. */
  public String text() {
    return text.toString();
  }

  public void forgetText() {
    text.clear();
  }

  /** Whether nothing has arrived for a while. */
  public boolean quiet() {
    return settled.passed();
  }

  /** Removes and returns what the running program has printed. */
  public byte[] takeOutput() {
    byte[] bytes = output.toByteArray();
    output.reset();
    return bytes;
  }

  public long retransmissions() {
    return retransmissions;
  }

  public long damagedPackets() {
    return damagedPackets;
  }

  private void readSeparateConsole() {
    for (int i = 0; !wires.shared() && i < 4096; i++) {
      int value = wires.console().readNow();
      if (value == Line.SILENCE) {
        return;
      }
      settled = wires.console().deadline(SETTLE, 8);
      keepText(value);
    }
  }

  private void keepText(int value) {
    text.add(value);
    if (exchange != null && exchange.runsProgram) {
      output.write(value);
    }
  }

  private void retransmitIfDue(Exchange pending) {
    Patience patience = wires.patience();
    if (patience.synGarbageLimit() >= 0 && pending.garbage > patience.synGarbageLimit()) {
      throw new BoardLostException(
          "%s sent %d unprintable bytes in place of a reply. Check baud=, or raise syn-garbage-limit."
              .formatted(wires.host().link().name(), pending.garbage));
    }
    boolean running = pending.runsProgram && pending.acknowledged;
    if (!(pending.troubled && settled.passed()) && (running || !pending.due.passed())) {
      return;
    }
    if (pending.tries >= patience.retries()) {
      if (pending.runsProgram && pending.perhapsAcknowledged) {
        pending.acknowledged = true;
        pending.troubled = false;
        return;
      }
      throw new BoardLostException(
          "The board on %s stopped answering (%d tries). Check its power and cable, then reconnect."
              .formatted(wires.host().link().name(), pending.tries));
    }
    retransmissions++;
    // Repeating the last acknowledgement brings a lost reply again at once.
    ackOwed = true;
    transmit(pending);
  }

  private void transmit(Exchange pending) {
    String ack = ackOwed ? new Packet.Ack(receiveSequence).encode() : "";
    boolean running = pending.runsProgram && pending.acknowledged;
    wires.host().write(running ? ack : ack + pending.request.encode());
    ackOwed = false;
    pending.tries++;
    pending.troubled = false;
    pending.garbage = 0;
    pending.due = wires.host().deadline(wires.patience().retransmitTimeout(), LONGEST_EXCHANGE);
  }

  private final class Receiver implements PacketDecoder.Sink {
    @Override
    public void packet(Packet packet) {
      if (exchange != null && packet.equals(exchange.request)) {
        exchange.echoed = true;
        echoes = true;
        echoExpected = true;
      } else if (packet instanceof Packet.Data data) {
        data(data);
      } else if (exchange != null) {
        ack(exchange, packet.sequence());
      }
    }

    private void data(Packet.Data data) {
      if (data.sequence() == receiveSequence) {
        receiveSequence = Packet.next(receiveSequence);
        ackOwed = true;
        reply = data.text();
        // What a separate console still holds was printed before this stop.
        readSeparateConsole();
        exchange = null;
      } else if (Packet.next(data.sequence()) == receiveSequence) {
        // An answer now could cross the next reply and keep the duplicates coming for ever.
        if (exchange == null) {
          ackOwed = true;
        } else {
          exchange.troubled |= !exchange.acknowledged;
        }
      }
    }

    private void ack(Exchange pending, int sequence) {
      if (sequence == pending.request.sequence()) {
        pending.troubled |= !pending.acknowledged;
      } else if (sequence == sendSequence) {
        pending.perhapsAcknowledged = true;
        // The echo of our own last acknowledgement has this very number, but precedes the
        // request's echo.
        if (!pending.acknowledged && (pending.echoed || !echoExpected)) {
          pending.acknowledged = true;
          pending.troubled = false;
          pending.due = wires.host().deadline(wires.patience().timeout(), LONGEST_EXCHANGE);
        }
      }
    }

    @Override
    public void text(int value) {
      keepText(value);
      if (exchange != null && !exchange.runsProgram) {
        exchange.troubled = true;
        boolean printable = (value >= ' ' && value < 0x7f) || Character.isWhitespace(value);
        exchange.garbage += printable ? 0 : 1;
      }
    }

    @Override
    public void broken(String bytes) {
      if (exchange == null) {
        unaskedDamage = true;
        bytes.chars().forEach(text::add);
        return;
      }
      boolean running = exchange.runsProgram && exchange.acknowledged;
      if (running && !LOOKS_LIKE_PACKET.matcher(bytes).find()) {
        bytes.chars().forEach(PacketChannel.this::keepText);
      } else {
        damagedPackets++;
        exchange.troubled = true;
        // A ^C that cuts a packet short puts the monitor's words inside it.
        bytes.chars().forEach(text::add);
      }
    }
  }
}
