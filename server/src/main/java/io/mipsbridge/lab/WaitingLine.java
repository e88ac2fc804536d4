package io.mipsbridge.lab;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Target;
import io.mipsbridge.target.TargetListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Jobs that wait for a board: first come, first served among those that a board suits.
 *
 * <p>A board in trouble is never handed out. While somebody wants it the line tries it now and
 * then, so that nobody loses their turn to a dead board. The line is also the lock under which
 * boards change hands, so nobody slips in between a release and the next in line.
 */
public final class WaitingLine {
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(10);
  private static final String TRIER = "the bridge (trying it again)";

  /**
   * Why a job still waits.
   *
   * @param position among those that want the same boards, from 1
   * @param trying a board that is being tried again, if every board that it wants is in trouble
   */
  public record Standing(int position, Optional<Board> trying) {}

  /** One job's place, which it keeps if the board that it is given turns out to be of no use. */
  public final class Place {
    private final long arrival = System.nanoTime();
    private final Function<Board, Lease> taker;
    private final Consumer<Standing> onChange;
    private List<Board> wanted = List.of();
    private CompletableFuture<Lease> turn = new CompletableFuture<>();
    private @Nullable Standing standing;

    private Place(Function<Board, Lease> taker, Consumer<Standing> onChange) {
      this.taker = taker;
      this.onChange = onChange;
    }

    /** Completes with a lease on one of {@code boards}; fails once each has been tried in vain. */
    public CompletableFuture<Lease> await(List<Board> boards) {
      synchronized (WaitingLine.this) {
        wanted = boards;
        turn = new CompletableFuture<>();
        standing = null;
        waiting.add(this);
        waiting.sort(Comparator.comparingLong(place -> place.arrival - opened));
        serve();
        return turn;
      }
    }

    /** Ends the wait with this reason, unless a board has been granted. */
    public void leave(String reason) {
      synchronized (WaitingLine.this) {
        if (waiting.remove(this)) {
          turn.completeExceptionally(new RefusedException(reason));
          serve();
        }
      }
    }

    /** Whether it waits for boards that others hold, and not for the result of a new try. */
    public boolean isBehindOthers() {
      synchronized (WaitingLine.this) {
        return waiting.contains(this) && wanted.stream().noneMatch(WaitingLine::isBeingTried);
      }
    }
  }

  private final long opened = System.nanoTime();
  private final List<Place> waiting = new ArrayList<>();

  /**
   * Both callbacks are called under the line's lock, from any thread.
   *
   * @param taker takes the lease on a free board
   */
  public Place newPlace(Function<Board, Lease> taker, Consumer<Standing> onChange) {
    return new Place(taker, onChange);
  }

  public synchronized int length() {
    return waiting.size();
  }

  /** Called whenever a board has become free. */
  synchronized void serve() {
    List<Place> ahead = new ArrayList<>();
    for (Place place : List.copyOf(waiting)) {
      if (waiting.contains(place) && !settle(place)) {
        int position =
            1
                + (int)
                    ahead.stream()
                        .filter(other -> !Collections.disjoint(other.wanted, place.wanted))
                        .count();
        ahead.add(place);
        boolean allInTrouble = place.wanted.stream().allMatch(board -> board.trouble().isPresent());
        Standing now =
            new Standing(
                position,
                place.wanted.stream()
                    .filter(board -> allInTrouble && isBeingTried(board))
                    .findFirst());
        if (!now.equals(place.standing)) {
          place.standing = now;
          place.onChange.accept(now);
        }
      }
    }
  }

  private boolean settle(Place place) {
    List<Board> free = place.wanted.stream().filter(board -> board.holder().isEmpty()).toList();
    Optional<Board> sound = free.stream().filter(board -> board.trouble().isEmpty()).findFirst();
    if (sound.isPresent()) {
      waiting.remove(place);
      place.turn.complete(place.taker.apply(sound.get()));
      return true;
    }
    if (free.size() == place.wanted.size()
        && free.stream().allMatch(board -> board.failedSince(place.arrival))) {
      waiting.remove(place);
      place.turn.completeExceptionally(
          new RefusedException(
              free.stream().map(Board::describe).collect(Collectors.joining("; "))));
      return true;
    }
    long lately = System.nanoTime() - BETWEEN_TRIES.toNanos();
    free.stream()
        .filter(board -> !board.failedSince(place.arrival) || !board.failedSince(lately))
        .forEach(this::tryAgain);
    return false;
  }

  private void tryAgain(Board board) {
    Lease lease =
        board.lease(new Lease.Terms(TRIER, board.spec(), new DataCache(), new Unheard(), true));
    var unused =
        lease
            .call(Target::features)
            .whenCompleteAsync((features, failure) -> endTry(lease), board.thread);
  }

  private void endTry(Lease lease) {
    var unused = lease.release();
    CompletableFuture.delayedExecutor(BETWEEN_TRIES.toMillis(), TimeUnit.MILLISECONDS)
        .execute(this::serve);
  }

  private static boolean isBeingTried(Board board) {
    return board.holder().filter(holder -> holder.who().equals(TRIER)).isPresent();
  }

  private static final class Unheard implements TargetListener {
    @Override
    public void programOutput(byte[] bytes) {}

    @Override
    public void notice(String text) {}
  }
}
