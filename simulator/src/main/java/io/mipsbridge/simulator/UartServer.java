package io.mipsbridge.simulator;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Serves a UART as raw TCP, to one client at a time: a newcomer replaces the last. */
public final class UartServer implements AutoCloseable {
  private static final int BUFFER_BYTES = 8192;
  private static final Duration LONG_WAIT = Duration.ofHours(1);

  private final Uart uart;
  private final ServerSocket listener;
  private final Predicate<InetAddress> allowed;
  private final AtomicReference<@Nullable Socket> client = new AtomicReference<>();
  private final Thread output;

  private UartServer(Uart uart, ServerSocket listener, Predicate<InetAddress> allowed) {
    this.allowed = allowed;
    this.uart = uart;
    this.listener = listener;
    this.output = daemon("output", this::forwardOutput);
  }

  /** Listens on loopback. */
  public static UartServer start(Uart uart, int port) {
    return start(
        uart,
        new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
        InetAddress::isLoopbackAddress);
  }

  /**
   * Starts to listen; port 0 picks a free one. What the board prints while nobody is connected,
   * before this call too, is lost.
   *
   * @param allowed who may connect; anybody else is hung up on, and displaces nobody
   * @throws UncheckedIOException if the port cannot be had
   */
  public static UartServer start(
      Uart uart, InetSocketAddress address, Predicate<InetAddress> allowed) {
    UartServer server;
    try {
      server =
          new UartServer(
              uart, new ServerSocket(address.getPort(), 0, address.getAddress()), allowed);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot listen on %s port %d: %s"
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
    uart.read(new byte[BUFFER_BYTES], Duration.ZERO);
    server.output.start();
    daemon("listener", server::accept).start();
    return server;
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Leaves the board running. */
  @Override
  public void close() {
    shut(listener);
    shut(client.getAndSet(null));
    output.interrupt();
    try {
      // Otherwise it could still take output that is meant for the UART's next reader.
      output.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket newcomer = listener.accept();
        if (!allowed.test(newcomer.getInetAddress())) {
          shut(newcomer);
          continue;
        }
        shut(client.getAndSet(newcomer));
        daemon("input", () -> forwardInput(newcomer)).start();
      } catch (IOException e) {
        // Closed, or a client left before it was accepted.
      }
    }
    shut(client.getAndSet(null));
  }

  private void forwardInput(Socket socket) {
    byte[] buffer = new byte[BUFFER_BYTES];
    try (socket) {
      socket.setTcpNoDelay(true);
      InputStream in = socket.getInputStream();
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        uart.write(Arrays.copyOf(buffer, count));
      }
    } catch (IOException e) {
      // The client has left or was replaced, and the board does not notice.
    }
  }

  private void forwardOutput() {
    byte[] buffer = new byte[BUFFER_BYTES];
    while (!listener.isClosed()) {
      int count = uart.read(buffer, LONG_WAIT);
      Socket socket = client.get();
      try {
        if (socket != null && !socket.isClosed()) {
          socket.getOutputStream().write(buffer, 0, count);
        }
      } catch (IOException e) {
        shut(socket);
      }
    }
  }

  private static void shut(@Nullable Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // There is nothing more to do with it.
    }
  }

  private static Thread daemon(String role, Runnable work) {
    Thread thread = new Thread(work, "simulator-tcp-" + role);
    thread.setDaemon(true);
    return thread;
  }
}
