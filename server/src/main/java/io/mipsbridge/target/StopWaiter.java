package io.mipsbridge.target;

import io.mipsbridge.monitor.Execution;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.wire.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Waits for a running program, and tries ever harder to stop it when asked to. */
final class StopWaiter {
  private static final Duration SLICE = Duration.ofMillis(20);
  private static final Duration BEFORE_BREAK = Duration.ofMillis(800);
  private static final Duration BEFORE_NOTICE = Duration.ofMillis(600);
  // A step ends by itself, and a ^C that crosses its stop can cost the registers.
  private static final Duration STEP_GRACE = Duration.ofMillis(700);

  private final Execution execution;
  private final Interrupts interrupts;
  private final TargetListener listener;
  private final WantedTraps wanted;

  StopWaiter(
      Execution execution, Interrupts interrupts, TargetListener listener, WantedTraps wanted) {
    this.wanted = wanted;
    this.execution = execution;
    this.interrupts = interrupts;
    this.listener = listener;
  }

  Stop await(boolean stepping) {
    return until(interrupts::requested)
        .or(() -> within(stepping ? STEP_GRACE : Duration.ZERO))
        .or(() -> after(() -> interrupt(stepping), BEFORE_BREAK))
        .or(() -> after(execution::interruptWithBreak, BEFORE_NOTICE))
        .or(this::explainAndWait)
        .orElseThrow(
            () ->
                new BoardLostException(
                    "The program is still running and cannot be stopped from here. Press the board's debug or reset button."));
  }

  private void interrupt(boolean stepping) {
    if (interrupts.leavesRunning() && !stepping && !wanted.isAnyWanted()) {
      throw new LeftRunningException();
    }
    execution.interrupt();
  }

  private Optional<Stop> explainAndWait() {
    if (interrupts.abandoned()) {
      return Optional.empty();
    }
    listener.notice(
        "The board has not stopped: its monitor cannot interrupt a program that does not use the"
            + " console. Press the board's debug (interrupt) button, or its reset button. Still waiting."
            + (wanted.programKeepsExceptions()
                ? " With vectors=program only a reset may help."
                : " If the program keeps exceptions to itself, a breakpoint of the bridge's may have crashed it; give the board vectors=program."));
    return until(interrupts::abandoned);
  }

  private Optional<Stop> after(Runnable nudge, Duration time) {
    nudge.run();
    return within(time);
  }

  private Optional<Stop> within(Duration time) {
    return until(Deadline.in(time)::passed);
  }

  private Optional<Stop> until(BooleanSupplier enough) {
    Optional<Stop> stop;
    do {
      stop = execution.poll(SLICE);
    } while (stop.isEmpty() && !enough.getAsBoolean());
    return stop;
  }
}
