package io.mipsbridge.session;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Motion;
import io.mipsbridge.target.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** One stop is reported and the other boards are halted. Stops that raced wait their turn. */
final class AllStop implements RunMode {
  // A client that resumes by itself does so sooner than this; a person does not.
  private static final Duration INTERRUPT_SHELF_LIFE = Duration.ofMillis(300);

  private final Session session;
  private Set<Inferior> resumed = Set.of();
  private CompletableFuture<Inferior> firstEvent = new CompletableFuture<>();
  private boolean interruptPending;

  AllStop(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<Optional<String>> resume(Map<Inferior, Inferior.Action> actions) {
    actions.forEach(
        (inferior, action) -> {
          if (inferior.isRunning() && !(action.motion() instanceof Motion.Continue)) {
            throw new RefusedException(
                "board " + inferior.name() + " is still running, so it cannot step");
          }
          inferior.dropStaleEvent(action);
        });
    session.console().open();
    // gdb waits for a stop without any limit.
    session.client().keepWaiting(false);
    Optional<Inferior> queued = actions.keySet().stream().filter(Inferior::hasEvent).findFirst();
    if (queued.isPresent()) {
      return Handler.reply(report(queued.get()));
    }
    resumed = actions.keySet();
    firstEvent = new CompletableFuture<>();
    actions.forEach(Inferior::resume);
    if (interruptPending) {
      interrupt();
    }
    return firstEvent.thenCompose(this::haltOthers).thenApply(this::report).thenApply(Optional::of);
  }

  @Override
  public void eventOf(Inferior inferior) {
    if (resumed.contains(inferior)) {
      firstEvent.complete(inferior);
    }
  }

  private CompletableFuture<Inferior> haltOthers(Inferior first) {
    List<Inferior> all = List.copyOf(resumed);
    resumed = Set.of();
    return CompletableFuture.allOf(
            all.stream().map(Inferior::haltSilently).toArray(CompletableFuture<?>[]::new))
        .thenApplyAsync(
            done -> {
              all.stream()
                  .filter(Inferior::isRunning)
                  .forEach(
                      inferior ->
                          session
                              .console()
                              .notice(
                                  "Board "
                                      + inferior.name()
                                      + " could not be halted and is still running; it cannot be read. To run the others, `set schedule-multiple off`."));
              // gdb is waiting for that one, and would be puzzled to get it later.
              return all.stream().filter(Inferior::finishedStep).findFirst().orElse(first);
            },
            session.client().loop());
  }

  private String report(Inferior inferior) {
    Event event = inferior.takeEvent();
    if (event instanceof Event.Failed failed
        && (failed.cause() instanceof RefusedException || !session.negotiation().extended())) {
      throw failed.cause();
    }
    interruptPending &=
        !(event instanceof Event.Ended ended && ended.outcome().equals(Outcome.INTERRUPTED));
    session.inferiors().makeCurrent(inferior);
    return session.stopReply(inferior, event);
  }

  // One that crosses a stop reply is kept for the next resume, or a run of steps could not be
  // ended.
  @Override
  public void interrupt() {
    interruptPending = true;
    resumed.forEach(Inferior::interrupt);
  }

  /** The client has said nothing for this long. */
  void pausedFor(Duration silence) {
    interruptPending &= silence.compareTo(INTERRUPT_SHELF_LIFE) < 0;
  }

  @Override
  public CompletableFuture<String> status() {
    return session
        .inferiors()
        .findCurrent()
        .map(this::attached)
        .orElseGet(() -> CompletableFuture.completedFuture("W00"));
  }

  @Override
  public CompletableFuture<String> attached(Inferior inferior) {
    Outcome last = inferior.lastOutcome();
    boolean willReadAll =
        session
            .negotiation()
            .gPacket()
            .awaitsFirstWholeReply(inferior.lease().settings().get(BoardKeys.SHORT_G_PACKET));
    return inferior
        .call(
            target -> {
              // gdb asks for them before its first write at the latest, and now the board is at its
              // prompt anyway.
              if (willReadAll) {
                target.registers().expectAll();
              }
              return Event.Ended.of(last, target);
            })
        .thenApply(event -> event.reply(inferior, session.negotiation()));
  }
}
