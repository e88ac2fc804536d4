package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Interrupts;
import io.mipsbridge.target.Leftovers;
import io.mipsbridge.target.Target;
import io.mipsbridge.target.TargetListener;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sole use of a board, and the only way to its target. */
public final class Lease {
  private static final Logger LOG = LoggerFactory.getLogger(Lease.class);

  private final Board board;
  private final Interrupts interrupts = new Interrupts();
  private final AtomicBoolean released = new AtomicBoolean();
  private final CompletableFuture<Board> givenBack = new CompletableFuture<>();
  // These two belong to the board's thread.
  private @Nullable Target target;
  private @Nullable BoardLostException lost;

  private Lease(Board board) {
    this.board = board;
  }

  static Lease begin(Board board, DataCache cache, TargetListener listener) {
    Lease lease = new Lease(board);
    board.thread.execute(() -> lease.attach(cache, listener));
    return lease;
  }

  private void attach(DataCache cache, TargetListener listener) {
    BoardSettings settings = new BoardSettings(board.spec());
    try {
      Leftovers leftovers = board.leftovers;
      target =
          Target.attach(
              relay ->
                  Monitor.connect(
                      board.ports.host(),
                      board.ports.console().orElse(null),
                      settings.monitor(leftovers.registers()),
                      relay),
              settings.target(),
              leftovers,
              cache.newSpace(),
              interrupts,
              listener);
      target.apply(settings.controls());
      board.thread.whenIdle(this::idle);
    } catch (RuntimeException e) {
      lose(e);
    }
  }

  private void idle() {
    try {
      requireNonNull(target).idle();
    } catch (RuntimeException e) {
      lose(e);
    }
  }

  private BoardLostException lose(RuntimeException cause) {
    board.thread.whenIdle(null);
    if (!(cause instanceof MonitorException)) {
      LOG.error("Board {}: a fault in the bridge", board.spec().name(), cause);
    }
    lost =
        new BoardLostException(
            cause instanceof MonitorException known
                ? known.getMessage()
                : "A fault in the bridge: " + cause,
            cause);
    return lost;
  }

  public Board board() {
    return board;
  }

  public Interrupts interrupts() {
    return interrupts;
  }

  /** Runs {@code action} on the board's thread. It fails with a {@link MonitorException}. */
  public <T> CompletableFuture<T> call(Function<Target, T> action) {
    if (released.get()) {
      return CompletableFuture.failedFuture(new RefusedException("the board has been released"));
    }
    return CompletableFuture.supplyAsync(() -> run(action), board.thread);
  }

  private <T> T run(Function<Target, T> action) {
    if (lost != null) {
      throw lost;
    }
    try {
      return action.apply(requireNonNull(target));
    } catch (RefusedException e) {
      throw e;
    } catch (RuntimeException e) {
      throw lose(e);
    }
  }

  /**
   * Stops the program if it runs, and undoes all that the bridge has changed. The board is free at
   * once, because the next holder's work queues behind this.
   */
  public CompletableFuture<Board> release() {
    if (released.compareAndSet(false, true)) {
      interrupts.abandon();
      board.thread.execute(this::detach);
      board.free();
    }
    return givenBack;
  }

  private void detach() {
    board.thread.whenIdle(null);
    RuntimeException failure = null;
    try {
      if (target != null && lost == null) {
        target.release();
      }
    } catch (RuntimeException e) {
      failure = lose(e);
    }
    if (target != null) {
      board.leftovers = target.discard();
    }
    try {
      board.ports.release();
    } catch (BoardLostException e) {
      LOG.warn("Board {}: {}", board.spec().name(), e.getMessage());
    }
    if (failure == null) {
      givenBack.complete(board);
    } else {
      givenBack.completeExceptionally(failure);
    }
  }
}
