package io.mipsbridge.rsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Carries one board's console both ways on a plain TCP connection. */
final class TerminalHandler extends SimpleChannelInboundHandler<ByteBuf> {
  private static final long RETRY_MILLIS = 20;
  // A web page can make a browser post to a local port, and the body would be typed.
  private static final Pattern HTTP_OR_TLS =
      Pattern.compile("(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|CONNECT) [/*]|\\x16\\x03");

  private final TerminalEnd console;
  private Runnable stopWatching = () -> {};
  private String waiting = "";
  private boolean hasRead;
  private boolean refusing;
  private final AtomicLong dropped = new AtomicLong();

  TerminalHandler(TerminalEnd console) {
    this.console = console;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    // A client that has sent all that it has may still want the answer.
    context.channel().config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    stopWatching = console.watch().apply(bytes -> show(context.channel(), bytes));
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    stopWatching.run();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
    if (!hasRead && HTTP_OR_TLS.matcher(bytes.toString(ISO_8859_1)).lookingAt()) {
      var unused = context.close();
    }
    hasRead = true;
    if (context.channel().isOpen()) {
      boolean idle = waiting.isEmpty();
      waiting += bytes.toString(ISO_8859_1);
      if (idle) {
        type(context.channel());
      }
    }
  }

  private void type(Channel channel) {
    OptionalInt taken = console.type().apply(waiting.getBytes(ISO_8859_1));
    if (taken.isEmpty() && !refusing) {
      say(channel, "no gdb holds this board, so what is typed is dropped.");
    }
    refusing = taken.isEmpty();
    waiting = waiting.substring(taken.orElse(waiting.length()));
    channel.config().setAutoRead(waiting.isEmpty());
    if (!waiting.isEmpty()) {
      var unused =
          channel.eventLoop().schedule(() -> type(channel), RETRY_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void show(Channel channel, byte[] bytes) {
    if (!channel.isWritable()) {
      dropped.addAndGet(bytes.length);
      return;
    }
    long missed = dropped.getAndSet(0);
    if (missed > 0) {
      say(channel, missed + " bytes of output were dropped.");
    }
    var unused = channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
  }

  private static void say(Channel channel, String text) {
    var unused =
        channel.writeAndFlush(
            Unpooled.copiedBuffer("\r\nmipsbridge: " + text + "\r\n", ISO_8859_1));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }
}
