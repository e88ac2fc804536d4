package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.Target;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The boards that one connection holds. Used on the event loop. */
final class Inferiors {
  private static final Logger LOG = LoggerFactory.getLogger(Inferiors.class);

  private final Session session;
  private final List<Board> boards;
  private final Map<Integer, Inferior> held = new TreeMap<>();
  private final Map<Board, BoardSpec> settings = new HashMap<>();
  private CompletableFuture<?> releases = CompletableFuture.completedFuture(this);
  private @Nullable Board lastUsed;
  private ThreadId general = ThreadId.ANY;
  private Optional<String> selector = Optional.empty();
  private volatile boolean closed;

  Inferiors(Session session, List<Board> boards) {
    this.session = session;
    this.boards = boards;
  }

  /** All that this connection may use, held or not. */
  List<Board> boards() {
    return boards;
  }

  List<Inferior> all() {
    return List.copyOf(held.values());
  }

  Optional<Inferior> find(ThreadId id) {
    return held.values().stream().filter(id::matches).findFirst();
  }

  /** The one that register and memory packets mean. */
  Optional<Inferior> findCurrent() {
    return find(general);
  }

  Inferior current() {
    return findCurrent()
        .orElseThrow(() -> new RefusedException("no board is attached; use `attach N` or `run`"));
  }

  void makeCurrent(ThreadId id) {
    // "Any thread" leaves the choice to us, and the last one is the least surprising.
    general = id.pid().isEmpty() && findCurrent().isPresent() ? general : id;
  }

  void makeCurrent(Inferior inferior) {
    general = new ThreadId(OptionalInt.of(inferior.pid()));
  }

  /** A board's keys, with this connection's changes. */
  BoardSpec settingsOf(Board board) {
    return settings.getOrDefault(board, board.spec());
  }

  void changeSettings(Board board, BoardSpec changed) {
    settings.put(board, changed);
  }

  void select(Optional<String> nameOrTag) {
    selector = nameOrTag;
  }

  /**
   * The boards that {@code run} may take: the last one used first, those that were offline last.
   */
  List<Board> candidates() {
    return boards.stream()
        .filter(board -> selector.map(board::answersTo).orElse(true))
        .sorted(
            Comparator.comparing((Board board) -> board.trouble().isPresent())
                .thenComparing(board -> !board.equals(lastUsed)))
        .toList();
  }

  /**
   * Attaches the first of {@code choices} that is free, answers, and has no {@code problem}, which
   * is asked before the board is touched and again when it is known.
   */
  CompletableFuture<Inferior> attachFirst(
      List<Board> choices, Function<Board, Optional<String>> problem) {
    return attachFirst(new ArrayDeque<>(choices), problem, new LinkedHashSet<>());
  }

  private CompletableFuture<Inferior> attachFirst(
      Deque<Board> choices, Function<Board, Optional<String>> problem, Set<String> refusals) {
    if (choices.isEmpty() || closed) {
      return CompletableFuture.failedFuture(new RefusedException(String.join("; ", refusals)));
    }
    return CompletableFuture.completedFuture(choices.remove())
        .thenCompose(board -> attach(board, problem))
        .exceptionallyComposeAsync(
            failure -> {
              refusals.add(Failures.of(failure).getMessage());
              return attachFirst(choices, problem, refusals);
            },
            session.client().loop());
  }

  private CompletableFuture<Inferior> attach(
      Board board, Function<Board, Optional<String>> problem) {
    if (!held.isEmpty()
        && !session.negotiation().agreed(Negotiation.MULTIPROCESS)
        && !held.containsKey(board.number())) {
      throw new RefusedException(
          "this client has no multiprocess feature, so use a second connection for a second board");
    }
    refuseIf(problem.apply(board));
    return adopt(board.lease(session.termsFor(board, settingsOf(board), false)), problem);
  }

  /** Makes an inferior of a new lease, or gives it back if the board turns out to be of no use. */
  CompletableFuture<Inferior> adopt(Lease lease, Function<Board, Optional<String>> problem) {
    Board board = lease.board();
    if (closed) {
      return lease
          .release()
          .thenCompose(
              done -> CompletableFuture.failedFuture(new RefusedException("the client has gone")));
    }
    Inferior inferior = new Inferior(lease, session.client().loop(), session::eventOf);
    held.put(board.number(), inferior);
    return inferior
        .call(Target::features)
        .thenApply(
            features -> {
              refuseIf(problem.apply(board).or(() -> mismatch(board, features)));
              LOG.info("{}: has board {}", session.name(), board.name());
              session.negotiation().obey(board.spec());
              // Input from elsewhere could change a job's verdict.
              if (session.job().isEmpty()) {
                lease.openTerminal();
              }
              lastUsed = board;
              makeCurrent(inferior);
              return inferior;
            })
        .whenComplete(
            (attached, failure) -> {
              if (failure != null) {
                var unused = release(inferior);
              }
            });
  }

  private Optional<String> mismatch(Board board, Features features) {
    return held.values().stream()
        .map(other -> other.lease().board())
        .filter(
            other ->
                other.lastSeen().filter(seen -> !shape(seen).equals(shape(features))).isPresent())
        .findFirst()
        .map(
            other ->
                "board %s is %s and board %s is %s; gdb cannot mix them on one connection, so use a second connection"
                    .formatted(
                        board.name(),
                        shape(features),
                        other.name(),
                        shape(other.lastSeen().orElseThrow())));
  }

  private static String shape(Features features) {
    return features.registerBits() + "-bit " + Numbers.word(features.byteOrder()) + "-endian";
  }

  private static void refuseIf(Optional<String> problem) {
    if (problem.isPresent()) {
      throw new RefusedException(problem.get());
    }
  }

  boolean holds(Inferior inferior) {
    return held.containsValue(inferior);
  }

  /** Completes when the board has been tidied up, or could not be, which is logged. */
  CompletableFuture<?> release(Inferior inferior) {
    return release(inferior, Lease::release);
  }

  /** As {@link #release(Inferior)}, but the program runs on if that has been asked for. */
  CompletableFuture<?> detach(Inferior inferior) {
    return release(inferior, inferior.runsOnAfterDetach() ? Lease::releaseRunning : Lease::release);
  }

  private CompletableFuture<?> release(
      Inferior inferior, Function<Lease, CompletableFuture<Board>> givingBack) {
    if (!held.remove(inferior.pid(), inferior)) {
      return releases;
    }
    if (general.matches(inferior)) {
      general = ThreadId.ANY;
    }
    if (inferior.lease().board().trouble().isEmpty()) {
      LOG.info("{}: gives back board {}", session.name(), inferior.name());
    }
    CompletableFuture<?> done =
        givingBack
            .apply(inferior.lease())
            .exceptionally(
                failure -> {
                  LOG.warn(
                      "{}: board {} could not be tidied up: {}",
                      session.name(),
                      inferior.name(),
                      Failures.of(failure).getMessage());
                  return inferior.lease().board();
                });
    releases = CompletableFuture.allOf(releases, done);
    return done;
  }

  /** Completes when every board that this connection ever held has been tidied up. */
  CompletableFuture<?> releaseAll() {
    return releaseAll(this::release);
  }

  CompletableFuture<?> releaseAll(Function<Inferior, CompletableFuture<?>> givingBack) {
    for (Inferior inferior : all()) {
      var unused = givingBack.apply(inferior);
    }
    return releases;
  }

  /** Any thread may ask. */
  boolean isClosed() {
    return closed;
  }

  CompletableFuture<?> close() {
    closed = true;
    return releaseAll();
  }
}
