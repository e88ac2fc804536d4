package io.mipsbridge.rsp;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.jspecify.annotations.Nullable;

/** Answers packets with + and -, and repeats ours when asked, until told to stop. */
public final class Acknowledger extends ChannelDuplexHandler {
  private boolean acknowledging = true;
  private Outbound.@Nullable Packet lastSent;

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof Inbound.Damaged) {
      answer(context, new Outbound.Bare("-"));
    } else if (message instanceof Inbound.Nak) {
      answer(context, lastSent);
    } else {
      if (!(message instanceof Inbound.Interrupt || message instanceof Inbound.Notification)) {
        answer(context, new Outbound.Bare("+"));
      }
      context.fireChannelRead(message);
    }
  }

  private void answer(ChannelHandlerContext context, @Nullable Outbound answer) {
    if (acknowledging && answer != null && context.channel().isWritable()) {
      var unused = context.writeAndFlush(answer);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof Outbound.Packet packet) {
      lastSent = packet;
    }
    acknowledging &= !(message instanceof Outbound.StopAcknowledging);
    var unused = context.write(message, promise);
  }
}
