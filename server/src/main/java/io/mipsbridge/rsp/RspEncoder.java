package io.mipsbridge.rsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToByteEncoder;
import java.util.HexFormat;

/** Turns {@link Outbound} messages into bytes. */
public final class RspEncoder extends MessageToByteEncoder<Outbound> {
  public RspEncoder() {
    super(Outbound.class);
  }

  @Override
  protected void encode(ChannelHandlerContext context, Outbound message, ByteBuf out) {
    if (message instanceof Outbound.Packet packet) {
      out.writeCharSequence("$" + frame(packet.text()), ISO_8859_1);
    } else if (message instanceof Outbound.Notification notification) {
      out.writeCharSequence("%" + frame(notification.text()), ISO_8859_1);
    } else if (message instanceof Outbound.Bare bare) {
      out.writeCharSequence(bare.text(), ISO_8859_1);
    }
  }

  private static CharSequence frame(String text) {
    StringBuilder body = new StringBuilder(text.length() + 4);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '$' || c == '#' || c == '}' || c == '*') {
        body.append('}').append((char) (c ^ 0x20));
      } else {
        body.append(c);
      }
    }
    return body + "#" + HexFormat.of().toHexDigits((byte) body.chars().sum());
  }
}
