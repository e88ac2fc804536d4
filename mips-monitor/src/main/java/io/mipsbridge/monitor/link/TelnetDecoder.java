package io.mipsbridge.monitor.link;

import java.io.ByteArrayOutputStream;

/**
 * Separates a telnet stream's data from its commands. Commons Net's client must own the socket, so
 * it cannot sit on a {@link Link}.
 */
final class TelnetDecoder {
  static final int IAC = 255;
  static final int DONT = 254;
  static final int DO = 253;
  static final int WONT = 252;
  static final int WILL = 251;
  static final int BEGIN = 250;
  static final int END = 240;
  private static final int MAX_SUBNEGOTIATION = 64;

  /** Receives what is not data. */
  interface Commands {
    void negotiation(int verb, int option);

    void subnegotiation(byte[] body);

    /** Whether the sender is in BINARY mode. If not, it follows a lone CR with a NUL. */
    default boolean isBinary() {
      return true;
    }
  }

  private enum State {
    DATA,
    COMMAND,
    OPTION,
    BODY,
    BODY_COMMAND
  }

  private final Commands commands;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private State state = State.DATA;
  private int verb;
  private boolean afterReturn;

  TelnetDecoder(Commands commands) {
    this.commands = commands;
  }

  /** Doubles each 0xFF. */
  static byte[] escape(byte[] data) {
    return escape(data, true);
  }

  /** Unless {@code binary}, also pads each CR with a NUL: a server may make one byte of CR LF. */
  static byte[] escape(byte[] data, boolean binary) {
    ByteArrayOutputStream escaped = new ByteArrayOutputStream(data.length);
    for (byte value : data) {
      escaped.write(value);
      if ((value & 0xff) == IAC) {
        escaped.write(IAC);
      } else if (value == '\r' && !binary) {
        escaped.write(0);
      }
    }
    return escaped.toByteArray();
  }

  /** Moves the data among the first {@code count} bytes to the front, and returns its length. */
  int decodeInPlace(byte[] buffer, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int value = buffer[i] & 0xff;
      if (state == State.DATA ? value != IAC : state == State.COMMAND && value == IAC) {
        if (value != 0 || !afterReturn) {
          buffer[kept++] = buffer[i];
        }
        afterReturn = value == '\r' && !commands.isBinary();
      }
      state = next(value);
    }
    return kept;
  }

  private State next(int value) {
    return switch (state) {
      case DATA -> value == IAC ? State.COMMAND : State.DATA;
      case COMMAND -> command(value);
      case OPTION -> {
        commands.negotiation(verb, value);
        yield State.DATA;
      }
      case BODY -> value == IAC ? State.BODY_COMMAND : bodyByte(value);
      case BODY_COMMAND -> value == IAC ? bodyByte(value) : endOfBody();
    };
  }

  private State command(int value) {
    verb = value;
    return switch (value) {
      case DO, DONT, WILL, WONT -> State.OPTION;
      case BEGIN -> State.BODY;
      default -> State.DATA;
    };
  }

  private State bodyByte(int value) {
    if (body.size() < MAX_SUBNEGOTIATION) {
      body.write(value);
    }
    return State.BODY;
  }

  private State endOfBody() {
    commands.subnegotiation(body.toByteArray());
    body.reset();
    return State.DATA;
  }
}
