package io.mipsbridge.monitor;

import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.Optional;

/** The handshakes at the start and the end of debug mode. */
record Doorway(Wires wires, PacketChannel channel, Console console) {
  private static final Duration FIRST_ENTRY_WAIT = Duration.ofMillis(150);
  private static final Duration SLICE = Duration.ofMillis(10);
  private static final Duration CONTROL_C_WAIT = Duration.ofSeconds(1);
  private static final int LONGEST_ANSWER = 4096;

  // The board waits for a CR, but discards its input just before, so one CR may not be enough.
  Optional<String> awaitGreeting() {
    Line line = wires.host();
    Deadline giveUp = line.deadline(wires.patience().timeout().plusSeconds(1), 64);
    for (int tries = 0; !giveUp.passed(); tries++) {
      line.write("\r");
      if (!channel.text().isBlank()) {
        wires.health().fault();
        console.overhear(channel.text());
        channel.forgetText();
        channel.prod();
      }
      Deadline again =
          wires
              .overdue(line, tries + 1)
              .orSooner(line.deadline(FIRST_ENTRY_WAIT.multipliedBy(1L << Math.min(tries, 8)), 32));
      Optional<String> first = channel.poll(again.orSooner(giveUp).remaining());
      if (first.isPresent() || channel.sawPrompt()) {
        return first;
      }
    }
    return Optional.empty();
  }

  /**
   * Leaves by ^C, and returns what came before the prompt, if that came. The CR makes the monitor
   * close its port, without which every fifth entry fails.
   */
  Optional<String> interrupt() {
    Line line = wires.console();
    Transcript said = new Transcript(LONGEST_ANSWER);
    for (int tries = 0;
        tries < (wires.health().suspect() ? wires.patience().retries() : 2);
        tries++) {
      line.write((tries == 0 ? "" : Keys.XON) + Keys.CONTROL_C + "\r");
      int prompts = countPrompts(line, said, tries);
      if (prompts > 0) {
        if (prompts == 1 || tries > 0) {
          console.doubtLine();
        }
        channel.restart();
        return Optional.of(said.toString());
      }
    }
    return Optional.empty();
  }

  /** Reads until the second prompt, or a silence. */
  private int countPrompts(Line line, Transcript said, int earlierTries) {
    int prompts = 0;
    for (int count = 0; prompts < 2 && count < LONGEST_ANSWER; count++) {
      int value =
          line.read(
              wires.overdue(line, earlierTries + 1).orSooner(line.deadline(CONTROL_C_WAIT, 32)));
      if (value == Line.SILENCE) {
        break;
      }
      boolean wasAtPrompt = said.prompt(wires.prompts()).isPresent();
      said.add(value);
      prompts += !wasAtPrompt && said.prompt(wires.prompts()).isPresent() ? 1 : 0;
    }
    return prompts;
  }

  /**
   * Returns what came before the prompt, if that came. Some monitors answer `x` and some do not.
   */
  Optional<String> leave(boolean algorithmics) {
    Line line = wires.host();
    channel.send(Request.of('x', 0, 0).text(algorithmics), false);
    Deadline giveUp =
        line.deadline(wires.patience().retransmitTimeout().plus(wires.patience().timeout()), 128);
    Deadline again = wires.overdue(line, 1);
    long retransmissions = channel.retransmissions();
    int prods = 0;
    while (!channel.sawPrompt()) {
      if (giveUp.passed()) {
        return Optional.empty();
      }
      if (channel.poll(SLICE).isPresent()) {
        again = wires.overdue(line, 1);
      } else if (again.passed()) {
        // Our acknowledgement of the reply may be lost.
        channel.prod();
        again = wires.overdue(line, ++prods + 1);
      }
      channel.flush();
    }
    // What was sent again may have reached the command line.
    if (channel.promptWasUnclear()
        || (channel.wasInterrupted() && algorithmics)
        || prods > 0
        || channel.retransmissions() > retransmissions) {
      console.doubtLine();
    }
    String said = channel.text();
    channel.restart();
    return Optional.of(said);
  }
}
