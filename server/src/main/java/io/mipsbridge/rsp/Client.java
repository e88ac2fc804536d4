package io.mipsbridge.rsp;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The far end of one connection, as a session sees it. Used on its event loop. */
public final class Client {
  // gdb gives up after three waits of 2 s, but any byte restarts the wait.
  private static final long KEEP_ALIVE_MILLIS = 500;

  private final Channel channel;
  private @Nullable Future<?> keepAlive;
  private @Nullable IdleStateHandler silence;
  private boolean filling = true;

  Client(Channel channel) {
    this.channel = channel;
  }

  /** The connection's event loop, which must never wait for a board. */
  public Executor loop() {
    return channel.eventLoop();
  }

  /** Runs {@code task} on the event loop: at once if this is it. Any thread may call this. */
  public void onLoop(Runnable task) {
    if (channel.eventLoop().inEventLoop()) {
      task.run();
    } else {
      channel.eventLoop().execute(task);
    }
  }

  /** Runs {@code task} on the event loop after a while, unless the result is run first. */
  public Runnable after(Duration delay, Runnable task) {
    Future<?> scheduled = channel.eventLoop().schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    return () -> scheduled.cancel(false);
  }

  /**
   * Runs {@code action} whenever the client, not waiting for a reply, sends nothing for so long.
   */
  public void afterSilenceOf(Duration limit, Runnable action) {
    if (silence == null) {
      silence =
          new IdleStateHandler(limit.toMillis(), 0, 0, TimeUnit.MILLISECONDS) {
            @Override
            protected void channelIdle(ChannelHandlerContext context, IdleStateEvent event) {
              if (keepAlive == null) {
                action.run();
              }
            }
          };
      channel.pipeline().addFirst(silence);
    }
  }

  public String address() {
    return channel.remoteAddress() instanceof InetSocketAddress peer
        ? peer.getHostString() + ":" + peer.getPort()
        : "local";
  }

  public void send(String packet) {
    write(new Outbound.Packet(packet));
  }

  public void sendNotification(String packet) {
    write(new Outbound.Notification(packet));
  }

  public void stopAcknowledging() {
    write(new Outbound.StopAcknowledging());
  }

  /** False while the client has left much of our output unread. */
  public boolean keepsUp() {
    return channel.isWritable();
  }

  /** While on, the client is kept from timing out. */
  public void keepWaiting(boolean on) {
    if (keepAlive != null) {
      keepAlive.cancel(false);
    }
    if (silence != null) {
      silence.resetReadTimeout();
    }
    keepAlive =
        on
            ? channel
                .eventLoop()
                .scheduleAtFixedRate(
                    this::showLife, KEEP_ALIVE_MILLIS, KEEP_ALIVE_MILLIS, TimeUnit.MILLISECONDS)
            : null;
  }

  /** For a client that takes a byte between packets for a broken reply. */
  public void neverFill() {
    filling = false;
  }

  private void showLife() {
    if (filling && keepsUp()) {
      write(new Outbound.Bare("\0"));
    }
  }

  /** Closes without waiting for a client that may not be reading. */
  public void abort() {
    var unused = channel.close();
  }

  /** Closes once all that was sent has left. */
  public void close() {
    var unused =
        channel.writeAndFlush(new Outbound.Bare("")).addListener(ChannelFutureListener.CLOSE);
  }

  private void write(Outbound message) {
    var unused = channel.writeAndFlush(message);
  }
}
