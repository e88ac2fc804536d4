package io.mipsbridge.monitor.link;

import static io.mipsbridge.monitor.link.TelnetDecoder.BEGIN;
import static io.mipsbridge.monitor.link.TelnetDecoder.DO;
import static io.mipsbridge.monitor.link.TelnetDecoder.DONT;
import static io.mipsbridge.monitor.link.TelnetDecoder.END;
import static io.mipsbridge.monitor.link.TelnetDecoder.IAC;
import static io.mipsbridge.monitor.link.TelnetDecoder.WILL;
import static io.mipsbridge.monitor.link.TelnetDecoder.WONT;

import io.mipsbridge.monitor.error.BoardLostException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** A serial port behind a terminal server that speaks telnet's COM port option (RFC 2217). */
public final class Rfc2217Link implements Link {
  private static final int BINARY = 0;
  private static final int ECHO = 1;
  private static final int SUPPRESS_GO_AHEAD = 3;
  private static final int COM_PORT = 44;

  private static final int SET_BAUD = 1;
  private static final int SET_DATA_SIZE = 2;
  private static final int SET_PARITY = 3;
  private static final int SET_STOP_SIZE = 4;
  private static final int SET_CONTROL = 5;
  private static final int ANSWER = 100;

  private static final int BREAK_ON = 5;
  private static final int BREAK_OFF = 6;
  private static final int DTR_ON = 8;
  private static final int DTR_OFF = 9;
  private static final int RTS_ON = 11;
  private static final int RTS_OFF = 12;

  private static final Duration CONTROL_TIME = Duration.ofMillis(500);
  private static final int UNANSWERED = -1;

  /**
   * Allowances for a slow or careless server.
   *
   * @param answerTime how long it may take to agree to an option or a rate
   * @param checksControl whether to heed its answers about DTR and RTS
   */
  public record Options(Duration answerTime, boolean checksControl) {
    /** Three seconds, and the answers are heeded. */
    public static final Options DEFAULT = new Options(Duration.ofSeconds(3), true);
  }

  private final Link socket;
  private final Options options;
  private final TelnetOptions ours;
  private final TelnetOptions theirs;
  private final TelnetDecoder decoder = new TelnetDecoder(new Negotiator());
  private final Deque<Byte> early = new ArrayDeque<>();
  private int confirmedControl;
  private int confirmedBaud;
  private int baud;

  private Rfc2217Link(Link socket, Options options) {
    this.socket = socket;
    this.options = options;
    this.ours = new TelnetOptions(socket, WILL, WONT, Set.of(BINARY, SUPPRESS_GO_AHEAD, COM_PORT));
    this.theirs =
        new TelnetOptions(socket, DO, DONT, Set.of(BINARY, SUPPRESS_GO_AHEAD, COM_PORT, ECHO));
    this.baud = socket.baud();
  }

  /** Connects, and sets the server's port up. Fails unless the server confirms the rate. */
  public static Rfc2217Link open(String host, int port, SerialSettings settings) {
    return open(host, port, settings, Options.DEFAULT);
  }

  /** As {@link #open(String, int, SerialSettings)}, for a server that needs allowances. */
  public static Rfc2217Link open(String host, int port, SerialSettings settings, Options options) {
    Rfc2217Link link = new Rfc2217Link(TcpLink.open(host, port, settings.baud()), options);
    try {
      link.configure(settings);
      return link;
    } catch (BoardLostException e) {
      link.close();
      throw e;
    }
  }

  private void configure(SerialSettings settings) {
    ours.ask(COM_PORT);
    for (int option : List.of(BINARY, SUPPRESS_GO_AHEAD)) {
      ours.ask(option);
      theirs.ask(option);
    }
    await(() -> ours.isSettled(COM_PORT), options.answerTime());
    if (!ours.isOn(COM_PORT)) {
      throw new BoardLostException(
          name() + " does not speak RFC 2217. Turn that on in the terminal server, or use tcp:.");
    }
    set(SET_DATA_SIZE, 8);
    set(
        SET_PARITY,
        switch (settings.parity()) {
          case NONE -> 1;
          case ODD -> 2;
          case EVEN -> 3;
        });
    set(SET_STOP_SIZE, settings.stopBits());
    set(
        SET_CONTROL,
        switch (settings.flowControl()) {
          case NONE -> 1;
          case XONXOFF -> 2;
          case RTSCTS -> 3;
        });
    if (!setBaud(settings.baud())) {
      throw new BoardLostException(
          "%s did not accept %d baud. Choose another rate with baud=."
              .formatted(name(), settings.baud()));
    }
  }

  private boolean await(BooleanSupplier answered, Duration time) {
    long giveUpAt = System.nanoTime() + time.toNanos();
    byte[] buffer = new byte[256];
    while (!answered.getAsBoolean() && System.nanoTime() - giveUpAt < 0) {
      int count = decoder.decodeInPlace(buffer, socket.read(buffer, Duration.ofMillis(50)));
      for (int i = 0; i < count; i++) {
        early.add(buffer[i]);
      }
    }
    return answered.getAsBoolean();
  }

  private void set(int command, int value) {
    set(command, new byte[] {(byte) value});
  }

  private void set(int command, byte[] value) {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    message.writeBytes(new byte[] {(byte) IAC, (byte) BEGIN, COM_PORT, (byte) command});
    message.writeBytes(TelnetDecoder.escape(value));
    message.writeBytes(new byte[] {(byte) IAC, (byte) END});
    socket.write(message.toByteArray());
  }

  @Override
  public String name() {
    return socket.name();
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    int count = 0;
    while (count < buffer.length && !early.isEmpty()) {
      buffer[count++] = early.remove();
    }
    return count > 0 ? count : decoder.decodeInPlace(buffer, socket.read(buffer, timeout));
  }

  @Override
  public void write(byte[] data) {
    boolean binary = ours.isOn(BINARY);
    for (byte value : data) {
      if (value < 0 && !binary) {
        throw new BoardLostException(
            "%s refuses telnet's BINARY mode, so the byte 0x%02x cannot be sent. Turn that mode on in the terminal server, or use tcp: on a raw port."
                .formatted(name(), value));
      }
    }
    socket.write(TelnetDecoder.escape(data, binary));
  }

  @Override
  public boolean carriesEightBits() {
    return ours.isOn(BINARY) && theirs.isOn(BINARY);
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public boolean setBaud(int newBaud) {
    confirmedBaud = UNANSWERED;
    set(SET_BAUD, ByteBuffer.allocate(4).putInt(newBaud).array());
    if (await(() -> confirmedBaud != UNANSWERED, options.answerTime()) && confirmedBaud > 0) {
      baud = confirmedBaud;
    }
    return confirmedBaud == newBaud;
  }

  @Override
  public boolean sendBreak() {
    // The answers are no use: ser2net 4.3 says "on" to both.
    set(SET_CONTROL, BREAK_ON);
    Pause.lasting(Pause.BREAK);
    set(SET_CONTROL, BREAK_OFF);
    return true;
  }

  @Override
  public boolean setDtr(boolean asserted) {
    return control(asserted ? DTR_ON : DTR_OFF);
  }

  @Override
  public boolean setRts(boolean asserted) {
    return control(asserted ? RTS_ON : RTS_OFF);
  }

  /** False if the server says that its port did otherwise. Some servers never say. */
  private boolean control(int wanted) {
    confirmedControl = UNANSWERED;
    set(SET_CONTROL, wanted);
    return !options.checksControl()
        || !await(
            () -> confirmedControl != UNANSWERED && sameLine(confirmedControl, wanted),
            CONTROL_TIME)
        || confirmedControl == wanted;
  }

  // The values come in threes from 4 on: a question, on, off.
  private static boolean sameLine(int one, int other) {
    return (one - 1) / 3 == (other - 1) / 3;
  }

  @Override
  public void close() {
    socket.close();
  }

  private final class Negotiator implements TelnetDecoder.Commands {
    @Override
    public void negotiation(int verb, int option) {
      (verb == DO || verb == DONT ? ours : theirs).heard(option, verb == DO || verb == WILL);
    }

    @Override
    public boolean isBinary() {
      return theirs.isOn(BINARY);
    }

    @Override
    public void subnegotiation(byte[] body) {
      if (body.length == 6 && body[0] == COM_PORT && body[1] == ANSWER + SET_BAUD) {
        confirmedBaud = ByteBuffer.wrap(body).getInt(2);
      } else if (body.length == 3 && body[0] == COM_PORT && body[1] == ANSWER + SET_CONTROL) {
        confirmedControl = body[2] & 0xff;
      }
    }
  }
}
