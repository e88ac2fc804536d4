package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.terminal.Terminal;

/** Sequence numbers, acknowledgements and retransmission, which goes on for ever. */
final class PacketLink {
  private static final int SEQUENCE_NUMBERS = 64;

  private final FrameCodec codec;
  private int nextToSend;
  private int nextToReceive;
  private boolean owesAnswer;

  PacketLink(Terminal host) {
    codec = new FrameCodec(host);
  }

  /** Returns once the text is acknowledged. Requests that come before that are lost. */
  void send(String text) {
    int following = (nextToSend + 1) % SEQUENCE_NUMBERS;
    codec.sendData(nextToSend, text);
    for (Frame frame = codec.receive(false);
        !frame.equals(new Frame.Acknowledgement(following));
        frame = codec.receive(false)) {
      boolean timedOut = frame instanceof Frame.TimedOut;
      if (timedOut && owesAnswer) {
        codec.sendAcknowledgement(nextToReceive);
      }
      if (timedOut || frame.equals(new Frame.Acknowledgement(nextToSend))) {
        codec.sendData(nextToSend, text);
      }
    }
    nextToSend = following;
    owesAnswer = false;
  }

  /** A sound packet with the wrong number gets no answer at all. */
  String receive() {
    while (true) {
      Frame frame = codec.receive(true);
      if (frame instanceof Frame.Data data && data.sequence() == nextToReceive) {
        nextToReceive = (nextToReceive + 1) % SEQUENCE_NUMBERS;
        codec.sendAcknowledgement(nextToReceive);
        owesAnswer = true;
        return data.text();
      }
      if (frame instanceof Frame.Damaged || frame instanceof Frame.TimedOut) {
        codec.sendAcknowledgement(nextToReceive);
      }
    }
  }
}
