package io.mipsbridge.rsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;

/** Shows a connection's bytes to an observer. */
public final class WireTap extends ChannelDuplexHandler {
  /** Sees each run of bytes, a char for each. */
  public interface Observer {
    void saw(boolean fromClient, String bytes);
  }

  private final Observer observer;

  WireTap(Observer observer) {
    this.observer = observer;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    show(true, message);
    context.fireChannelRead(message);
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    show(false, message);
    var unused = context.write(message, promise);
  }

  private void show(boolean fromClient, Object message) {
    if (message instanceof ByteBuf bytes && bytes.isReadable()) {
      observer.saw(fromClient, bytes.toString(ISO_8859_1));
    }
  }
}
