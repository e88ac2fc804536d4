package io.mipsbridge.monitor.prompt;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Echo;
import io.mipsbridge.monitor.wire.Wires;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first part of a command from running by itself. One flipped bit makes a line end of
 * {@code -}, {@code *}, {@code J} or {@code M}, before any echo can warn: {@code debug -s} would
 * run as {@code debug}, which resets registers. So the line is typed behind a mark that makes it no
 * command, and Algorithmics PMON's line editor then takes the mark away.
 */
final class CutGuard {
  static final String MARK = "#";

  // To the start, delete, and one to the right, which shows that the delete was not doubled.
  private static final String UNMARK = "\001\004\006";

  private final Wires wires;
  // Null until the monitor is known to be one that may have the editor.
  private @Nullable Predicate<String> harmlessIfCut;
  private Optional<Boolean> hasEditor = Optional.empty();

  CutGuard(Wires wires) {
    this.wires = wires;
  }

  void allow(Predicate<String> harmless) {

    harmlessIfCut = harmless;
  }

  /** Looks for the editor if need be; {@code emptyLine} abandons what that leaves behind. */
  boolean isNeededFor(String command, Runnable emptyLine) {
    return harmlessIfCut != null
        && command.chars().anyMatch(CutGuard::isOneBitFromALineEnd)
        && (wires.health().suspect() || !harmlessIfCut.test(command))
        && hasEditor(emptyLine);
  }

  private static boolean isOneBitFromALineEnd(int c) {
    return Integer.bitCount(c ^ '\r') == 1 || Integer.bitCount(c ^ '\n') == 1;
  }

  // The same wrong echo twice is the monitor's own, and not the line's doing.
  private boolean hasEditor(Runnable emptyLine) {
    Set<String> heard = new HashSet<>();
    while (hasEditor.isEmpty()) {
      Echo echo =
          Echo.of(
              MARK + UNMARK, MARK + echoOfUnmarking(""), wires.console(), wires, heard.size() + 1);
      if (echo.faithful() || !heard.add(echo.heard())) {
        hasEditor = Optional.of(echo.faithful());
      }
      if (!echo.faithful()) {
        emptyLine.run();
      }
      if (heard.size() > wires.patience().retries()) {
        throw new RefusedException("the echo of the monitor's line editor keeps arriving damaged");
      }
    }
    return hasEditor.get();
  }

  /** The command line holds the mark and {@code text}. */
  Echo unmark(String text, int earlierTries) {
    return Echo.of(UNMARK, echoOfUnmarking(text), wires.console(), wires, earlierTries);
  }

  private static String echoOfUnmarking(String text) {
    String toStart = "\b".repeat(MARK.length() + text.length());
    return toStart + text + " " + toStart + text.substring(0, Math.min(1, text.length()));
  }
}
