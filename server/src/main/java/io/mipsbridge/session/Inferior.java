package io.mipsbridge.session;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Motion;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One board as one of gdb's processes. Used on the event loop. */
final class Inferior {
  private static final Duration TIME_TO_HALT = Duration.ofMillis(2500);
  private static final Duration TIME_TO_HALT_A_SLOW_BOARD = Duration.ofSeconds(8);

  /** What to do with a thread: {@code signal} goes to the monitor. */
  record Action(Motion motion, int signal) {}

  /** Why the running program has been asked to stop. */
  private enum Halt {
    NOT_ASKED,
    TO_INSERT_A_TRAP,
    SILENTLY,
    FOR_GDB,
    FOR_THE_USER
  }

  private record Arrival(Event event, Address pc) {}

  private final Lease lease;
  private final Executor loop;
  private final Consumer<Inferior> onEvent;
  private final InferiorTraps traps = new InferiorTraps();
  private @Nullable Motion running;
  private CompletableFuture<Boolean> stopped = CompletableFuture.completedFuture(true);
  private Halt halt = Halt.NOT_ASKED;
  private boolean willNotHalt;
  private boolean resetting;
  private boolean runsUnseen;
  private @Nullable Event unreported;
  private List<Trap> causes = List.of();
  private boolean finishedStep;
  private boolean withinCommand;
  private Outcome lastOutcome = Outcome.TRAPPED;

  /** {@code onEvent} is told when there is something to {@link #takeEvent}. */
  Inferior(Lease lease, Executor loop, Consumer<Inferior> onEvent) {
    this.lease = lease;
    this.loop = loop;
    this.onEvent = onEvent;
  }

  int pid() {
    return lease.board().number();
  }

  String name() {
    return lease.board().name();
  }

  Lease lease() {
    return lease;
  }

  Features features() {
    return lease.board().lastSeen().orElseThrow();
  }

  boolean isRunning() {
    return running != null;
  }

  Outcome lastOutcome() {
    return lastOutcome;
  }

  /** A monitor answers nothing while its program runs, so then this is refused at once. */
  <T> CompletableFuture<T> call(Function<Target, T> action) {
    if (isRunning()) {
      throw new RefusedException("board " + name() + " is still running");
    }
    return lease.call(action).whenCompleteAsync((result, failure) -> {}, loop);
  }

  /** A run is given up. Only a client that still takes it for running hears of its end. */
  CompletableFuture<Inferior> reset() {
    resetting = isRunning() && lease.board().hasReset();
    unreported = null;
    lastOutcome = Outcome.TRAPPED;
    Consumer<Target> replay = traps.replaying();
    // Also after a reset that failed: the target is a new one either way.
    return lease
        .reset()
        .whenCompleteAsync(
            (done, failure) -> {
              var unused = lease.call(doing(replay));
            },
            loop)
        .thenApply(done -> this);
  }

  CompletableFuture<?> insert(InferiorTraps.Request request) {
    if (isRunning() && traps.alreadyTold(request)) {
      traps.insert(request);
      return CompletableFuture.completedFuture(request);
    }
    CompletableFuture<InferiorTraps.Request> added = lease.call(traps.telling(request));
    // It counts as inserted from now, or the resume after a pause would take it away again.
    traps.insert(request);
    CompletableFuture<Boolean> paused = halt(halt == Halt.NOT_ASKED ? Halt.TO_INSERT_A_TRAP : halt);
    return paused
        .thenCompose(
            done ->
                done
                    ? added
                    : CompletableFuture.failedFuture(
                        new RefusedException(
                            "board "
                                + name()
                                + " is running and cannot be halted to take a breakpoint")))
        .whenCompleteAsync(
            (done, failure) -> {
              if (failure != null) {
                traps.remove(request.trap());
                traps.refused(request);
              }
            },
            loop);
  }

  void remove(Trap trap) {
    traps.remove(trap);
  }

  /** The client has stopped for its user, so the next resume belongs to another command. */
  void commandEnded() {
    withinCommand = false;
  }

  /** A board that could not be halted simply runs on. */
  void resume(Action action) {
    runsUnseen = false;
    proceed(action);
  }

  /**
   * Lets the program run while the client takes it for stopped. A stop waits for its next resume.
   */
  void resumeUnseen() {
    runsUnseen = true;
    proceed(new Action(new Motion.Continue(), 0));
  }

  boolean runsOnAfterDetach() {
    return (runsUnseen && isRunning()) || lease.settings().get(BoardKeys.RESUME_ON_DETACH);
  }

  private void proceed(Action action) {
    halt = Halt.NOT_ASKED;
    lease.interrupts().withdraw();
    if (!isRunning()) {
      start(action);
    }
  }

  private void start(Action action) {
    running = action.motion();
    lease.interrupts().expectLeaving(runsOnAfterDetach());
    willNotHalt = false;
    stopped = new CompletableFuture<>();
    Consumer<Target> catchUp = traps.catchingUp();
    boolean sameCommand = withinCommand;
    withinCommand = true;
    var unused =
        lease
            .callRunning(
                target -> {
                  catchUp.accept(target);
                  Outcome outcome = target.resume(action.motion(), action.signal(), sameCommand);
                  return new Arrival(
                      Event.Ended.of(outcome, target),
                      Outcome.isEnd(outcome) ? new Address(0) : target.registers().pc());
                })
            .exceptionally(
                failure -> new Arrival(new Event.Failed(Failures.of(failure)), new Address(0)))
            .thenAcceptAsync(arrival -> finish(action.motion(), arrival), loop);
  }

  private void finish(Motion motion, Arrival arrival) {
    Halt reason = halt;
    running = null;
    if (resetting) {
      resetting = false;
      stoppedForNothing(
          motion,
          reason == Halt.SILENTLY || runsUnseen ? Halt.SILENTLY : Halt.FOR_GDB,
          new Event.Ended(Outcome.HALTED, ""));
      return;
    }
    Event event = arrival.event();
    if (event instanceof Event.Ended ended) {
      causes =
          motion instanceof Motion.Step ? List.of() : traps.causesOf(ended.outcome(), arrival.pc());
      finishedStep =
          !(motion instanceof Motion.Continue)
              && ended.outcome().equals(Outcome.TRAPPED)
              && causes.isEmpty();
      boolean ours =
          ended.outcome().equals(Outcome.INTERRUPTED)
              && reason != Halt.NOT_ASKED
              && reason != Halt.FOR_THE_USER;
      if (ours
          || (traps.areGone(causes)
              && motion instanceof Motion.Continue
              && reason != Halt.SILENTLY)) {
        stoppedForNothing(motion, reason, ended);
        return;
      }
      lastOutcome = ended.outcome();
    }
    stopped.complete(true);
    report(event);
  }

  private void stoppedForNothing(Motion motion, Halt reason, Event.Ended ended) {
    causes = List.of();
    stopped.complete(true);
    switch (reason) {
      case NOT_ASKED, TO_INSERT_A_TRAP -> proceed(new Action(motion, 0));
      case FOR_GDB -> report(new Event.Ended(Outcome.HALTED, ended.registers()));
      case FOR_THE_USER -> report(new Event.Ended(Outcome.INTERRUPTED, ended.registers()));
      case SILENTLY -> lastOutcome = Outcome.HALTED;
    }
  }

  private void report(Event event) {
    unreported = event;
    onEvent.accept(this);
  }

  /** Stops it with SIGINT. */
  void interrupt() {
    var unused = halt(Halt.FOR_THE_USER);
  }

  /** Stops it with a report that names no signal. */
  void stopForGdb() {
    var unused = halt(Halt.FOR_GDB);
  }

  /** Stops it, with a report only if the client takes it for running; false if it runs on. */
  CompletableFuture<Boolean> haltForCommand() {
    return halt(runsUnseen ? Halt.SILENTLY : Halt.FOR_GDB);
  }

  /** See {@link Target#rewind}. */
  CompletableFuture<Optional<Address>> rewind() {
    unreported = null;
    lastOutcome = Outcome.TRAPPED;
    return call(Target::rewind);
  }

  /** Stops it with no report; completes with false if it runs on. */
  CompletableFuture<Boolean> haltSilently() {
    return halt(Halt.SILENTLY);
  }

  /** As {@link #haltSilently}, for when there is no other way to stop it. */
  CompletableFuture<Boolean> haltPatiently() {
    var unused = haltSilently();
    return stopped
        .copy()
        .completeOnTimeout(false, TIME_TO_HALT_A_SLOW_BOARD.toMillis(), TimeUnit.MILLISECONDS)
        .whenCompleteAsync((done, failure) -> {}, loop);
  }

  private CompletableFuture<Boolean> halt(Halt reason) {
    if (!isRunning()) {
      return CompletableFuture.completedFuture(true);
    }
    halt = reason;
    lease.interrupts().request();
    CompletableFuture<Boolean> thisRun = stopped;
    return thisRun
        .copy()
        .completeOnTimeout(false, willNotHalt ? 0 : TIME_TO_HALT.toMillis(), TimeUnit.MILLISECONDS)
        .whenCompleteAsync((done, failure) -> willNotHalt |= !thisRun.isDone(), loop);
  }

  boolean haltedSilently() {
    return halt == Halt.SILENTLY;
  }

  boolean hasEvent() {
    return unreported != null;
  }

  boolean finishedStep() {
    return hasEvent() && finishedStep;
  }

  /** Drops a queued stop that gdb, about to do {@code next}, could no longer make sense of. */
  void dropStaleEvent(Action next) {
    if (unreported instanceof Event.Ended
        && (traps.areGone(causes) || (finishedStep && next.motion() instanceof Motion.Continue))) {
      unreported = null;
    }
  }

  /** A queued stop carries registers, and a trap that is still in the way is met again anyway. */
  void registersChanged() {
    if (unreported instanceof Event.Ended ended) {
      unreported = causes.isEmpty() ? new Event.Ended(ended.outcome(), "") : null;
    }
  }

  Event takeEvent() {
    Event event = requireNonNull(unreported);
    unreported = null;
    return event;
  }

  static Function<Target, String> doing(Consumer<Target> action) {
    return target -> {
      action.accept(target);
      return Handler.OK;
    };
  }
}
