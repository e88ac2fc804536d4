package io.mipsbridge.monitor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Leaves Algorithmics PMON's debug mode by ^C, because {@code x} erases the program's vectors and
 * {@code onintr} handlers. The monitor heeds ^C only once the program has run, as entering debug
 * mode clears the ISIG flag in the port's termio. So that flag is set again after each entry.
 */
final class ControlCExit implements Modes.Luggage {
  // c_lflag as only the console has it during a search, and the control characters that follow it.
  private static final List<String> IN_EITHER_BYTE_ORDER = List.of("11 3 0 8", "11 0 3 0 8");
  // The search also finds copies of its own pattern, but only a termio goes on with a line feed.
  // The second word shows it, in either byte order.
  private static final Pattern FOUND =
      Pattern.compile("(800[01]\\p{XDigit}{4})  (?:11030008 00..0a03|00030011 0a..0008) ");
  private static final int LFLAG = 6;
  private static final int ISIG = 1;
  // c_iflag and c_oflag in debug mode, in either byte order.
  private static final Set<Long> IN_DEBUG_MODE = Set.of(0x0020_0000L, 0x0000_0020L);

  private final Modes modes;
  private final Doorway doorway;
  private final OptionalLong flags;

  /**
   * Of what {@link #search} has found, the termio is the one that entering debug mode has changed.
   */
  ControlCExit(Modes modes, Doorway doorway, List<Long> found) {
    this.modes = modes;
    this.doorway = doorway;
    flags =
        found.stream()
            .filter(
                termio -> IN_DEBUG_MODE.contains(modes.request(Request.of('d', termio, 0)).value()))
            .mapToLong(termio -> termio + LFLAG)
            .findFirst();
    afterEntering();
  }

  /** At the prompt: where in the monitor's memory the console's termio may be, highest first. */
  static List<Long> search(Modes modes) {
    // Nothing checksums the answer, so one without the termio is asked for again. A console on a
    // line
    // of its own heeds ^C at all times.
    for (int tries = 0;
        modes.wires.shared() && tries < (modes.wires.health().suspect() ? 8 : 4);
        tries++) {
      List<Long> found =
          FOUND
              .matcher(
                  modes.console.run(
                      "search 80000000 80020000 " + IN_EITHER_BYTE_ORDER.get(tries % 2)))
              .results()
              .map(match -> (Long.parseLong(match.group(1), 16) & -2) - LFLAG)
              .filter(termio -> termio % 4 == 0)
              .sorted(Comparator.reverseOrder())
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  @Override
  public void beforeLeaving() {}

  // At once, and not only before leaving: the next host needs ^C too if this one is killed.
  @Override
  public void afterEntering() {
    flags.ifPresent(address -> set(address, ISIG));
  }

  private void set(long address, long value) {
    modes.exchange(Request.of('H', address, value).text(true), true);
  }

  /** Returns what came before the prompt, or nothing if the board is still in debug mode. */
  Optional<String> leave() {
    if (flags.isEmpty() && !modes.programHasRun() && modes.wires.shared()) {
      return Optional.empty();
    }
    Optional<String> said = doorway.interrupt();
    if (said.isPresent() || flags.isEmpty()) {
      return said;
    }
    // The program has turned ^C off for its console.
    set(flags.getAsLong(), modes.request(Request.of('h', flags.getAsLong(), 0)).value() | ISIG);
    return doorway.interrupt();
  }
}
