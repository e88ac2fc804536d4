package io.mipsbridge.monitor.packet;

/** Splits a board's bytes into packets and the text between them. */
public final class PacketDecoder {
  /** Receives each byte exactly once, in one of three forms. */
  public interface Sink {
    /** A packet whose checksum is right. */
    void packet(Packet packet);

    /** A byte outside any packet. */
    void text(int value);

    /** Bytes that began with SYN and were no packet: line damage, or the program's own output. */
    void broken(String bytes);
  }

  private enum State {
    TEXT,
    HEADER,
    DATA,
    ESCAPE,
    CHECKSUM
  }

  private final Sink sink;
  private final StringBuilder raw = new StringBuilder();
  private final StringBuilder data = new StringBuilder();
  private State state = State.TEXT;
  private int digits;
  private int header;
  private int checksum;
  private int sum;

  /** A decoder that starts between packets. */
  public PacketDecoder(Sink sink) {
    this.sink = sink;
  }

  /** Returns whether a packet has begun and not ended. */
  public boolean insidePacket() {
    return state != State.TEXT;
  }

  /** Returns the bytes of the packet that has begun, if one has. */
  public String unfinished() {
    return insidePacket() ? raw.toString() : "";
  }

  /** Gives up on a packet that has begun. */
  public void abandon() {
    if (insidePacket()) {
      state = broken();
    }
  }

  /** Takes the next byte, from 0 to 255. */
  public void accept(int value) {
    if (value == Packet.SYN) {
      abandon();
      raw.setLength(0);
      data.setLength(0);
      digits = 0;
      header = 0;
      checksum = 0;
      sum = 0;
      raw.append((char) value);
      state = State.HEADER;
      return;
    }
    if (insidePacket()) {
      raw.append((char) value);
    }
    state =
        switch (state) {
          case TEXT -> text(value);
          case HEADER -> header(value);
          case DATA -> value == Packet.DLE ? State.ESCAPE : data(value);
          case ESCAPE -> escape(value);
          case CHECKSUM -> checksum(value);
        };
  }

  private State text(int value) {
    sink.text(value);
    return State.TEXT;
  }

  private State header(int value) {
    if (!isDigit(value)) {
      return broken();
    }
    header = header << 6 | (value - 0x40);
    sum += value;
    if (++digits < 3) {
      return State.HEADER;
    }
    digits = 0;
    if (length() > (isAck() ? 0 : Packet.MAX_LENGTH)) {
      return broken();
    }
    return length() == 0 ? State.CHECKSUM : State.DATA;
  }

  private State escape(int value) {
    int escape = Packet.ESCAPES.indexOf(value);
    return escape < 0 ? broken() : data(Packet.ESCAPED.charAt(escape));
  }

  private State data(int value) {
    data.append((char) value);
    sum += value;
    return data.length() < length() ? State.DATA : State.CHECKSUM;
  }

  private State checksum(int value) {
    if (!isDigit(value)) {
      return broken();
    }
    checksum = checksum << 6 | (value - 0x40);
    if (++digits < 3) {
      return State.CHECKSUM;
    }
    if (checksum != (sum & 0x3ffff)) {
      return broken();
    }
    int sequence = header & 0x3f;
    sink.packet(isAck() ? new Packet.Ack(sequence) : new Packet.Data(sequence, data.toString()));
    return State.TEXT;
  }

  private State broken() {
    sink.broken(raw.toString());
    return State.TEXT;
  }

  private boolean isAck() {
    return (header & 0x20000) != 0;
  }

  private int length() {
    return header >> 6 & 0x7ff;
  }

  private static boolean isDigit(int value) {
    return value >= 0x40 && value < 0x80;
  }
}
