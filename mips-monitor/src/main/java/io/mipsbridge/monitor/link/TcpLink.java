package io.mipsbridge.monitor.link;

import io.mipsbridge.monitor.error.BoardLostException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** A terminal server's raw TCP port. It has no say in the line's settings. */
public final class TcpLink implements Link {
  private static final int CONNECT_MILLIS = 5000;
  private static final Duration WRITE_LIMIT = Duration.ofSeconds(30);

  // Nothing is sent while a program runs, and the system would wait two hours for a dead server.
  private static final Map<SocketOption<Integer>, Integer> KEEP_ALIVE =
      Map.of(
          ExtendedSocketOptions.TCP_KEEPIDLE,
          10,
          ExtendedSocketOptions.TCP_KEEPINTERVAL,
          5,
          ExtendedSocketOptions.TCP_KEEPCOUNT,
          4);

  private final String name;
  private final SocketChannel socket;
  private final Selector selector;
  private final int baud;

  private TcpLink(String name, SocketChannel socket, Selector selector, int baud) {
    this.name = name;
    this.socket = socket;
    this.selector = selector;
    this.baud = baud;
  }

  /** Connects; {@code baud} is the rate of the line behind the port. */
  public static TcpLink open(String host, int port, int baud) {
    String name = (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    SocketChannel socket = null;
    try {
      socket = SocketChannel.open();
      connect(socket, new InetSocketAddress(host, port));
      return new TcpLink(name, socket, Selector.open(), baud);
    } catch (IOException e) {
      shut(socket);
      String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
      throw new BoardLostException(
          "Cannot connect to %s (%s). Check the address, and that the terminal server is running."
              .formatted(name, cause),
          e);
    }
  }

  private static void connect(SocketChannel socket, InetSocketAddress address) throws IOException {
    socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
    socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
    for (var option : KEEP_ALIVE.entrySet()) {
      if (socket.supportedOptions().contains(option.getKey())) {
        socket.setOption(option.getKey(), option.getValue());
      }
    }
    socket.socket().connect(address, CONNECT_MILLIS);
    // Only so does a read that must not wait notice that the other end has closed.
    socket.configureBlocking(false);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    try {
      int count = socket.read(ByteBuffer.wrap(buffer));
      if (count == 0 && !timeout.isZero() && await(SelectionKey.OP_READ, timeout)) {
        count = socket.read(ByteBuffer.wrap(buffer));
      }
      if (count < 0) {
        throw new IOException("closed by the other end");
      }
      return count;
    } catch (IOException e) {
      throw lost(e);
    }
  }

  @Override
  public void write(byte[] data) {
    try {
      for (ByteBuffer unsent = ByteBuffer.wrap(data); unsent.hasRemaining(); ) {
        if (socket.write(unsent) == 0 && !await(SelectionKey.OP_WRITE, WRITE_LIMIT)) {
          throw new IOException("it takes no output");
        }
      }
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private boolean await(int operation, Duration timeout) throws IOException {
    socket.register(selector, operation);
    int ready = selector.select(key -> {}, Math.max(1, timeout.toMillis()));
    if (Thread.currentThread().isInterrupted()) {
      throw Pause.interrupted(new InterruptedException());
    }
    return ready > 0;
  }

  private BoardLostException lost(IOException cause) {
    return new BoardLostException(
        "The connection to %s was lost (%s). Check that nothing else is using that port, then reconnect."
            .formatted(name, Objects.requireNonNullElse(cause.getMessage(), "closed")),
        cause);
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public void close() {
    shut(selector);
    shut(socket);
  }

  private static void shut(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      // It is released all the same.
    }
  }
}
