package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.terminal.Terminal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Packets to and from characters. Escapes are not decoded, as in the recorded firmware. */
final class FrameCodec {
  private static final char SYN = 0x16;
  private static final char BIAS = '@';
  private static final int ACKNOWLEDGEMENT = 0x20;
  private static final int HEADER = 3;
  private static final int TRAILER = 3;
  private static final int LONGEST_TEXT = 79;
  private static final Duration ACKNOWLEDGEMENT_WAIT = Duration.ofSeconds(5);
  private static final Duration REST_OF_REQUEST_WAIT = Duration.ofSeconds(10);

  private final Terminal host;

  FrameCodec(Terminal host) {
    this.host = host;
  }

  void sendData(int sequence, String text) {
    send(0, sequence, text);
  }

  void sendAcknowledgement(int sequence) {
    send(ACKNOWLEDGEMENT, sequence, "");
  }

  private void send(int type, int sequence, String text) {
    String body =
        "" + digit(type | text.length() >> 6) + digit(text.length()) + digit(sequence) + text;
    int sum = body.chars().sum();
    host.print(SYN + body + digit(sum >> 12) + digit(sum >> 6) + digit(sum));
  }

  private static char digit(int value) {
    return (char) (BIAS + (value & 0x3f));
  }

  /** Waits for ever for a request to begin, but not for its rest nor for an acknowledgement. */
  Frame receive(boolean wantsRequest) {
    Duration patience = wantsRequest ? REST_OF_REQUEST_WAIT : ACKNOWLEDGEMENT_WAIT;
    StringBuilder packet = null;
    while (true) {
      if ((packet != null || !wantsRequest) && !host.awaitInput(patience)) {
        return new Frame.TimedOut();
      }
      char character = host.read();
      if (character == SYN) {
        packet = new StringBuilder();
      } else if (packet != null) {
        Frame frame = examine(packet.append(character));
        if (frame != null) {
          return frame;
        }
      }
    }
  }

  /** Returns null while the characters so far are the sound beginning of a packet. */
  private static @Nullable Frame examine(StringBuilder packet) {
    int count = packet.length();
    int length = count < 2 ? 0 : ((packet.charAt(0) & 0x1f) << 6) + packet.charAt(1) - BIAS;
    int end = HEADER + length;
    boolean inText = count > HEADER && count <= end;
    if ((!inText && packet.charAt(count - 1) < BIAS) || length > LONGEST_TEXT) {
      return new Frame.Damaged();
    }
    if (count < end + TRAILER) {
      return null;
    }
    int claimed = packet.substring(end).chars().reduce(0, (sum, c) -> (sum << 6) + c - BIAS);
    if (claimed != packet.substring(0, end).chars().sum()) {
      return new Frame.Damaged();
    }
    int sequence = packet.charAt(2) - BIAS;
    return (packet.charAt(0) & ACKNOWLEDGEMENT) != 0
        ? new Frame.Acknowledgement(sequence)
        : new Frame.Data(sequence, packet.substring(HEADER, end));
  }
}
