package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.prompt.Nudge;
import io.mipsbridge.monitor.prompt.PromptFinder;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Raises the line's rate with {@code stty} for the length of a connection. */
final class BaudSwitch {
  private static final Duration SETTLE = Duration.ofMillis(100);
  private static final Duration ANSWER_WAIT = Duration.ofMillis(400);
  private static final int CHECKS = 3;
  private static final int TRIES = 3;

  // Never entered, and no bit of it is one flip from a line end.
  private static final String TEST_PATTERN = "UUUU~~~~0000@@@@zyxwvuts".repeat(3);

  private static final List<Nudge> COMMON_NUDGES = List.of(Nudge.CONTROL_C, Nudge.LEAVE_DEBUG_MODE);

  private final Line line;
  private final Console console;
  private final PromptFinder finder;
  private final int normal;

  BaudSwitch(Line line, Console console, PromptFinder finder) {
    this.line = line;
    this.console = console;
    this.finder = finder;
    this.normal = line.link().baud();
  }

  /** Finds the prompt, also on a board that a dead host left at {@code fast}; returns it. */
  String findPrompt(int fast) {
    if (fast != 0) {
      for (int rate : List.of(normal, fast)) {
        Optional<String> prompt =
            line.link().setBaud(rate)
                ? finder.attempt(COMMON_NUDGES, ANSWER_WAIT)
                : Optional.empty();
        if (prompt.isPresent()) {
          return prompt.get();
        }
      }
      line.link().setBaud(normal);
    }
    try {
      return finder.reach();
    } catch (BoardLostException atNormalRate) {
      if (fast == 0 || !line.link().setBaud(fast)) {
        throw atNormalRate;
      }
      try {
        return finder.reach();
      } catch (BoardLostException atFastRate) {
        line.link().setBaud(normal);
        throw atNormalRate;
      }
    }
  }

  /** From the prompt. Returns why the line stays at its normal rate, if it does. */
  Optional<String> raise(int fast) {
    Link link = line.link();
    if (link.baud() == fast) {
      return Optional.empty();
    }
    // Asked first, because a board cannot be followed to a rate that the host lacks.
    boolean hostCan = link.setBaud(fast);
    link.setBaud(normal);
    if (!hostCan) {
      return Optional.of("this link cannot be set to that rate");
    }
    if (change(fast)) {
      return Optional.empty();
    }
    link.setBaud(normal);
    if (answers()) {
      return Optional.of("the monitor does not take that rate");
    }
    link.setBaud(fast);
    if (answers()) {
      restore();
    } else {
      // The board has changed, but its answers are not getting through. Ours still may.
      line.write(Keys.CONTROL_C);
      line.discardInput(SETTLE);
      line.write("stty " + normal + "\r");
      line.discardInput(ANSWER_WAIT);
      link.setBaud(normal);
      console.recover();
    }
    return Optional.of("the line is not reliable at that rate");
  }

  /** From the prompt. */
  void restore() {
    int fast = line.link().baud();
    for (int tries = 0; fast != normal && tries < TRIES; tries++) {
      line.link().setBaud(fast);
      // The CR may have been lost, which leaves the board at the fast rate.
      if (change(normal) || answers()) {
        return;
      }
      console.doubtLine();
    }
    if (fast != normal) {
      console.recover();
    }
  }

  /** Whether the prompt answers at the normal rate although it was raised, as after a reset. */
  boolean fellBack() {
    int fast = line.link().baud();
    if (fast == normal) {
      return false;
    }
    if (line.link().setBaud(normal) && answers()) {
      return true;
    }
    line.link().setBaud(fast);
    return false;
  }

  /** For a board that is lost. It comes back from a reset at its normal rate. */
  void restoreHost() {
    if (line.link().baud() != normal) {
      line.link().setBaud(normal);
    }
  }

  private boolean change(int rate) {
    // The echo's line end may already come at the new rate, so it is not waited for.
    console.typeWithoutEntering("stty " + rate);
    line.write("\r");
    line.discardInput(SETTLE.plus(line.deadline(Duration.ZERO, 4).remaining()));
    return line.link().setBaud(rate) && answers() && isReliable();
  }

  private boolean answers() {
    return finder.attempt(List.of(Nudge.CONTROL_C, Nudge.CONTROL_C), ANSWER_WAIT).isPresent();
  }

  // A rate that is nearly right passes a prompt, but not a long run of bytes in both directions.
  private boolean isReliable() {
    int failures = 0;
    for (int check = 0; check < CHECKS && failures < 2; check++) {
      failures += console.echoes(TEST_PATTERN) ? 0 : 1;
      if (!answers()) {
        return false;
      }
    }
    return failures < 2;
  }
}
