package io.mipsbridge.rsp;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.jspecify.annotations.Nullable;

/** Answers packets with + and -, and repeats ours when asked, until told to stop. */
public final class Acknowledger extends ChannelDuplexHandler {
  private boolean acknowledging = true;
  private Outbound.@Nullable Packet lastSent;
  private boolean greeted;

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof Inbound.Damaged) {
      answer(context, new Outbound.Bare("-"));
    } else if (message instanceof Inbound.Nak) {
      answer(context, lastSent);
    } else if (!isGreetingAgain(message)) {
      if (!(message instanceof Inbound.Interrupt || message instanceof Inbound.Notification)) {
        answer(context, new Outbound.Bare("+"));
      }
      context.fireChannelRead(message);
    }
  }

  // gdb repeats its first packet every 2 s to a bridge that is still starting. Were each answered,
  // it would be a reply behind for good.
  private boolean isGreetingAgain(Object message) {
    boolean greeting =
        lastSent == null
            && message instanceof Inbound.Command command
            && command.text().startsWith("qSupported");
    boolean again = greeting && greeted;
    greeted |= greeting;
    return again;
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
