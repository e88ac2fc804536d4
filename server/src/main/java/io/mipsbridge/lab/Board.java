package io.mipsbridge.lab;

import io.mipsbridge.dcache.DataCache;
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
  public record Holder(String who, Instant since) {}

  private final int number;
  private final BoardSpec spec;
  private final AtomicReference<@Nullable Holder> holder = new AtomicReference<>();
  final BoardThread thread;
  // These two belong to the board's thread.
  final Ports ports;
  Leftovers leftovers = Leftovers.NONE;

  Board(int number, BoardSpec spec, Optional<Trace> trace) {
    this.number = number;
    this.spec = spec;
    this.thread = new BoardThread(spec.name());
    this.ports = new Ports(spec, trace);
  }

  /** From 1, in the order configured. */
  public int number() {
    return number;
  }

  public BoardSpec spec() {
    return spec;
  }

  public Optional<Holder> holder() {
    return Optional.ofNullable(holder.get());
  }

  /** Empty if somebody holds the board. Otherwise attaching begins at once. */
  public Optional<Lease> lease(String who, DataCache cache, TargetListener listener) {
    boolean free = holder.compareAndSet(null, new Holder(who, Instant.now()));
    return free ? Optional.of(Lease.begin(this, cache, listener)) : Optional.empty();
  }

  /** A sentence for whoever was refused the board. */
  public String whyTaken() {
    return holder()
        .map(
            now ->
                "Board %s has been held by %s since %s."
                    .formatted(spec.name(), now.who(), now.since().truncatedTo(ChronoUnit.SECONDS)))
        .orElse("Board " + spec.name() + " was in use.");
  }

  void free() {
    holder.set(null);
  }
}
