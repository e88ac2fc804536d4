package io.mipsbridge.lab;

import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Leftovers;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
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

  /** What a board is doing. */
  public enum State {
    FREE,
    STOPPED,
    RUNNING,
    /** It could not be reached when last tried. It is tried again when it is next wanted. */
    OFFLINE,
    /** As {@link #OFFLINE}, because a job's program could be neither stopped nor reset. */
    OUT_OF_SERVICE;

    /** As users see it. */
    public String word() {
      return wordFor(this);
    }
  }

  /** What the last try to reach a board showed. A {@link State#FREE} one may have had no try. */
  public enum Contact {
    NOT_YET,
    ANSWERS,
    FAILED;

    /** As users see it. */
    public String word() {
      return wordFor(this);
    }
  }

  private record Trouble(State state, String why) {}

  private final int number;
  private final BoardSpec spec;
  private final WaitingLine line;
  private final Usage usage = new Usage();
  private final Terminal terminal = new Terminal();
  private final AtomicReference<@Nullable Trouble> trouble = new AtomicReference<>();
  private volatile @Nullable Holder holder;
  private volatile @Nullable Features features;
  private volatile @Nullable Instant lastReached;
  private volatile OptionalLong lastVainTry = OptionalLong.empty();

  final Host host;
  final BoardThread thread;
  volatile boolean running;

  // These two belong to the board's thread.
  final Ports ports;
  Leftovers leftovers = Leftovers.NONE;

  Board(int number, BoardSpec spec, Host host, WaitingLine line) {
    this.number = number;
    this.spec = spec;
    this.host = host;
    this.line = line;
    this.thread = new BoardThread(name());
    this.ports = new Ports(spec, host.trace());
  }

  private static String wordFor(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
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

  public Usage usage() {
    return usage;
  }

  public Terminal terminal() {
    return terminal;
  }

  /** Whether {@code selector} is its name, its number or one of its tags. */
  public boolean answersTo(String selector) {
    return selector.equals(name())
        || selector.equals(Integer.toString(number))
        || spec.all(BoardKeys.TAGS).contains(selector);
  }

  public Optional<Holder> holder() {
    return Optional.ofNullable(holder);
  }

  public State state() {
    Trouble now = trouble.get();
    if (now != null) {
      return now.state();
    }
    if (holder == null) {
      return State.FREE;
    }
    return running ? State.RUNNING : State.STOPPED;
  }

  public Contact contact() {
    if (trouble.get() != null) {
      return Contact.FAILED;
    }
    return lastReached == null ? Contact.NOT_YET : Contact.ANSWERS;
  }

  /** When the bridge last connected to its monitor, to the second. */
  public Optional<Instant> lastReached() {
    return Optional.ofNullable(lastReached);
  }

  /** Why it is offline or out of service. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble.get()).map(Trouble::why);
  }

  /** Why somebody else cannot have it now, as a clause. */
  public String describe() {
    return "board %s is %s"
        .formatted(
            name(),
            holder()
                .map(other -> "held by " + other)
                .orElseGet(
                    () ->
                        state().word().replace('-', ' ')
                            + trouble().map(why -> ": " + why).orElse("")));
  }

  /** What it turned out to be when it was last reached. */
  public Optional<Features> lastSeen() {
    return Optional.ofNullable(features);
  }

  /** The monitor that was found, or else the one that was named. */
  public String monitor() {
    return lastSeen()
        .map(seen -> seen.dialect().id())
        .orElseGet(() -> spec.text(BoardKeys.MONITOR).orElseThrow());
  }

  public boolean hasReset() {
    return spec.has(BoardKeys.RESET) || spec.isSimulated();
  }

  /** Refuses if somebody holds the board. Otherwise attaching begins at once. */
  public Lease lease(Lease.Terms terms) {
    synchronized (line) {
      if (holder != null) {
        throw new RefusedException(describe());
      }
      holder = new Holder(terms.who(), Instant.now());
      usage.increment(Usage.Count.LEASES);
      return Lease.begin(this, terms);
    }
  }

  void free() {
    synchronized (line) {
      terminal.typeInto(Optional.empty());
      holder = null;
      line.serve();
    }
  }

  /** No job gets it until it has answered again. */
  public void takeOutOfService(String why) {
    trouble.set(new Trouble(State.OUT_OF_SERVICE, why));
  }

  void reached(Features found) {
    features = found;
    lastReached = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    trouble.set(null);
  }

  void failed(String why) {
    trouble.updateAndGet(
        before ->
            before != null && before.state() == State.OUT_OF_SERVICE
                ? before
                : new Trouble(State.OFFLINE, why));
  }

  /** A failure in the middle of a session is no try: the board may well answer a new one. */
  void triedInVain() {
    lastVainTry = OptionalLong.of(System.nanoTime());
  }

  boolean failedSince(long nanoTime) {
    return trouble.get() != null && lastVainTry.stream().anyMatch(time -> time - nanoTime > 0);
  }
}
