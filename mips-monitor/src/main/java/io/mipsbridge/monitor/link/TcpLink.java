package io.mipsbridge.monitor.link;

import io.mipsbridge.monitor.error.BoardLostException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;

/** A terminal server's raw TCP port. It has no say in the line's settings. */
public final class TcpLink implements Link {
  private static final int CONNECT_MILLIS = 5000;

  private final String name;
  private final Socket socket;
  private final int baud;

  private TcpLink(String name, Socket socket, int baud) {
    this.name = name;
    this.socket = socket;
    this.baud = baud;
  }

  /** Connects; {@code baud} is the rate of the line behind the port. */
  public static TcpLink open(String host, int port, int baud) {
    String name = host + ":" + port;
    Socket socket = new Socket();
    TcpLink link = new TcpLink(name, socket, baud);
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return link;
    } catch (IOException e) {
      link.close();
      String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
      throw new BoardLostException(
          "Cannot connect to %s (%s). Check the address, and that the terminal server is running."
              .formatted(name, cause),
          e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    try {
      InputStream input = socket.getInputStream();
      if (timeout.isZero() && input.available() == 0) {
        return 0;
      }
      socket.setSoTimeout((int) Math.max(1, Math.min(timeout.toMillis(), Integer.MAX_VALUE)));
      int count = input.read(buffer);
      if (count < 0) {
        throw new IOException("closed by the other end");
      }
      return count;
    } catch (SocketTimeoutException e) {
      return 0;
    } catch (IOException e) {
      throw lost(e);
    }
  }

  @Override
  public void write(byte[] data) {
    try {
      socket.getOutputStream().write(data);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private BoardLostException lost(IOException cause) {
    return new BoardLostException(
        "The connection to %s was lost (%s). Check that nothing else is using that port, then reconnect."
            .formatted(name, cause.getMessage()),
        cause);
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw lost(e);
    }
  }
}
