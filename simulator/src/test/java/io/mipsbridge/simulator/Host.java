package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;

/** A board of its own, and just enough of a host to give it commands and requests. */
final class Host implements AutoCloseable {
  static final int CODE = 0x8010_0000;
  static final int DATA = 0x8010_2000;
  static final int BREAK = 0x0000_000d;
  static final String TRAPPED = "0x0 0x57f";

  /** A branch to itself, and its delay slot. */
  static final List<Integer> SPIN = List.of(0x1000_ffff, 0);

  final SimulatedBoard board;
  final Line line;
  final String prompt;
  private final MonitorProfile profile;
  private final StringBuilder console = new StringBuilder();
  private int sent;
  private int received;
  private String outstanding = "";

  Host(BoardOptions options) {
    board = SimulatedBoard.start(options);
    line = new Line(board.uart(0));
    profile = options.monitor();
    prompt =
        switch (profile) {
          case IDT -> "<IDT>";
          case DDB -> "NEC010>";
          case ROCKHOPPER -> "NEC01>";
          default -> "PMON> ";
        };
    line.readUntil(prompt);
  }

  Host(MonitorProfile profile) {
    this(BoardOptions.defaults().withMonitor(profile));
  }

  /** Returns what the command printed, without its echo. */
  String command(String text) {
    type(text);
    return line.readUntil(prompt);
  }

  void type(String text) {
    line.send(text + "\r");
    line.readUntil(text + "\r\n");
  }

  /** Enters debug mode as the old client did. */
  Host debug() {
    if (profile == MonitorProfile.IDT) {
      return debug("db tty0");
    }
    command("set hostport tty0");
    return debug("debug");
  }

  Host debug(String command) {
    type(command);
    line.send("\r");
    sent = 0;
    received = 0;
    reply();
    return this;
  }

  /** Returns what came between the reply, if there is one, and the prompt. */
  String leave() {
    // With zeros the reply would read as the request's echo.
    send("0x0 x 0x1 0x1");
    if (Set.of(MonitorProfile.PMON, MonitorProfile.IDT, MonitorProfile.ROCKHOPPER)
        .contains(profile)) {
      reply();
    }
    return line.readUntil(prompt);
  }

  /** Returns the reply from its third field on. */
  String ask(String format, Object... values) {
    send(format.formatted(values));
    return reply();
  }

  /** Returns the VALUE of a request that must succeed. */
  long value(String format, Object... values) {
    String reply = ask(format, values);
    assertThat(reply).matches("0x0 0x\\p{XDigit}+");
    return Long.parseUnsignedLong(reply.substring("0x0 0x".length()), 16);
  }

  int word(int address) {
    return (int) value("0x0 d 0x%x 0x0", address);
  }

  int register(int number) {
    boolean onlyWide = profile == MonitorProfile.DDB || profile == MonitorProfile.ROCKHOPPER;
    return (int) value("0x0 %s 0x%x 0x0", onlyWide ? "t" : "r", number);
  }

  void setRegister(int number, int value) {
    value(
        "0x0 %s 0x%x 0x%x", profile == MonitorProfile.ROCKHOPPER ? "T" : "R", number, (long) value);
  }

  /** Writes the instructions at {@link #CODE} and points the pc at them. */
  void program(List<Integer> instructions) {
    write(CODE, instructions);
    setRegister(96, CODE);
  }

  void write(int address, List<Integer> words) {
    for (int i = 0; i < words.size(); i++) {
      value("0x0 D 0x%x 0x%x", address + 4 * i, words.get(i));
    }
  }

  /** A call through the ROM's table, and then a break. */
  static List<Integer> call(int slot) {
    // lui t9, 0xbfc0; lw t9, SLOT(t9); jalr t9; nop
    return List.of(0x3c19_bfc0, 0x8f39_0500 + 4 * slot, 0x0320_f809, 0, BREAK);
  }

  String resume() {
    return ask("0x0 c 0x1 0x0");
  }

  String step() {
    return ask("0x0 s 0x1 0x0");
  }

  /** Returns at the acknowledgement, or at an echo that looks like it. */
  void send(String request) {
    outstanding = request;
    line.send(packet(sent, request));
    sent = (sent + 1) % 64;

    line.readUntil(acknowledgement(sent));
  }

  String reply() {
    while (true) {
      console.append(line.readUntil("\26"));
      String header = line.read(3);
      String text = line.read((header.charAt(0) & 0x1f) << 6 | (header.charAt(1) & 0x3f));
      String checksum = line.read(3);
      if (!text.isEmpty() && !text.equals(outstanding)) {
        assertThat("\26" + header + text + checksum).isEqualTo(packet(received, text));
        received = (received + 1) % 64;
        line.send(acknowledgement(received));
        return text.replace("\0", "").split(" ", 3)[2];
      }
    }
  }

  /** All that has come outside packets since the last call. */
  String console() {
    String text = console.toString();
    console.setLength(0);
    return text;
  }

  static String packet(int sequence, String text) {
    return framed("" + digit(text.length() >> 6) + digit(text.length()) + digit(sequence) + text);
  }

  static String acknowledgement(int sequence) {
    return framed("`@" + digit(sequence));
  }

  private static String framed(String body) {
    int sum = body.chars().sum();
    return "\26" + body + digit(sum >> 12) + digit(sum >> 6) + digit(sum);
  }

  private static char digit(int value) {
    return (char) ('@' + (value & 0x3f));
  }

  @Override
  public void close() {
    board.close();
  }
}
