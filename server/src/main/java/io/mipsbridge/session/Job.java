package io.mipsbridge.session;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.lab.WaitingLine;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.rsp.HexText;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection that runs one program unattended: it queues for its board, hears of progress by
 * notifications, and may send packets while the program runs. Used on the event loop.
 */
final class Job implements RunMode, GdbConsole.Aside {
  /** Begins an error that is the user's mistake, so that CI does not retry it as the bench's. */
  static final String USERS_MISTAKE = "program: ";

  private static final Logger LOG = LoggerFactory.getLogger(Job.class);
  private static final Duration BETWEEN_REPORTS = Duration.ofMillis(100);
  private static final Duration RECHECK = Duration.ofMillis(250);

  /** What a job asks for. A board must answer to all of the selectors. */
  record Wishes(Duration longestWait, Duration longestSilence, List<String> selectors) {}

  private final Session session;
  private final Wishes wishes;
  private WaitingLine.@Nullable Place place;
  private volatile boolean resetIsOwed;

  Job(Session session, Wishes wishes) {
    this.session = session;
    this.wishes = wishes;
  }

  /** Waits in line for a board that suits the program. It is reset if it can be. */
  CompletableFuture<Inferior> takeBoard(Programs.Program program) {
    List<Board> matching =
        session.inferiors().boards().stream()
            .filter(board -> wishes.selectors().stream().allMatch(board::answersTo))
            .toList();
    if (matching.isEmpty()) {
      throw new RefusedException(
          "no board has the name or tag "
              + wishes.selectors().stream()
                  .map(Spelling::quote)
                  .collect(Collectors.joining(" and ")));
    }
    WaitingLine.Place mine =
        session
            .options()
            .line()
            .newPlace(
                board -> take(board, program),
                standing ->
                    tell(
                        standing
                            .trying()
                            .map(board -> "trying;" + HexText.encode(board.name()))
                            .orElse("queued;%x".formatted(standing.position()))));
    place = mine;
    long start = System.nanoTime();
    return takeFrom(matching, program, mine, Deadline.in(wishes.longestWait()))
        .whenComplete(
            (inferior, failure) -> {
              session
                  .options()
                  .observer()
                  .queued(Duration.ofNanos(System.nanoTime() - start), failure == null);
              if (failure == null) {
                tell("board;" + HexText.encode(inferior.name()));
                session.client().afterSilenceOf(wishes.longestSilence(), this::dropIfItHoldsABoard);
              }
            });
  }

  // A board that may turn out to be unfit is asked before it is reset.
  private Lease take(Board board, Programs.Program program) {
    tellTaking(board);
    resetIsOwed = board.spec().has(BoardKeys.RESET) && program.inDoubt().test(board);
    return board.lease(session.termsFor(board, board.spec(), !resetIsOwed));
  }

  private void tellTaking(Board board) {
    tell("taking;" + HexText.encode(board.name()));
  }

  private CompletableFuture<Lease> resetIfOwed(Lease lease, Programs.Program program) {
    if (!resetIsOwed) {
      return CompletableFuture.completedFuture(lease);
    }
    Board board = lease.board();
    // A board that has not answered may need the reset in order to.
    return lease
        .call(Target::features)
        .handle((features, failure) -> program.problem().apply(board).isEmpty())
        .thenCompose(
            mayFit -> {
              tellTaking(board);
              return mayFit ? lease.reset() : CompletableFuture.completedFuture(lease);
            })
        .exceptionallyCompose(
            failure ->
                board.trouble().isPresent()
                    ? CompletableFuture.completedFuture(lease)
                    : lease
                        .release()
                        .thenCompose(freed -> CompletableFuture.failedFuture(failure)));
  }

  private CompletableFuture<Inferior> takeFrom(
      List<Board> matching, Programs.Program program, WaitingLine.Place mine, Deadline deadline) {
    List<Board> suitable =
        matching.stream().filter(board -> program.problem().apply(board).isEmpty()).toList();
    if (suitable.isEmpty()) {
      return CompletableFuture.failedFuture(
          new RefusedException(
              matching.stream()
                  .flatMap(board -> program.problem().apply(board).stream())
                  .distinct()
                  .collect(Collectors.joining("; "))));
    }
    CompletableFuture<Lease> turn = mine.await(suitable);
    giveUpAt(deadline.remaining(), mine, turn, suitable);
    return turn.thenCompose(lease -> resetIfOwed(lease, program))
        .thenComposeAsync(
            lease ->
                session
                    .inferiors()
                    .adopt(lease, program.problem())
                    .exceptionallyCompose(
                        failure -> {
                          // Either is now known to the line or to the filter above, so this ends.
                          boolean ruledOut =
                              lease.board().trouble().isPresent()
                                  || program.problem().apply(lease.board()).isPresent();
                          return ruledOut && !session.inferiors().isClosed()
                              ? takeFrom(matching, program, mine, deadline)
                              : CompletableFuture.failedFuture(failure);
                        }),
            session.client().loop())
        .whenCompleteAsync((inferior, failure) -> {}, session.client().loop());
  }

  // Trying a board again is not waiting for one: even a job that will not wait sees that through.
  private void giveUpAt(
      Duration delay, WaitingLine.Place mine, CompletableFuture<Lease> turn, List<Board> boards) {
    Runnable cancel =
        session
            .client()
            .after(
                delay,
                () -> {
                  if (mine.isBehindOthers()) {
                    mine.leave(
                        "no board became free in time: "
                            + boards.stream()
                                .map(Board::describe)
                                .collect(Collectors.joining("; ")));
                  } else if (!turn.isDone()) {
                    giveUpAt(RECHECK, mine, turn, boards);
                  }
                });
    var unused = turn.whenComplete((lease, failure) -> cancel.run());
  }

  private void dropIfItHoldsABoard() {
    if (!session.inferiors().all().isEmpty()) {
      LOG.warn(
          "{}: dropped, after {} ms of silence",
          session.name(),
          wishes.longestSilence().toMillis());
      session.client().abort();
    }
  }

  /** Loads and verifies. Called on the board's thread. */
  void start(Target target, Image image, List<String> arguments, boolean verify) {
    Optional<String> unpassable = Monitor.argumentProblem(target.features(), arguments);
    if (unpassable.isPresent()) {
      throw new RefusedException(USERS_MISTAKE + unpassable.get());
    }
    // Only an ELF file tells the client how to read the registers of a fault.
    tell("endian;" + Numbers.word(target.features().byteOrder()));
    target.start(image, arguments, progress("load", image.size()));
    if (verify) {
      target.verify(image, progress("verify", image.size()));
    }
  }

  private LongConsumer progress(String stage, long total) {
    AtomicReference<Deadline> next = new AtomicReference<>(Deadline.in(Duration.ZERO));
    return done -> {
      if (done == total || requireNonNull(next.get()).passed()) {
        next.set(Deadline.in(BETWEEN_REPORTS));
        tell("%s;%x;%x".formatted(stage, done, total));
      }
    };
  }

  // Whether or not the client keeps up: what was lost may have been a failure.
  @Override
  public void dropped(long bytes) {
    session.client().sendNotification("Job:dropped;%x".formatted(bytes));
  }

  @Override
  public void notice(String text) {
    tell("notice;" + HexText.encode(text));
  }

  private void tell(String news) {
    if (session.client().keepsUp()) {
      session.client().sendNotification("Job:" + news);
    }
  }

  /** Leaves the board fit for the next job, or takes it out of service. */
  CompletableFuture<?> recover() {
    Optional<Inferior> held = session.inferiors().findCurrent();
    if (held.isEmpty()) {
      return CompletableFuture.completedFuture(this);
    }
    Inferior inferior = held.get();
    Board board = inferior.lease().board();
    session.console().open();
    return (board.hasReset() ? inferior.haltSilently() : inferior.haltPatiently())
        .thenCompose(
            halted ->
                halted && board.trouble().isEmpty()
                    ? CompletableFuture.completedFuture(inferior)
                    : inferior.reset())
        .exceptionally(
            failure -> {
              String why =
                  "a job's program could not be stopped, and " + Failures.of(failure).getMessage();
              board.takeOutOfService(why);
              LOG.warn("{}: board {} is out of service: {}", session.name(), board.name(), why);
              throw new RefusedException("board " + board.name() + " is out of service: " + why);
            });
  }

  void close() {
    if (place != null) {
      place.leave("the job has gone");
    }
  }

  @Override
  public CompletableFuture<Optional<String>> resume(Map<Inferior, Inferior.Action> actions) {
    actions.forEach(Inferior::resume);
    session.afterReply(session.console()::open);
    return CompletableFuture.completedFuture(Optional.empty());
  }

  @Override
  public void eventOf(Inferior inferior) {
    Event event = inferior.takeEvent();
    // A halt to recover the board is no news, even if it ends the program. An exit or a fault is.
    if (!(inferior.haltedSilently() && event.isEndByInterrupt())) {
      String reply = session.stopReply(inferior, event);
      session.console().close();
      session.client().send(reply);
    }
  }

  @Override
  public void interrupt() {
    session.inferiors().all().forEach(Inferior::interrupt);
  }

  @Override
  public CompletableFuture<String> status() {
    throw new RefusedException("a job is told of each stop, and does not ask");
  }

  @Override
  public CompletableFuture<String> attached(Inferior inferior) {
    return CompletableFuture.completedFuture(
        new Event.Ended(Outcome.HALTED, "").reply(inferior, session.negotiation()));
  }
}
