package io.mipsbridge.monitor;

import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.Optional;

/** The handshakes at the start and the end of debug mode. */
record Doorway(Wires wires, PacketChannel channel, Console console) {
  private static final Duration FIRST_ENTRY_WAIT = Duration.ofMillis(150);
  private static final Duration SLICE = Duration.ofMillis(10);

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
