package io.mipsbridge.rsp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** TCP listeners that follow a {@link ListenRule}, and share one event loop and one limit. */
public final class Listeners implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);
  private static final int KEEP_ALIVE_PROBES = 3;

  private final ListenRule rule;
  private final EventLoopGroup loop;
  private final VanishedPeers vanished;
  private final List<Channel> bound = new CopyOnWriteArrayList<>();

  // These two belong to the event loop.
  private int open;
  private String lastRefusal = "";

  public Listeners(String name, ListenRule rule) {
    this.rule = rule;
    this.vanished = new VanishedPeers(rule.keepAlive());
    this.loop =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
  }

  /** Returns the port that was bound. {@code admitted} sets up each connection that may stay. */
  public int listen(int port, Consumer<Channel> admitted) throws IOException {
    // As long again in silence before the first probe as all the probes take.
    int step = (int) Math.max(1, rule.keepAlive().toSeconds() / (2 * KEEP_ALIVE_PROBES));
    ChannelFuture binding =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(
                NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), KEEP_ALIVE_PROBES * step)
            .childOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL), step)
            .childOption(
                NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT), KEEP_ALIVE_PROBES)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    admit(channel, admitted);
                  }
                })
            .bind(rule.address(), port)
            .awaitUninterruptibly();
    if (!binding.isSuccess()) {
      throw new IOException(
          "Cannot listen on %s port %d (%s). Choose another port."
              .formatted(rule.address().getHostAddress(), port, binding.cause().getMessage()),
          binding.cause());
    }
    bound.add(binding.channel());
    return ((InetSocketAddress) binding.channel().localAddress()).getPort();
  }

  private void admit(SocketChannel channel, Consumer<Channel> admitted) {
    InetAddress peer = channel.remoteAddress().getAddress();
    if (!rule.peers().test(peer)) {
      refuse(channel, peer.getHostAddress() + ", which no --allow covers");
    } else if (open >= rule.maxConnections()) {
      refuse(
          channel, peer.getHostAddress() + ": " + open + " are open already (--max-connections)");
    } else {
      open++;
      var unused = channel.closeFuture().addListener(closed -> open--);
      vanished.watch(channel);
      admitted.accept(channel);
    }
  }

  // A peer that keeps trying must not fill the log.
  private void refuse(Channel channel, String why) {
    if (!why.equals(lastRefusal)) {
      LOG.warn("Refused a connection from {}", why);
    }
    lastRefusal = why;
    var unused = channel.close();
  }

  Executor loop() {
    return loop;
  }

  /** Accepts no more; connections that are open go on. */
  void stopListening() {
    bound.forEach(listener -> listener.close().awaitUninterruptibly());
  }

  @Override
  public void close() {
    vanished.stop();
    var unused = loop.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }
}
