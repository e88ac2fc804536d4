package io.mipsbridge.monitor;

import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Nudge;
import io.mipsbridge.monitor.prompt.PromptFinder;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds the rate at which a board answers. */
public final class BaudFinder {
  private static final List<Integer> USUAL =
      List.of(9600, 115200, 38400, 19200, 57600, 230400, 460800, 4800, 2400, 1200);
  private static final Duration ANSWER_WAIT = Duration.ofMillis(250);

  private BaudFinder() {}

  /** Leaves the link at the rate found. Empty if none works, or if the link has no say in it. */
  public static OptionalInt find(Link link) {
    int given = link.baud();
    List<Integer> rates = Stream.concat(Stream.of(given), USUAL.stream()).distinct().toList();
    // A CR would run half a command, so it comes second. A board left in debug mode answers only a
    // packet.
    for (Nudge nudge : List.of(Nudge.CONTROL_C, Nudge.RETURN, Nudge.LEAVE_DEBUG_MODE)) {
      for (int rate : rates) {
        if (link.setBaud(rate) && answersInText(link, nudge)) {
          return OptionalInt.of(rate);
        }
      }
    }
    link.setBaud(given);
    return OptionalInt.empty();
  }

  private static boolean answersInText(Link link, Nudge nudge) {
    Wires wires = new Wires(link, null, Patience.DEFAULT, Dialect.allPrompts());
    wires.host().discardInput(Duration.ofMillis(30));
    PromptFinder finder = new PromptFinder(wires, List.of(nudge));
    return finder.attempt(List.of(nudge), ANSWER_WAIT).isPresent()
        || finder.heard().matches("(?s).*\r\n[ -~]{2,}");
  }
}
