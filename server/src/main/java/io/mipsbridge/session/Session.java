package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.lab.Usage;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.rsp.Client;
import io.mipsbridge.rsp.Conversation;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import io.mipsbridge.target.TargetListener;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection. All that it negotiates or sets lives here, and is used on its event loop. */
public final class Session implements Conversation {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final int SIGHUP = 1;

  private final Client client;
  private final SessionOptions options;
  private final DataCache cache;
  private final GdbConsole console;
  private final Negotiation negotiation;
  private final Inferiors inferiors;
  private final Programs programs;
  private final AllStop allStop;
  private final SessionMeter meter;
  private final ErrorReplies errors = new ErrorReplies(this);
  private volatile String name;
  private RunMode mode;

  private ThreadId resumeThread = ThreadId.ANY;
  private @Nullable CompletableFuture<?> firstAttach;
  private Runnable afterReply = () -> {};

  private String document = "";
  private long lastReplyAt = System.nanoTime();

  public Session(Client client, SessionOptions options) {
    this.client = client;
    this.options = options;
    this.name = client.address();
    this.cache = options.cache().newCache();
    this.console = new GdbConsole(client);
    this.negotiation = new Negotiation(options);
    this.inferiors = new Inferiors(this, options.boards());
    this.programs =
        new Programs(
            new FileStore(options.images(), options.uploadSpace().newShare()),
            options.programMemory().newShare());
    this.allStop = new AllStop(this);
    this.mode = allStop;
    this.meter = new SessionMeter(options.observer(), cache);
  }

  @Override
  public CompletableFuture<?> command(String text) {
    long arrival = System.nanoTime();
    allStop.pausedFor(Duration.ofNanos(arrival - lastReplyAt));
    Optional<PacketTable.Entry> found =
        PacketTable.find(text).filter(entry -> negotiation.allows(entry.name()));
    if (found.isEmpty()) {
      client.send(Handler.UNSUPPORTED);
      meter.served("other", arrival, false);
      return CompletableFuture.completedFuture(this);
    }
    PacketTable.Entry entry = found.get();
    negotiation.gPacket().saw(entry.name());
    client.keepWaiting(true);
    CompletableFuture<?> ready =
        entry.needs() == PacketTable.Needs.BOARD
            ? attachUnasked()
            : CompletableFuture.completedFuture(this);
    return ready
        .thenCompose(
            done ->
                entry.handler().handle(this, new Arguments(text.substring(entry.name().length()))))
        .whenCompleteAsync(
            (reply, failure) -> {
              finish(entry, failure == null ? reply : Optional.empty(), failure);
              meter.served(entry.name(), arrival, failure != null);
            },
            client.loop());
  }

  /**
   * Takes a board for a client that will not ask for one: any under {@code target remote}, and the
   * only one under {@code extended-remote}. Never before a packet, so a port scan touches nothing.
   */
  CompletableFuture<?> attachUnasked() {
    if (firstAttach == null) {
      boolean choice = inferiors.boards().size() > 1;
      if (job().isPresent() || (choice && negotiation.extended())) {
        return CompletableFuture.completedFuture(this);
      }
      firstAttach =
          inferiors
              .attachFirst(inferiors.candidates(), board -> Optional.empty())
              .thenAccept(
                  inferior -> {
                    if (choice) {
                      console.notice(
                          "This is board " + inferior.pid() + ", " + inferior.name() + ".");
                    }
                  })
              .exceptionallyCompose(
                  failure ->
                      CompletableFuture.failedFuture(
                          new BoardLostException(Failures.of(failure).getMessage())));
    }
    return firstAttach;
  }

  private void finish(
      PacketTable.Entry entry, Optional<String> reply, @Nullable Throwable failure) {
    client.keepWaiting(false);
    if (failure != null) {
      errors.send(entry, Failures.of(failure));
    } else {
      console.close();
      reply.ifPresent(client::send);
    }
    lastReplyAt = System.nanoTime();
    afterReply.run();
    afterReply = () -> {};
  }

  /**
   * Words an event for gdb. Under {@code extended-remote} a process that has ended frees its board.
   */
  String stopReply(Inferior inferior, Event event) {
    if (event instanceof Event.Failed failed) {
      errors.remember(failed.cause().getMessage());
      listenerFor(inferior.lease().board()).notice(errors.last());
      return stopReply(
          inferior,
          new Event.Ended(
              failed.cause() instanceof RefusedException
                  ? Outcome.HALTED
                  : new Outcome.Terminated(SIGHUP),
              ""));
    }
    Event.Ended ended = (Event.Ended) event;
    if (Outcome.isEnd(ended.outcome()) && negotiation.extended()) {
      var unused = inferiors.release(inferior);
    }
    return ended.reply(inferior, negotiation);
  }

  void eventOf(Inferior inferior) {
    if (inferiors.holds(inferior)) {
      mode.eventOf(inferior);
    }
  }

  @Override
  public void oversized() {
    errors.remember("a packet may be " + RspServer.MAX_PACKET + " bytes long at most");
    client.send("E01");
  }

  @Override
  public void interrupt() {
    mode.interrupt();
  }

  @Override
  public void caughtUp() {
    console.flush();
  }

  @Override
  public CompletableFuture<?> closed() {
    meter.close();
    job().ifPresent(Job::close);
    client.keepWaiting(false);
    programs.close();
    return inferiors.close();
  }

  /** Replies with what {@code question} makes of the current inferior's target. */
  CompletableFuture<Optional<String>> ask(Function<Target, String> question) {
    return inferiors.current().call(question).thenApply(Optional::of);
  }

  /** As {@link #ask}, for a question that the cache may answer. */
  CompletableFuture<Optional<String>> read(Function<Target, String> question) {
    return ask(
        target -> {
          target.confirmBoard();
          return question.apply(target);
        });
  }

  /** A document that is read in pieces is made once, so that the pieces fit together. */
  String document(QueryPackets.Window window, Supplier<String> maker) {
    if (window.offset() == 0) {
      document = maker.get();
    }
    return document;
  }

  void afterReply(Runnable action) {
    afterReply = action;
  }

  RunMode mode() {
    return mode;
  }

  void setNonStop(boolean on) {
    if (job().isEmpty() && on != mode instanceof NonStop) {
      mode = on ? new NonStop(this) : allStop;
    }
  }

  Optional<Job> job() {
    return mode instanceof Job job ? Optional.of(job) : Optional.empty();
  }

  void become(Job job, String who) {
    mode = job;
    console.speakAside(job);
    name = who + " at " + client.address();
    negotiation.beginJob();
  }

  SessionOptions options() {
    return options;
  }

  /** The thread that {@code c} and {@code s} mean. */
  ThreadId resumeThread() {
    return resumeThread;
  }

  void setResumeThread(ThreadId id) {
    resumeThread = id;
  }

  String name() {
    return name;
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

  Negotiation negotiation() {
    return negotiation;
  }

  Inferiors inferiors() {
    return inferiors;
  }

  Programs programs() {
    return programs;
  }

  String lastError() {
    return errors.last();
  }

  /** Any thread may call this. */
  Lease.Terms termsFor(Board board, BoardSpec settings, boolean resetFirst) {
    return new Lease.Terms(name, settings, cache, listenerFor(board), resetFirst);
  }

  private TargetListener listenerFor(Board board) {
    String prefix = inferiors.boards().size() > 1 ? board.name() + ": " : "";
    return new TargetListener() {
      @Override
      public void programOutput(byte[] bytes) {
        client.onLoop(() -> console.output(bytes));
      }

      @Override
      public void programLoaded(Optional<Image> image) {
        image.ifPresent(any -> board.usage().increment(Usage.Count.LOADS));
        client.onLoop(() -> programs.loaded(image, board));
      }

      @Override
      public boolean mayKeepWrites(long bytes) {
        return programs.mayKeepWrites(board, bytes);
      }

      @Override
      public void notice(String text) {
        LOG.info("{}: board {}: {}", name, board.name(), text);
        client.onLoop(() -> console.notice(job().isPresent() ? text : prefix + text));
      }
    };
  }
}
