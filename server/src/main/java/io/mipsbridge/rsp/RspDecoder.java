package io.mipsbridge.rsp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Turns a client's bytes into {@link Inbound} messages. */
public final class RspDecoder extends ByteToMessageDecoder {
  private enum State {
    FIRST_BYTE,
    BETWEEN_PACKETS,
    BODY,
    ESCAPE,
    CHECKSUM_HIGH,
    CHECKSUM_LOW,
    FOREIGN
  }

  private static final int TLS_HANDSHAKE = 0x16;

  private final int maxLength;
  private final boolean takesNotifications;
  private StringBuilder body = new StringBuilder();
  private State state = State.FIRST_BYTE;
  private boolean oversized;
  private boolean notification;
  private int sum;
  private int checksumHigh;

  public RspDecoder(int maxLength) {
    this(maxLength, false);
  }

  private RspDecoder(int maxLength, boolean takesNotifications) {
    this.maxLength = maxLength;
    this.takesNotifications = takesNotifications;
  }

  /** For a client: what a server sends may also be a notification. */
  public static RspDecoder forReplies(int maxLength) {
    return new RspDecoder(maxLength, true);
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    while (in.isReadable() && out.isEmpty()) {
      int value = in.readUnsignedByte();
      state =
          switch (state) {
            case FIRST_BYTE -> firstByte(context, value, out);
            case BETWEEN_PACKETS -> betweenPackets(value, out);
            case BODY -> body(value);
            case ESCAPE -> value == '#' ? State.CHECKSUM_HIGH : append(value, value ^ 0x20);
            case CHECKSUM_HIGH -> checksumHigh(value);
            case CHECKSUM_LOW -> checksumLow(value, out);
            case FOREIGN -> State.FOREIGN;
          };
    }
  }

  // A web page can make a browser post to a local port, with packets in the body.
  private State firstByte(ChannelHandlerContext context, int value, List<Object> out) {
    if (Character.isLetter(value) || value == TLS_HANDSHAKE) {
      var unused = context.close();
      return State.FOREIGN;
    }
    return betweenPackets(value, out);
  }

  private State betweenPackets(int value, List<Object> out) {
    if (value == '-') {
      out.add(new Inbound.Nak());
    } else if (value == 3) {
      out.add(new Inbound.Interrupt());
    }
    return value == '$' || (value == '%' && takesNotifications)
        ? begin(value)
        : State.BETWEEN_PACKETS;
  }

  private State begin(int start) {
    notification = start == '%';
    body = new StringBuilder();
    oversized = false;
    sum = 0;
    return State.BODY;
  }

  private State body(int value) {
    return switch (value) {
      case '$' -> begin(value);
      case '#' -> State.CHECKSUM_HIGH;
      case '}' -> {
        sum += value;
        yield State.ESCAPE;
      }
      default -> append(value, value);
    };
  }

  private State append(int sent, int meant) {
    sum += sent;
    oversized |= body.length() == maxLength;
    if (!oversized) {
      body.append((char) meant);
    }
    return State.BODY;
  }

  private State checksumHigh(int value) {
    checksumHigh = Character.digit(value, 16);
    return State.CHECKSUM_LOW;
  }

  private State checksumLow(int value, List<Object> out) {
    if ((checksumHigh << 4 | Character.digit(value, 16)) != (sum & 0xff)) {
      out.add(new Inbound.Damaged());
    } else if (notification && !oversized) {
      out.add(new Inbound.Notification(body.toString()));
    } else {
      out.add(oversized ? new Inbound.Oversized() : new Inbound.Command(body.toString()));
    }
    return State.BETWEEN_PACKETS;
  }
}
