package io.mipsbridge.run;

import io.mipsbridge.rsp.Inbound;
import io.mipsbridge.rsp.Outbound;
import io.mipsbridge.rsp.RspDecoder;
import io.mipsbridge.rsp.RspEncoder;
import io.mipsbridge.rsp.RspServer;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** The client's end of one RSP connection, for one thread that may block. */
final class Connection implements AutoCloseable {
  /** How long a wait may go without a look at the clock and at signals. */
  static final Duration SLICE = Duration.ofMillis(50);

  // A bridge that is working on a request shows life twice a second.
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);
  private static final int MOST_UNREAD = 1024;

  private final BridgeAddress bridge;
  private final BooleanSupplier cancelled;
  private final EventLoopGroup loop;
  private final ChannelFuture connected;
  private final BlockingQueue<Inbound> unread = new ArrayBlockingQueue<>(MOST_UNREAD);
  private final AtomicBoolean heard = new AtomicBoolean();
  private volatile boolean everHeard;
  private volatile boolean ended;
  private volatile boolean closing;
  // Only time spent listening counts: a client that was suspended must not blame the bridge.
  private Duration silence = Duration.ZERO;

  /** Begins to connect; {@link #awaitOpen} comes next. */
  Connection(BridgeAddress bridge, BooleanSupplier cancelled) {
    this.bridge = bridge;
    this.cancelled = cancelled;
    Bootstrap bootstrap =
        new Bootstrap()
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new Ear(),
                            RspDecoder.forReplies(RspServer.MAX_PACKET),
                            new RspEncoder(),
                            new Inbox());
                  }
                });
    if (bridge instanceof BridgeAddress.Remote remote) {
      loop =
          new MultiThreadIoEventLoopGroup(
              1, new DefaultThreadFactory("job", true), NioIoHandler.newFactory());
      connected =
          bootstrap
              .group(loop)
              .channel(NioSocketChannel.class)
              .connect(remote.host(), remote.port());
    } else {
      loop = RspServer.newLocalLoop("job");
      connected =
          bootstrap
              .group(loop)
              .channel(LocalChannel.class)
              .connect(((BridgeAddress.InProcess) bridge).address());
    }
  }

  void awaitOpen() throws Abort {
    while (!connected.awaitUninterruptibly(SLICE.toMillis())) {
      waitedInVain();
    }
    Throwable failure = connected.cause();
    if (failure != null) {
      requireWanted();
      String why =
          failure instanceof UnknownHostException
              ? "the host is unknown"
              : Objects.requireNonNullElse(failure.getCause(), failure).getMessage();
      throw new Abort("cannot connect to " + bridge + ": " + why);
    }
  }

  void send(Outbound message) {
    var unused = connected.channel().writeAndFlush(message);
  }

  /** The next packet or notification, if one comes within a {@link #SLICE}. */
  Optional<Inbound> poll() throws Abort {
    requireWanted();
    boolean over = ended;
    Inbound message;
    try {
      message = unread.poll(over ? 0 : SLICE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cancellation();
    }
    if (message instanceof Inbound.Command || message instanceof Inbound.Notification) {
      return Optional.of(message);
    }
    if (message != null) {
      throw new Abort(bridge + " sent a damaged packet");
    }
    if (over) {
      requireWanted();
      throw new Abort(
          bridge
              + " closed the connection"
              + (everHeard ? "" : " at once; check its --allow and --max-connections"));
    }
    waitedInVain();
    return Optional.empty();
  }

  private void waitedInVain() throws Abort {
    requireWanted();
    silence = heard.getAndSet(false) ? Duration.ZERO : silence.plus(SLICE);
    // A bridge in this process cannot die by itself, though a busy machine can starve it.
    if (bridge instanceof BridgeAddress.Remote && silence.compareTo(LONGEST_SILENCE) >= 0) {
      throw new Abort(bridge + " has not answered for " + Text.time(LONGEST_SILENCE));
    }
  }

  private void requireWanted() throws Abort {
    if (cancelled.getAsBoolean()) {
      throw cancellation();
    }
  }

  private static Abort cancellation() {
    return new Abort(Verdict.cancelled("the run was ended by a signal"));
  }

  @Override
  public void close() {
    closing = true;
    connected.channel().close().awaitUninterruptibly(SLICE.toMillis());
    var unused = loop.shutdownGracefully(1, 2, TimeUnit.SECONDS);
  }

  /** Keep-alives are bytes outside packets, which the decoder drops. */
  private final class Ear extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
      heard.set(true);
      everHeard = true;
      context.fireChannelRead(bytes);
    }
  }

  private final class Inbox extends SimpleChannelInboundHandler<Inbound> {
    Inbox() {
      super(Inbound.class);
    }

    // The loop is this connection's own, so waiting here holds back only the sender.
    @Override
    protected void channelRead0(ChannelHandlerContext context, Inbound message)
        throws InterruptedException {
      boolean taken = false;
      while (!taken && !closing) {
        taken = unread.offer(message, SLICE.toMillis(), TimeUnit.MILLISECONDS);
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      ended = true;
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      var unused = context.close();
    }
  }
}
