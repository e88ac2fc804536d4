package io.mipsbridge.monitor.download;

import static io.mipsbridge.monitor.wire.Keys.ACK;
import static io.mipsbridge.monitor.wire.Keys.NAK;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Echo;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Sends the fast format a line at a time, each answered by ACK. A NAK ends the download. */
final class FastCarrier implements Carrier {
  private static final Duration GREETING_WAIT = Duration.ofMillis(300);
  private static final Duration LAG = Duration.ofMillis(50);
  private static final int GREETINGS = 4;
  private static final int SPOILS = 4;
  private static final int ECHOED_LINE = 256;
  private static final int SHORTEST_LINE = 16;
  private static final int MOST_CHATTER = 256;
  private static final int WORST_OVERRUN = 9;

  /** How a line is kept from being taken in a damaged form. */
  enum Protection {
    /** By its 12-bit sum alone, which catches any one fault, but only after the store. */
    CHECKSUM,
    /** The board echoes it, and gets the line end only if the echo is right. */
    ECHO,
    /** A datagram is never damaged, but may be lost or doubled: each carries its address. */
    ADDRESS
  }

  private final Wires wires;
  private final Console console;
  private final Line line;
  private final String command;
  private final Protection protection;
  private final Consumer<String> notices;
  private String spoiler = "/X";
  private boolean refused;

  FastCarrier(
      Wires wires,
      Console console,
      Line line,
      String command,
      Protection protection,
      Consumer<String> notices) {
    this.wires = wires;
    this.console = console;
    this.line = line;
    this.command = command;
    this.protection = protection;
    this.notices = notices;
  }

  @Override
  public Attempt send(Block block, int start, int failures) {
    console.type(command);
    if (!begin()) {
      return Attempt.failed(start, abandon(failures));
    }
    if (protection != Protection.ADDRESS
        && !deliver(FastFormat.address(block.address + start), failures)) {
      Attempt attempt = broken(start, failures);
      warnIf(attempt, "where the last download ended or the pc then was");
      return attempt;
    }
    int longest =
        protection == Protection.ECHO
            ? Math.max(SHORTEST_LINE, ECHOED_LINE >> Math.min(8, Math.max(0, failures - 1)))
            : FastFormat.MAX_BEFORE_CHECKSUM;
    int reached = start;
    for (int at = start; at < block.data.length; ) {
      String address =
          protection == Protection.ADDRESS ? FastFormat.address(block.address + at) : "";
      Chunk chunk = FastFormat.data(block.data, at, longest - address.length());
      if (!deliver(address + chunk.encoded(), failures)) {
        Attempt attempt = broken(reached, failures);
        boolean shifted =
            chunk.encoded().contains("/B") || Attempt.total(attempt.remarks()) > at - start;
        if (shifted && chunk.end() == block.data.length) {
          warnIf(attempt, after(block));
        }
        return attempt;
      }
      // A byte damaged into a line end earns an ACK for half a line. So without an echo, a line is
      // trusted only once the next has been taken too.
      reached = protection == Protection.ECHO ? chunk.end() : chunk.start();
      at = chunk.end();
      if (!block.report(at)) {
        return Attempt.failed(reached, abandon(failures));
      }
    }
    return end(block, start, reached, failures);
  }

  private Attempt end(Block block, int start, int reached, int failures) {
    if (!put(FastFormat.end(block.entry), failures)) {
      return broken(reached, failures);
    }
    // Monitors differ on where the last ACK goes among their closing words, and may be slow to it.
    Console.Output output = console.awaitPrompt(() -> wires.overdue(wires.console(), 4 + failures));
    String remarks = output.text() + (output.complete() ? "" : abandon(failures));
    awaitLastAnswer();
    // A wrong total means that a datagram was lost or doubled, and nothing tells which.
    Attempt attempt =
        Attempt.ended(
            block.data.length - start, protection == Protection.ADDRESS ? start : reached, remarks);
    if (attempt.outcome() != Attempt.Outcome.COMPLETE) {
      warnIf(noteFault(attempt), after(block));
    }
    return attempt;
  }

  // A command whose `/` is damaged is stored as data, and a few commands lie outside the block.
  private void warnIf(Attempt attempt, String where) {
    if (protection == Protection.CHECKSUM && attempt.remarks().contains("bad checksum")) {
      notices.accept(
          "A line fault hit the edge of a download. It is sent again, but there is a small chance that up to %d bytes were changed %s."
              .formatted(WORST_OVERRUN, where));
    }
  }

  private static String after(Block block) {
    return "at 0x%08x".formatted(block.address + block.data.length);
  }

  // The monitor discards its input just after it has announced the download.
  private boolean begin() {
    Transcript announcement = new Transcript(MOST_CHATTER);
    for (int count = 0;
        count < MOST_CHATTER && !(announcement.endsWith("\n") && count > 8);
        count++) {
      int value =
          wires
              .console()
              .read(
                  count > 8
                      ? wires.quiet(wires.console())
                      : wires.console().deadline(wires.patience().timeout(), 1));
      if (value == Line.SILENCE) {
        break;
      }
      announcement.add(value);
    }
    console.overhear(announcement.toString());
    if (announcement.toString().contains("can't open")) {
      throw new RefusedException(
          "the monitor cannot download from "
              // The command ends in the port.
              + command.substring(command.lastIndexOf(' ') + 1)
              + "; it said "
              + Transcript.quote(announcement + console.finish(GREETING_WAIT)));
    }
    for (int tries = 0; tries < GREETINGS; tries++) {
      line.write(FastFormat.GREETING + "\n");
      Duration wait = GREETING_WAIT.multipliedBy(1L << tries);
      int earlier = tries + 2;
      int answer = answer(() -> wires.overdue(line, earlier).orSooner(line.deadline(wait, 8)));
      if (answer != Line.SILENCE) {
        if (tries > 0 && answer == ACK) {
          line.discardInput(GREETING_WAIT);
        }
        return answer == ACK;
      }
    }
    return false;
  }

  private boolean deliver(String text, int failures) {
    if (!put(text, failures)) {
      return false;
    }
    // Only after an echo is the line known to have left, so that the answer must come soon.
    return answer(
                () ->
                    protection == Protection.ECHO
                        ? wires.overdue(line, 2 + failures)
                        : line.deadline(wires.patience().retransmitTimeout(), 1))
            == ACK
        // A doubled line end earns a second ACK, which would be taken for the next line's.
        && !line.hasInput();
  }

  private boolean put(String text, int failures) {
    if (protection != Protection.ECHO) {
      line.write(text + "\n");
      return true;
    }
    Echo echo = Echo.of(text, line, wires, 1 + failures);
    if (echo.faithful()) {
      line.write("\n");
    } else {
      console.overhear(echo.heard());
      // The length must fail the board's first test, a multiple of four, whichever way the fault
      // went. A backspace has taken two characters off it.
      spoiler = echo.heard().contains("\b") ? "X" : spoiler;
    }
    return echo.faithful();
  }

  private int answer(Supplier<Deadline> first) {
    StringBuilder chatter = new StringBuilder();
    int value = line.read(first.get());
    while (value != ACK
        && value != NAK
        && value != Line.SILENCE
        && chatter.length() < MOST_CHATTER) {
      chatter.append((char) value);
      value = line.read(protection == Protection.ECHO ? first.get() : wires.quiet(line));
    }
    console.overhear(chatter.toString());
    refused = value == NAK;
    return value == ACK || value == NAK ? value : Line.SILENCE;
  }

  private Attempt broken(int reached, int failures) {
    return noteFault(Attempt.failed(reached, abandon(failures)));
  }

  private Attempt noteFault(Attempt attempt) {
    if (attempt.outcome() == Attempt.Outcome.BROKEN && protection != Protection.ADDRESS) {
      wires.health().fault();
    }
    return attempt;
  }

  /** Ends the download with a bad line if it is still going, and returns the monitor's words. */
  private String abandon(int failures) {
    StringBuilder remarks = new StringBuilder();
    for (int tries = 0; tries < SPOILS; tries++) {
      if (tries > 0 || !refused) {
        // ^C ends a download's line. At the prompt, unlike a line end, it runs nothing.
        line.write(protection == Protection.ADDRESS ? "/X\n" : Keys.XON + spoiler + Keys.CONTROL_C);
      }
      int earlier = tries + 1;
      Console.Output output =
          console.awaitPrompt(
              () ->
                  wires
                      .overdue(wires.console(), earlier)
                      .orSooner(wires.console().deadline(GREETING_WAIT, 16)));
      remarks.append(output.text());
      if (output.complete()) {
        break;
      }
    }
    if (line != wires.console()) {
      line.discardInput(LAG.multipliedBy(1L << Math.min(failures, 5)));
    }
    // The rest of a broken line may have landed in the command line.
    console.cancel();
    return remarks.toString();
  }

  // A line of its own may be behind the console, and a late answer would pass for the next
  // download's.
  private void awaitLastAnswer() {
    if (line != wires.console()) {
      var unused = line.read(GREETING_WAIT);
      line.discardInput(Duration.ZERO);
    }
  }
}
