package io.mipsbridge.rsp;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.local.LocalChannel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketAddress;

/** Joins a pair of streams to an in-process channel, so that they need no pipeline of their own. */
final class StreamPump extends SimpleChannelInboundHandler<ByteBuf> {
  private final OutputStream out;

  private StreamPump(OutputStream out) {
    super(ByteBuf.class);
    this.out = out;
  }

  static void run(EventLoopGroup loop, SocketAddress server, InputStream in, OutputStream out) {
    Channel channel =
        new Bootstrap()
            .group(loop)
            .channel(LocalChannel.class)
            .handler(new StreamPump(out))
            .connect(server)
            .syncUninterruptibly()
            .channel();
    Thread reader = new Thread(() -> copy(in, channel), "stdin");
    reader.setDaemon(true);
    reader.start();
    channel.closeFuture().awaitUninterruptibly();
  }

  private static void copy(InputStream in, Channel channel) {
    byte[] buffer = new byte[8192];
    try {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        channel.writeAndFlush(Unpooled.copiedBuffer(buffer, 0, count)).awaitUninterruptibly();
      }
    } catch (IOException brokenPipe) {
      // The same as the end of input.
    }
    var unused = channel.close();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) throws IOException {
    bytes.readBytes(out, bytes.readableBytes());
    out.flush();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }
}
