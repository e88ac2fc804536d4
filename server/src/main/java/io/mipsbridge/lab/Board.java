package io.mipsbridge.lab;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Leftovers;
import io.mipsbridge.target.TargetListener;
import io.mipsbridge.trace.Trace;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One board of the lab. At most one lease on it exists at a time. */
public final class Board {
  /** Who has a board, and since when. */
  public record Holder(String who, Instant since) {
    @Override
    public String toString() {
      return who + " since " + since.truncatedTo(ChronoUnit.SECONDS);
    }
  }

  public enum State {
    FREE,
    STOPPED,
    RUNNING,
    /** It could not be reached when last tried. The next lease tries again. */
    OFFLINE
  }

  private final int number;
  private final BoardSpec spec;
  private final AtomicReference<@Nullable Holder> holder = new AtomicReference<>();
  final BoardThread thread;
  volatile boolean running;
  volatile @Nullable String trouble;
  volatile @Nullable Features features;
  // These two belong to the board's thread.
  final Ports ports;
  Leftovers leftovers = Leftovers.NONE;

  Board(int number, BoardSpec spec, Optional<Trace> trace) {
    this.number = number;
    this.spec = spec;
    this.thread = new BoardThread(name());
    this.ports = new Ports(spec, trace);
  }

  /** From 1, in the order configured. */
  public int number() {
    return number;
  }

  public String name() {
    return spec.name();
  }

  public BoardSpec spec() {
    return spec;
  }

  /** Whether {@code selector} is its name, its number or one of its tags. */
  public boolean answersTo(String selector) {
    return selector.equals(name())
        || selector.equals(Integer.toString(number))
        || spec.all(BoardKeys.TAGS).contains(selector);
  }

  public Optional<Holder> holder() {
    return Optional.ofNullable(holder.get());
  }

  public State state() {
    if (trouble != null) {
      return State.OFFLINE;
    }
    if (holder.get() == null) {
      return State.FREE;
    }
    return running ? State.RUNNING : State.STOPPED;
  }

  /** Why it is offline. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** What it turned out to be when it was last reached. */
  public Optional<Features> lastSeen() {
    return Optional.ofNullable(features);
  }

  public boolean hasReset() {
    return spec.has(BoardKeys.RESET) || spec.isSimulated();
  }

  /**
   * Refuses if somebody holds the board. Otherwise attaching begins at once.
   *
   * @param settings its keys, with the holder's own changes
   */
  public Lease lease(String who, BoardSpec settings, DataCache cache, TargetListener listener) {
    Holder other = holder.compareAndExchange(null, new Holder(who, Instant.now()));
    if (other != null) {
      throw new RefusedException("board " + name() + " is held by " + other);
    }
    return Lease.begin(this, settings, cache, listener);
  }

  void free() {
    holder.set(null);
  }
}
