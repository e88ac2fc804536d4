package io.mipsbridge.session;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.rsp.Client;
import io.mipsbridge.rsp.Conversation;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.target.Target;
import io.mipsbridge.target.TargetListener;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection. All that it negotiates or sets lives here, and is used on its event loop. */
public final class Session implements Conversation {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  // A client that resumes by itself does so sooner than this; a person does not.
  private static final Duration INTERRUPT_SHELF_LIFE = Duration.ofMillis(300);

  private final Client client;
  private final Lab lab;
  private final DataCache cache;
  private final GdbConsole console;
  private final String name;
  private Set<String> offered = Set.of();
  private @Nullable Inferior inferior;
  private CompletableFuture<?> lastRelease = CompletableFuture.completedFuture(this);
  private boolean detached;
  private String lastError = "No error so far.";
  private Deadline interruptExpires = Deadline.in(Duration.ZERO);

  public Session(Client client, Lab lab, DataCache cache) {
    this.client = client;
    this.lab = lab;
    this.cache = cache;
    this.console = new GdbConsole(client);
    this.name = client.address();
  }

  @Override
  public CompletableFuture<?> command(String text) {
    if (inferior != null && interruptExpires.passed()) {
      inferior.lease().interrupts().withdraw();
    }
    Optional<PacketTable.Entry> entry = PacketTable.find(text);
    if (entry.isEmpty()) {
      client.send(Handler.UNSUPPORTED);
      return CompletableFuture.completedFuture(this);
    }
    client.keepWaiting(true);
    return CompletableFuture.completedFuture(
            new Arguments(text.substring(entry.get().name().length())))
        .thenCompose(arguments -> entry.get().handler().handle(this, arguments))
        .handleAsync((reply, failure) -> finish(entry.get(), reply, failure), client.loop());
  }

  private Session finish(
      PacketTable.Entry entry, @Nullable Optional<String> reply, @Nullable Throwable failure) {
    client.keepWaiting(false);
    if (failure != null) {
      fail(
          entry,
          failure instanceof CompletionException && failure.getCause() != null
              ? failure.getCause()
              : failure);
    } else {
      console.close();
      requireNonNull(reply).ifPresent(client::send);
    }
    interruptExpires = Deadline.in(INTERRUPT_SHELF_LIFE);
    return this;
  }

  /** The one place where errors become replies. */
  private void fail(PacketTable.Entry entry, Throwable failure) {
    boolean goesOn = failure instanceof RefusedException || failure instanceof ConfigException;
    lastError =
        goesOn || failure instanceof MonitorException
            ? String.valueOf(failure.getMessage())
            : "A fault in the bridge: " + failure;
    if (!goesOn && !(failure instanceof MonitorException)) {
      LOG.error("{}: a fault in the bridge", name, failure);
    } else if (!goesOn || !Set.of("m", "x").contains(entry.name())) {
      // gdb reads through bad pointers as a matter of course.
      LOG.warn("{}: {}", name, lastError);
    }
    if (entry.errors() == PacketTable.Errors.CONSOLE) {
      console.open();
      console.notice(lastError);
    }
    console.close();
    client.send(
        entry.errors() == PacketTable.Errors.TEXT
            ? "E." + lastError.replaceAll("[^ -~]|[$#}*]", "?")
            : "E01");
    if (!goesOn) {
      client.close();
    }
  }

  @Override
  public void oversized() {
    lastError = "a packet may be " + RspServer.MAX_PACKET + " bytes long at most";
    client.send("E01");
  }

  // One that crosses a stop reply is kept for the next resume, or a run of steps could not be
  // ended.
  @Override
  public void interrupt() {
    if (inferior != null) {
      inferior.lease().interrupts().request();
    }
  }

  @Override
  public CompletableFuture<?> closed() {
    client.keepWaiting(false);
    return release()
        .exceptionally(
            failure -> {
              LOG.warn(
                  "{}: the board could not be tidied up: {}",
                  name,
                  requireNonNull(failure.getCause()).getMessage());
              return this;
            });
  }

  /** The board is taken at the first packet that needs it, so a port scan touches nothing. */
  Inferior inferior() {
    if (detached) {
      throw new RefusedException("this connection has given its board back");
    }
    if (inferior == null) {
      Lease lease =
          lab.boards().stream()
              .flatMap(board -> board.lease(name, cache, new Listener()).stream())
              .findFirst()
              .orElseThrow(
                  () ->
                      new BoardLostException(
                          lab.boards().stream()
                              .map(Board::whyTaken)
                              .collect(Collectors.joining(" "))));
      LOG.info("{}: has board {}", name, lease.board().spec().name());
      inferior = new Inferior(lease);
    }
    return inferior;
  }

  CompletableFuture<Session> release() {
    if (inferior != null) {
      LOG.info("{}: gives back board {}", name, inferior.lease().board().spec().name());
      lastRelease = inferior.lease().release();
      inferior = null;
      detached = true;
    }
    return lastRelease.thenApply(done -> this);
  }

  /** Replies with what {@code question} makes of the target. */
  CompletableFuture<Optional<String>> ask(Function<Target, String> question) {
    return inferior().lease().call(question).thenApply(Optional::of);
  }

  /** Replies OK once {@code action} has been done to the target. */
  CompletableFuture<Optional<String>> tell(Consumer<Target> action) {
    return ask(
        target -> {
          action.accept(target);
          return Handler.OK;
        });
  }

  void offered(List<String> features) {
    offered = Set.copyOf(features);
  }

  boolean wasOffered(String feature) {
    return offered.contains(feature);
  }

  Client client() {
    return client;
  }

  GdbConsole console() {
    return console;
  }

  DataCache cache() {
    return cache;
  }

  String lastError() {
    return lastError;
  }

  private final class Listener implements TargetListener {
    @Override
    public void programOutput(byte[] bytes) {
      client.loop().execute(() -> console.output(bytes));
    }

    @Override
    public void notice(String text) {
      LOG.info("{}: {}", name, text);
      client.loop().execute(() -> console.notice(text));
    }
  }
}
