package io.mipsbridge.rsp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalIoHandler;
import io.netty.channel.local.LocalServerChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Accepts clients, over TCP or on a pair of streams. */
public final class RspServer implements AutoCloseable {
  /** The longest packet that is taken. Large, so that gdb sends a section in one piece. */
  public static final int MAX_PACKET = 0x40000;

  private static final Duration CLEAN_UP_TIME = Duration.ofSeconds(20);

  private final Optional<WireTap.Observer> tap;
  private final List<Channel> listeners = new CopyOnWriteArrayList<>();
  private final Map<Channel, CompletableFuture<Object>> connections = new ConcurrentHashMap<>();
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("rsp", true), NioIoHandler.newFactory());

  public RspServer(Optional<WireTap.Observer> tap) {
    this.tap = tap;
  }

  /** Returns the port that was bound. */
  public int listen(InetSocketAddress address, Function<Client, Conversation> conversations)
      throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childHandler(pipeline(conversations))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    listeners.add(bound.channel());
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /** Serves one client on these streams, and returns when either side has ended. */
  public void serve(
      InputStream in, OutputStream out, Function<Client, Conversation> conversations) {
    EventLoopGroup local =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("stdio", true), LocalIoHandler.newFactory());
    Channel listener =
        new ServerBootstrap()
            .group(local)
            .channel(LocalServerChannel.class)
            .childHandler(pipeline(conversations))
            .bind(LocalAddress.ANY)
            .syncUninterruptibly()
            .channel();
    listeners.add(listener);
    StreamPump.run(local, listener.localAddress(), in, out);
  }

  private ChannelInitializer<Channel> pipeline(Function<Client, Conversation> conversations) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        CompletableFuture<Object> finished = new CompletableFuture<>();
        connections.put(channel, finished);
        var unused = finished.thenRun(() -> connections.remove(channel));
        tap.ifPresent(observer -> channel.pipeline().addLast(new WireTap(observer)));
        channel
            .pipeline()
            .addLast(
                new RspDecoder(MAX_PACKET),
                new RspEncoder(),
                new Acknowledger(),
                new Dispatcher(conversations.apply(new Client(channel)), finished));
      }
    };
  }

  /** Ends every connection, and waits until each has given its board back. */
  @Override
  public void close() {
    listeners.forEach(listener -> listener.close().awaitUninterruptibly());
    CompletableFuture<?>[] endings = connections.values().toArray(CompletableFuture<?>[]::new);
    connections.keySet().forEach(channel -> channel.close().awaitUninterruptibly());
    CompletableFuture.allOf(endings)
        .completeOnTimeout(null, CLEAN_UP_TIME.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    var unused = loop.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }
}
