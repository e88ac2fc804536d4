package io.mipsbridge.session;

import io.mipsbridge.target.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Boards run and stop on their own, and each stop is a notification that gdb collects. */
final class NonStop implements RunMode {
  private final Session session;
  // The first has been sent, and stays until gdb acknowledges it by asking for the next.
  private final Deque<String> stops = new ArrayDeque<>();
  private final Deque<Inferior> stopped = new ArrayDeque<>();

  NonStop(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<Optional<String>> resume(Map<Inferior, Inferior.Action> actions) {
    // gdb still takes a thread for running until it has collected its stop.
    actions.forEach(
        (inferior, action) -> {
          if (!inferior.isRunning() && !stopped.contains(inferior)) {
            inferior.resume(action);
          }
        });
    return Handler.reply(Handler.OK);
  }

  @Override
  public void eventOf(Inferior inferior) {
    announce(inferior, inferior.takeEvent());
  }

  private void announce(Inferior inferior, Event event) {
    queue(inferior, event);
    if (stops.size() == 1) {
      session.client().sendNotification("Stop:" + stops.element());
    }
  }

  private void queue(Inferior inferior, Event event) {
    stopped.add(inferior);
    stops.add(session.stopReply(inferior, event));
  }

  /** The reply to {@code vStopped}. */
  String next() {
    stops.poll();
    stopped.poll();
    return stops.isEmpty() ? Handler.OK : stops.element();
  }

  @Override
  public void interrupt() {
    // As in a terminal: the current process if that runs, or else any.
    List<Inferior> running =
        session.inferiors().all().stream().filter(Inferior::isRunning).toList();
    session
        .inferiors()
        .findCurrent()
        .filter(running::contains)
        .or(() -> running.stream().findFirst())
        .ifPresent(Inferior::interrupt);
  }

  @Override
  public CompletableFuture<String> status() {
    stops.clear();
    stopped.clear();
    session.inferiors().all().stream()
        .filter(inferior -> !inferior.isRunning())
        .forEach(inferior -> queue(inferior, new Event.Ended(inferior.lastOutcome(), "")));
    return CompletableFuture.completedFuture(stops.isEmpty() ? Handler.OK : stops.element());
  }

  // With no registers, because gdb reads the stop before it knows how wide they are.
  @Override
  public CompletableFuture<String> attached(Inferior inferior) {
    session.afterReply(() -> announce(inferior, new Event.Ended(Outcome.HALTED, "")));
    return CompletableFuture.completedFuture(Handler.OK);
  }
}
