package io.mipsbridge.rsp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalIoHandler;
import io.netty.channel.local.LocalServerChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts clients: over TCP, from this process, or on a pair of streams. */
public final class RspServer implements AutoCloseable {
  /** The longest packet that is taken. Large, so that gdb sends a section in one piece. */
  public static final int MAX_PACKET = 0x40000;

  private static final Logger LOG = LoggerFactory.getLogger(RspServer.class);
  private static final Duration CLEAN_UP_TIME = Duration.ofSeconds(20);

  private final Optional<WireTap.Observer> tap;
  private final Listeners listeners;
  private final Map<Channel, CompletableFuture<Object>> connections = new ConcurrentHashMap<>();

  public RspServer(ListenRule rule, Optional<WireTap.Observer> tap) {
    this.tap = tap;
    this.listeners = new Listeners("rsp", rule);
  }

  /** Returns the port that was bound. */
  public int listen(int port, Function<Client, Conversation> conversations) throws IOException {
    return listeners.listen(port, channel -> converse(channel, conversations));
  }

  /** As {@link #listen}, under the same rule and limit, for a port that carries plain bytes. */
  public int listenAsTerminal(int port, TerminalEnd board) throws IOException {
    return listeners.listen(
        port, channel -> channel.pipeline().addLast(new TerminalHandler(board)));
  }

  /** The event loop of the TCP connections. */
  public Executor loop() {
    return listeners.loop();
  }

  /** Opens no port: the result is for a {@code LocalChannel} on a {@link #newLocalLoop}. */
  public SocketAddress listenInProcess(Function<Client, Conversation> conversations) {
    return new ServerBootstrap()
        .group(newLocalLoop("rsp-local"))
        .channel(LocalServerChannel.class)
        .childHandler(
            new ChannelInitializer<>() {
              @Override
              protected void initChannel(Channel channel) {
                converse(channel, conversations);
              }
            })
        .bind(LocalAddress.ANY)
        .syncUninterruptibly()
        .channel()
        .localAddress();
  }

  /** An event loop for channels within this process. */
  public static EventLoopGroup newLocalLoop(String name) {
    return new MultiThreadIoEventLoopGroup(
        1, new DefaultThreadFactory(name, true), LocalIoHandler.newFactory());
  }

  /** Serves one client on these streams, and returns when either side has ended. */
  public void serve(
      InputStream in, OutputStream out, Function<Client, Conversation> conversations) {
    StreamPump.run(newLocalLoop("stdio"), listenInProcess(conversations), in, out);
  }

  private void converse(Channel channel, Function<Client, Conversation> conversations) {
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

  /** Ends every connection, and waits until each has given its board back. */
  @Override
  public void close() {
    listeners.stopListening();
    CompletableFuture<?>[] endings = connections.values().toArray(CompletableFuture<?>[]::new);
    connections.keySet().forEach(channel -> channel.close().awaitUninterruptibly());
    CompletableFuture.allOf(endings)
        .completeOnTimeout(null, CLEAN_UP_TIME.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    if (!Arrays.stream(endings).allMatch(CompletableFuture::isDone)) {
      LOG.warn(
          "Not every board was tidied up within {} s. The next start applies the journal.",
          CLEAN_UP_TIME.toSeconds());
    }
    listeners.close();
  }
}
