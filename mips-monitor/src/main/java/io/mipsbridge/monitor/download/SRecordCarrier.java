package io.mipsbridge.monitor.download;

import static io.mipsbridge.monitor.wire.Keys.ACK;
import static io.mipsbridge.monitor.wire.Keys.NAK;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;

/** Sends binary S-records one at a time. A NAK asks for the record again. */
final class SRecordCarrier implements Carrier {
  // The monitor says nothing when it is ready, and discards its input until then.
  private static final Duration GETTING_READY = Duration.ofMillis(100);
  private static final int SHORTEST_RECORD = 12;
  private static final int SILENCES = 3;
  // Damage to a count can ask for this many more bytes.
  private static final int MOST_MISSING = 256;

  private enum Answer {
    TAKEN,
    REFUSED,
    /** The download is over: the record's type was damaged into that of an end record. */
    PROMPT,
    UNCLEAR,
    NONE
  }

  private final Wires wires;
  private final Console console;
  private final Line line;
  private final String command;
  private long slowestNanos;

  SRecordCarrier(Wires wires, Console console, String command) {
    this.wires = wires;
    this.console = console;
    this.line = wires.host();
    this.command = command;
  }

  @Override
  public Attempt send(Block block, int start, int failures) {
    console.type(command);
    Console.Output complaint = console.awaitPrompt(() -> Deadline.in(GETTING_READY));
    if (complaint.complete()) {
      return Attempt.failed(start, complaint.text());
    }
    int longest = Math.max(SHORTEST_RECORD, BinarySRecords.MAX_DATA >> Math.min(failures, 8));
    int reached = start;
    for (int at = start; at < block.data.length; ) {
      Chunk chunk = BinarySRecords.record(block.address, block.data, at, longest);
      Answer answer = deliver(chunk.encoded());
      if (answer != Answer.TAKEN) {
        if (answer != Answer.PROMPT) {
          deliver(BinarySRecords.end(block.entry));
        }
        console.cancel();
        // On a bad line, refusals may be its doing, and shorter records may get through.
        return answer == Answer.REFUSED && (!wires.health().noisy() || longest == SHORTEST_RECORD)
            ? new Attempt(
                Attempt.Outcome.REFUSED, at, "NAK, " + wires.patience().retries() + " times")
            : Attempt.failed(reached, "");
      }
      // The type is not in the checksum, so an ACK counts only once the download has gone on.
      reached = chunk.start();
      at = chunk.end();
      if (!block.report(at)) {
        break;
      }
    }
    // After a false end, the prompt answers the true one. Only an ACK will do.
    boolean ended = deliver(BinarySRecords.end(block.entry)) == Answer.TAKEN;
    if (!ended) {
      console.cancel();
      return Attempt.failed(reached, "");
    }
    return new Attempt(
        Attempt.Outcome.COMPLETE, block.data.length, console.finish(wires.patience().timeout()));
  }

  private Answer deliver(String record) {
    boolean alwaysRefused = true;
    int silences = 0;
    for (int tries = 0; tries < wires.patience().retries() && silences < SILENCES; tries++) {
      Answer answer = ask(record);
      silences = answer == Answer.NONE ? silences + 1 : 0;
      if (answer == Answer.TAKEN || answer == Answer.PROMPT) {
        // Only now is it clear that the refusals were the line's fault and not the address's.
        for (int fault = answer == Answer.TAKEN ? 0 : -1; fault < tries; fault++) {
          wires.health().fault();
        }
        return answer;
      }
      alwaysRefused &= answer == Answer.REFUSED;
    }
    if (silences < SILENCES) {
      return alwaysRefused ? Answer.REFUSED : Answer.UNCLEAR;
    }
    throw new BoardLostException(
        "The board on %s stopped answering during a download. Check its power and cable, then reconnect."
            .formatted(line.link().name()));
  }

  private Answer ask(String record) {
    long began = System.nanoTime();
    line.write(record);
    Deadline limit = line.deadline(wires.patience().retransmitTimeout(), 1);
    Deadline soon =
        slowestNanos == 0
            ? limit
            : Deadline.in(Duration.ofNanos(2 * slowestNanos).plus(wires.quiet(line).remaining()));
    int value = line.read(wires.health().suspect() ? soon.orSooner(limit) : limit);
    boolean filled = value == Line.SILENCE;
    if (filled) {
      line.write(String.valueOf(BinarySRecords.filler(record)).repeat(MOST_MISSING));
      // Sending again too soon would earn two answers, and put the rest out of step.
      value =
          line.read(
              wires
                  .overdue(line, 6)
                  .orSooner(line.deadline(wires.patience().retransmitTimeout(), 1)));
    }
    if (value == ACK && !filled && (record.charAt(1) == '7' || !line.hasInput())) {
      slowestNanos = Math.max(slowestNanos - slowestNanos / 8, System.nanoTime() - began);
      return Answer.TAKEN;
    }
    Console.Output rest = console.awaitPrompt(() -> wires.quiet(line));
    if (!wires.shared()) {
      line.discardInput(Duration.ZERO);
    }
    // The loader says nothing but ACK and NAK, so words come from the prompt, however damaged.
    if (rest.complete() || rest.text().replaceAll("[^!-~]", "").length() > 2) {
      return Answer.PROMPT;
    }
    if (value == Line.SILENCE) {
      return Answer.NONE;
    }
    return value == NAK ? Answer.REFUSED : Answer.UNCLEAR;
  }
}
