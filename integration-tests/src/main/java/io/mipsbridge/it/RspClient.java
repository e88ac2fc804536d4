package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * gdb's side of the remote protocol, for what gdb itself would never send. Strings hold a character
 * for each byte.
 */
public final class RspClient implements AutoCloseable {
  private static final int UPLOAD_PIECE = 0x10000;

  private final Socket socket;
  private final InputStream input;
  private final StringBuilder console = new StringBuilder();

  private boolean acknowledging = true;

  public RspClient(int port) {
    socket = Unchecked.get(() -> new Socket(InetAddress.getLoopbackAddress(), port));
    Unchecked.run(() -> socket.setTcpNoDelay(true));
    Unchecked.run(() -> socket.setSoTimeout((int) Child.PATIENCE.toMillis()));
    input = new BufferedInputStream(Unchecked.get(socket::getInputStream));
  }

  /** Sends a packet and returns its reply. */
  public String request(String payload) {
    send(payload);
    return reply();
  }

  /** Agrees on no-ack mode. */
  public void stopAcknowledging() {
    String reply = request("QStartNoAckMode");
    if (!reply.equals("OK")) {
      throw new IllegalStateException("QStartNoAckMode was answered with " + reply);
    }
    acknowledging = false;
  }

  /** Frames and sends a packet, without waiting. Binary data needs {@link #escape} first. */
  public void send(String payload) {
    sendRaw("$%s#%s".formatted(payload, checksum(payload)));
  }

  /** Sends bytes as they are: a ^C, a bad checksum, half a packet. */
  public void sendRaw(String bytes) {
    Unchecked.run(() -> socket.getOutputStream().write(bytes.getBytes(ISO_8859_1)));
  }

  /** The next byte as it came, or -1 once the server has closed the connection. */
  public int receiveRaw() {
    return Unchecked.get(input::read);
  }

  /** The next packet that is not console output, with escapes and runs expanded. */
  public String reply() {
    while (true) {
      String packet = Unchecked.get(this::receivePacket);
      if (!packet.startsWith("O") || packet.equals("OK")) {
        return packet;
      }
      console.append(new String(HexFormat.of().parseHex(packet.substring(1)), ISO_8859_1));
    }
  }

  /** The text of every {@code O} packet that {@link #reply()} has passed over. */
  public String console() {
    return console.toString();
  }

  /** Puts a file into the connection's store, as {@code remote put} does. */
  public void upload(String name, Path file) {
    String descriptor = request("vFile:open:" + hex(name) + ",601,1c0").substring(1);
    byte[] data = Unchecked.get(() -> Files.readAllBytes(file));
    for (int at = 0; at < data.length; at += UPLOAD_PIECE) {
      byte[] piece = Arrays.copyOfRange(data, at, Math.min(data.length, at + UPLOAD_PIECE));
      String reply = request("vFile:pwrite:%s,%x,%s".formatted(descriptor, at, escape(piece)));
      if (!reply.equals("F" + Integer.toHexString(piece.length))) {
        throw new IllegalStateException("vFile:pwrite was answered with " + reply);
      }
    }
    request("vFile:close:" + descriptor);
  }

  /** Text as packets carry it in hex. */
  public static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  /** Binary data as an {@code X} packet carries it. */
  public static String escape(byte[] data) {
    StringBuilder escaped = new StringBuilder();
    for (char c : new String(data, ISO_8859_1).toCharArray()) {
      escaped.append("#$}*".indexOf(c) < 0 ? String.valueOf(c) : "}" + (char) (c ^ 0x20));
    }
    return escaped.toString();
  }

  @Override
  public void close() {
    Unchecked.run(socket::close);
  }

  private String receivePacket() throws IOException {
    for (char c = next(); c != '$'; c = next()) {
      if (c == '%') {
        // A notification: its checksum is checked, and it is passed over.
        var unused = receiveBody();
      } else if (c != '\0' && !(c == '+' && acknowledging)) {
        throw new IOException("the server sent 0x%02x between packets".formatted((int) c));
      }
    }
    CharSequence body = receiveBody();
    if (acknowledging) {
      sendRaw("+");
    }
    return expand(body);
  }

  private CharSequence receiveBody() throws IOException {
    StringBuilder body = new StringBuilder();
    for (char c = next(); c != '#'; c = next()) {
      body.append(c);
    }
    String sum = "" + next() + next();
    if (!sum.equalsIgnoreCase(checksum(body))) {
      throw new IOException("the checksum " + sum + " is wrong for " + body);
    }
    return body;
  }

  private static String expand(CharSequence body) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < body.length(); i++) {
      switch (body.charAt(i)) {
        case '}' -> plain.append((char) (body.charAt(++i) ^ 0x20));
        case '*' -> plain.append(plain.substring(plain.length() - 1).repeat(body.charAt(++i) - 29));
        default -> plain.append(body.charAt(i));
      }
    }
    return plain.toString();
  }

  private static String checksum(CharSequence body) {
    return HexFormat.of().toHexDigits((byte) body.chars().sum());
  }

  private char next() throws IOException {
    int c = input.read();
    if (c < 0) {
      throw new EOFException("the server closed the connection");
    }
    return (char) c;
  }
}
