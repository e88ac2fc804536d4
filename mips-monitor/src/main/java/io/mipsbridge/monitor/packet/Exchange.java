package io.mipsbridge.monitor.packet;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;

/** A request that has no reply yet: what is known of its fate, and when to send it again. */
final class Exchange {
  /** A running program is silent, whereas a monitor answers or echoes one of these. */
  private static final int SILENT_TRIES_OF_A_RUNNING_PROGRAM = 3;

  private static final int LONGEST_EXCHANGE = 200;

  final Packet.Data request;
  final boolean runsProgram;
  private final Wires wires;
  private final boolean echoExpected;
  private final long began = System.nanoTime();
  private Deadline limit = Deadline.in(Duration.ZERO);
  private Deadline overdue = limit;
  private int tries;
  private int silentTries;
  private int garbage;
  private boolean echoed;
  private boolean acknowledged;
  private boolean perhapsAcknowledged;
  private boolean troubled;
  private boolean everTroubled;

  Exchange(Wires wires, Packet.Data request, boolean runsProgram, boolean echoExpected) {
    this.wires = wires;
    this.request = request;
    this.runsProgram = runsProgram;
    this.echoExpected = echoExpected;
  }

  void sent() {
    overdue = wires.overdue(wires.host(), tries);
    limit = wires.host().deadline(wires.patience().retransmitTimeout(), LONGEST_EXCHANGE);
    tries++;
    silentTries++;
    garbage = 0;
    echoed = false;
    troubled = false;
  }

  void echoed() {
    echoed = true;
    silentTries = 0;
  }

  /** An acknowledgement with the number that follows the request's has come. */
  void sawAcknowledgement() {
    sawSignOfLife();
    // The echo of our own last acknowledgement has this very number, but precedes the request's.
    if (!acknowledged && (echoed || !echoExpected)) {
      acknowledged = true;
      troubled = false;
      limit = wires.host().deadline(wires.patience().timeout(), LONGEST_EXCHANGE);
    }
  }

  /** The board has shown that it has not served the request. */
  void sawRefusal() {
    acknowledged = false;
    perhapsAcknowledged = false;
    silentTries = 0;
    sawDamage();
  }

  /** Bytes outside any sound packet. */
  void sawText(int value) {
    sawSignOfLife();
    if (!runsProgram) {
      boolean printable = (value >= ' ' && value < 0x7f) || Character.isWhitespace(value);
      garbage += printable ? 0 : 1;
    }
    if (!programRuns() && !(runsProgram && tries > 1)) {
      sawDamage();
    }
  }

  void sawDamage() {
    troubled = true;
    everTroubled = true;
  }

  private void sawSignOfLife() {
    perhapsAcknowledged = true;
    silentTries = 0;
  }

  void answered() {
    // The time of a damaged exchange is mostly our own waiting.
    if (!runsProgram && !everTroubled) {
      wires.health().answeredIn(System.nanoTime() - began);
    }
  }

  boolean programRuns() {
    return runsProgram && acknowledged;
  }

  /** False only if the board cannot have acted on the request. */
  boolean mayHaveBeenServed() {
    return acknowledged || tries > 1;
  }

  /** Whether a ^C can have reached a board that was listening to us rather than running. */
  boolean exposedToDamage() {
    return !programRuns() || tries > 1;
  }

  /** The next moment at which silence means something, or {@code otherwise} if that is sooner. */
  Deadline nextCheck(Deadline otherwise) {
    return programRuns() || overdue.passed() ? otherwise : overdue.orSooner(otherwise);
  }

  /** Whether to send again now. Throws if there is no hope left. */
  boolean isDue(boolean lineIsQuiet) {
    Patience patience = wires.patience();
    String port = wires.host().link().name();
    if (patience.synGarbageLimit() >= 0 && garbage > patience.synGarbageLimit()) {
      throw new BoardLostException(
          "%s sent %d unprintable bytes in place of a reply. Check baud=, or raise syn-garbage-limit."
              .formatted(port, garbage));
    }
    boolean lastTry = tries >= patience.retries();
    boolean late = limit.passed() || (lineIsQuiet && !lastTry && overdue.passed());
    if (programRuns()) {
      // Past its tries, the board's own timer still repeats a stop.
      return troubled && lineIsQuiet && !lastTry && noteFault();
    }
    if (!late && !(troubled && lineIsQuiet && !lastTry)) {
      return false;
    }
    if (runsProgram
        && perhapsAcknowledged
        && (lastTry || silentTries >= SILENT_TRIES_OF_A_RUNNING_PROGRAM)) {
      acknowledged = true;
      troubled = false;
      return false;
    }
    if (lastTry) {
      throw new BoardLostException(
          (silentTries >= tries || silentTries > 1
                  ? "The board on %s stopped answering (%d tries). Check its power and cable, then reconnect."
                  : "The board on %s stopped answering clearly (%d tries): the line damages too much. Check the cable, or lower baud=.")
              .formatted(port, tries));
    }
    return noteFault();
  }

  // A short timer that runs out may only mean a busy host.
  private boolean noteFault() {
    if (troubled || limit.passed()) {
      wires.health().fault();
    }
    return true;
  }
}
