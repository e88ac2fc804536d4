package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.Optional;

/** Sends records one at a time over a line or UDP, each answered by ACK or NAK. */
final class AcknowledgedCarrier implements Carrier {
  private static final int ACK = 0x06;
  private static final int NAK = 0x15;
  private static final Duration GREETING_WAIT = Duration.ofMillis(300);
  private static final Duration SETTLE = Duration.ofMillis(100);

  private final Wires wires;
  private final Console console;
  private final RecordFormat format;
  private final Line line;
  private final String source;

  AcknowledgedCarrier(Wires wires, Console console, RecordFormat format, Line line, String source) {
    this.wires = wires;
    this.console = console;
    this.format = format;
    this.line = line;
    this.source = source;
  }

  @Override
  public Attempt send(int address, byte[] data, int start, int entry) {
    console.type("load -b -s " + source);
    if (!begin()) {
      return broken(start);
    }
    int reached = start;
    for (int at = start; at < data.length; ) {
      Chunk chunk = format.record(address, data, at, at == start);
      if (!deliver(chunk.encoded())) {
        return broken(reached);
      }
      // A byte damaged into a line end earns an ACK for half a line. So a record is trusted only
      // once the next has been taken too.
      reached = format.continuesAfterNak() ? chunk.end() : chunk.start();
      at = chunk.end();
    }
    if (format.continuesAfterNak()) {
      boolean ended = deliver(format.end(entry));
      return new Attempt(ended, reached, console.finish(GREETING_WAIT));
    }
    // Monitors differ on where the last ACK goes among their closing words.
    line.write(format.end(entry));
    String remarks = console.finish(wires.patience().timeout());
    discardStrayAnswers();
    return new Attempt(Attempt.confirms(remarks, data.length - start), reached, remarks);
  }

  // The monitor discards its input just after it has announced the download.
  private boolean begin() {
    Optional<String> greeting = format.greeting();
    if (greeting.isEmpty()) {
      line.discardInput(SETTLE);
      return true;
    }
    if (!console.await(text -> text.endsWith("\n") && !text.toString().isBlank(), 64)) {
      return false;
    }
    for (int tries = 0; tries < 4; tries++) {
      line.write(greeting.get());
      int answer = answer(GREETING_WAIT.multipliedBy(1L << tries));
      if (answer != Line.SILENCE) {
        if (tries > 0 && answer == ACK) {
          line.discardInput(GREETING_WAIT);
        }
        return answer == ACK;
      }
    }
    return false;
  }

  private boolean deliver(String record) {
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      line.write(record);
      int answer = answer(wires.patience().retransmitTimeout());
      if (answer != NAK || !format.continuesAfterNak()) {
        return answer == ACK;
      }
    }
    return false;
  }

  private int answer(Duration wait) {
    Deadline deadline = line.deadline(wait, 1);
    for (int skipped = 0; skipped < 4096; skipped++) {
      int value = line.read(deadline);
      if (value == ACK || value == NAK || value == Line.SILENCE) {
        return value;
      }
    }
    return Line.SILENCE;
  }

  private Attempt broken(int reached) {
    if (line != wires.host()) {
      // Nothing typed on the console ends a download that listens to the network.
      line.write("/X\n");
    }
    String remarks = console.finish(GREETING_WAIT);
    discardStrayAnswers();
    // The rest of a broken record may have landed in the command line.
    console.recover();
    return new Attempt(false, reached, remarks);
  }

  private void discardStrayAnswers() {
    if (line != wires.console()) {
      line.discardInput(Duration.ZERO);
    }
  }
}
