package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Pause;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.Interrupts;
import io.mipsbridge.target.LeftRunningException;
import io.mipsbridge.target.Target;
import io.mipsbridge.target.TargetListener;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sole use of a board, and the only way to its target. */
public final class Lease {
  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(200);

  /**
   * Who takes a board, and how.
   *
   * @param settings the board's keys, with the holder's own changes
   * @param resetFirst whether to begin with a reset, if the board has one
   */
  public record Terms(
      String who,
      BoardSpec settings,
      DataCache cache,
      TargetListener listener,
      boolean resetFirst) {}

  private final Board board;
  private final DataCache cache;
  private final TargetListener listener;

  private final TypeAhead input = new TypeAhead();
  private final AtomicBoolean released = new AtomicBoolean();
  private final CompletableFuture<Board> givenBack = new CompletableFuture<>();
  private volatile Interrupts interrupts = new Interrupts();
  private volatile BoardSpec settings;
  private volatile int cacheSpace = -1;
  // These two belong to the board's thread.
  private @Nullable Target target;
  private @Nullable BoardLostException lost;

  private Lease(Board board, Terms terms) {
    this.board = board;
    this.settings = terms.settings();
    this.cache = terms.cache();
    input.expectEcho(settings.get(BoardKeys.INPUT_ECHO));
    this.listener =
        new TargetListener() {
          @Override
          public void programOutput(byte[] bytes) {
            board.usage().printed(bytes);
            board.terminal().printed(bytes);
            publishLineCounts();
            terms.listener().programOutput(bytes);
          }

          @Override
          public void notice(String text) {
            terms.listener().notice(text);
          }

          @Override
          public void programLoaded(Optional<Image> image) {
            terms.listener().programLoaded(image);
          }

          @Override
          public boolean mayKeepWrites(long bytes) {
            return terms.listener().mayKeepWrites(bytes);
          }
        };
  }

  static Lease begin(Board board, Terms terms) {
    Lease lease = new Lease(board, terms);
    board.thread.execute(
        terms.resetFirst() && board.hasReset() ? lease::resetAndAttach : lease::attach);
    return lease;
  }

  public Board board() {
    return board;
  }

  public BoardSpec settings() {
    return settings;
  }

  public Interrupts interrupts() {
    return interrupts;
  }

  /** What is typed to the program. What it has not been sent ends with the lease. */
  public TypeAhead input() {
    return input;
  }

  /** Lets the board's terminal port type, until the release. */
  public void openTerminal() {
    if (!released.get()) {
      board.terminal().typeInto(Optional.of(input));
    }
  }

  /** The id of this board's lines in the cache. */
  public int cacheSpace() {
    return cacheSpace;
  }

  /** Runs {@code action} on the board's thread. It fails with a {@link MonitorException}. */
  public <T> CompletableFuture<T> call(Function<Target, T> action) {
    return submit(() -> run(action));
  }

  /** As {@link #call}, for an action that runs the program. */
  public <T> CompletableFuture<T> callRunning(Function<Target, T> action) {
    return submit(
        () -> {
          board.running = true;
          try {
            return run(action);
          } finally {
            board.running = false;
          }
        });
  }

  /** Changes the keys that may change during a connection. */
  public CompletableFuture<Lease> adjust(BoardSpec changed) {
    settings = changed;
    input.expectEcho(changed.get(BoardKeys.INPUT_ECHO));
    return call(
        attached -> {
          attached.apply(new BoardSettings(changed).controls());
          return this;
        });
  }

  /** Resets the board, even a lost or running one, and attaches a new target when it has booted. */
  public CompletableFuture<Lease> reset() {
    if (!board.hasReset()) {
      return CompletableFuture.failedFuture(
          new RefusedException(
              "board " + board.name() + " has no reset= key, so press its reset button"));
    }
    interrupts.abandon();
    interrupts = new Interrupts();
    return submit(
        () -> {
          Optional<Target> earlier = Optional.ofNullable(target);
          detach(Target::release);
          Optional<MonitorException> failure = pulse();
          attachWithin(failure.isPresent() ? Duration.ZERO : settings.get(BoardKeys.RESET_TIMEOUT));
          if (failure.isPresent()) {
            throw failure.get();
          }
          return run(
              attached -> {
                attached.takeOverFrom(earlier.orElse(attached));
                return this;
              });
        });
  }

  private void resetAndAttach() {
    pulse()
        .ifPresentOrElse(
            this::failToAttach, () -> attachWithin(settings.get(BoardKeys.RESET_TIMEOUT)));
  }

  private Optional<MonitorException> pulse() {
    try {
      Resetter.reset(settings, board.ports);
      board.leftovers = board.leftovers.afterAReset();
      return Optional.empty();
    } catch (MonitorException e) {
      return Optional.of(e);
    }
  }

  /**
   * Stops the program if it runs, and undoes all that the bridge has changed. The board is free at
   * once, because the next holder's work queues behind this.
   */
  public CompletableFuture<Board> release() {
    return release(Target::release);
  }

  /** As {@link #release()}, but the program goes on running, or starts to. */
  public CompletableFuture<Board> releaseRunning() {
    interrupts.leaveRunning();
    return release(Target::releaseRunning);
  }

  private CompletableFuture<Board> release(Consumer<Target> leaving) {
    if (released.compareAndSet(false, true)) {
      interrupts.abandon();
      board.thread.execute(
          () ->
              detach(leaving)
                  .ifPresentOrElse(
                      givenBack::completeExceptionally, () -> givenBack.complete(board)));
      board.free();
    }
    return givenBack;
  }

  private <T> CompletableFuture<T> submit(Supplier<T> task) {
    if (released.get()) {
      return CompletableFuture.failedFuture(new RefusedException("the board has been released"));
    }
    return CompletableFuture.supplyAsync(task, board.thread);
  }

  private <T> T run(Function<Target, T> action) {
    if (lost != null) {
      throw lost;
    }
    try {
      return action.apply(requireNonNull(target));
    } catch (RefusedException e) {
      throw e;
    } catch (LeftRunningException e) {
      board.thread.whenIdle(null);
      lost = new BoardLostException("The program has been left running.");
      throw lost;
    } catch (RuntimeException | Error e) {
      throw lose(e);
    } finally {
      publishLineCounts();
    }
  }

  private void publishLineCounts() {
    if (target != null) {
      board.usage().lineIs(target.lineCounts());
    }
  }

  private void attachWithin(Duration bootTime) {
    Deadline giveUp = Deadline.in(bootTime);
    attach();
    while (lost != null && !giveUp.passed() && !released.get()) {
      detach(Target::release);
      Pause.lasting(BETWEEN_TRIES);
      attach();
    }
  }

  private void attach() {
    BoardSettings shapes = new BoardSettings(settings);

    Space space = cache.newSpace();
    cacheSpace = space.id();
    lost = null;
    board.usage().attached();
    try {
      target =
          Target.attach(
              (remains, relay) ->
                  Monitor.connect(
                      board.ports.host(),
                      board.ports.console().orElse(null),
                      shapes.monitor(remains, board.host),
                      relay),
              shapes.target(board.host.journalOf(settings)),
              board.leftovers,
              space,
              interrupts,
              listener);
      target.apply(shapes.controls());
      target.typeFrom(input);

      board.reached(target.features());
      board.thread.whenIdle(this::idle);
    } catch (RuntimeException | Error e) {
      failToAttach(e);
    }
  }

  private void failToAttach(Throwable cause) {
    lose(cause);
    board.triedInVain();
  }

  private void idle() {
    try {
      requireNonNull(target).idle();
    } catch (RuntimeException | Error e) {
      lose(e);
    }
  }

  /** Returns what went wrong, if the board could not be tidied up. */
  private Optional<BoardLostException> detach(Consumer<Target> leaving) {
    board.thread.whenIdle(null);
    Optional<BoardLostException> failure = Optional.empty();
    try {
      if (target != null && lost == null) {
        leaving.accept(target);
      }
    } catch (RuntimeException | Error e) {
      failure = Optional.of(lose(e));
    }
    if (target != null) {
      publishLineCounts();
      board.leftovers = target.discard();
      target = null;
    }
    try {
      board.ports.release();
    } catch (BoardLostException e) {
      LOG.warn("Board {}: {}", board.name(), e.getMessage());
    }
    return failure;
  }

  // Errors too, such as a full heap: were the board's thread to die, its clients would wait for
  // ever.
  private BoardLostException lose(Throwable cause) {
    board.thread.whenIdle(null);
    if (!(cause instanceof MonitorException)) {
      LOG.error("Board {}: a fault in the bridge", board.name(), cause);
    }
    lost =
        new BoardLostException(
            cause instanceof MonitorException known
                ? known.getMessage()
                : "A fault in the bridge: " + cause,
            cause);
    board.failed(lost.getMessage());
    if (released.get() && cause instanceof MonitorException) {
      // No client is left to be told.
      LOG.warn("Board {}: {}", board.name(), lost.getMessage());
    }
    return lost;
  }
}
