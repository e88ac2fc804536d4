package io.mipsbridge.simulator.hardware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** The board's UDP port, on loopback. It is opened when first needed. */
public final class UdpPort implements AutoCloseable {
  private static final int LARGEST_DATAGRAM = 65_535;
  private static final int QUEUED_DATAGRAMS = 256;

  private final ControlPanel panel;
  private final int wantedPort;
  private final BlockingQueue<Datagram> received = new ArrayBlockingQueue<>(QUEUED_DATAGRAMS);
  private @Nullable DatagramSocket socket;
  private boolean closed;

  /** Text, and who sent it. */
  public record Datagram(String text, SocketAddress sender) {}

  public UdpPort(ControlPanel panel, int wantedPort) {
    this.panel = panel;
    this.wantedPort = wantedPort;
  }

  /** Opens the port if need be, and returns its number. */
  public synchronized int open() {
    if (socket == null) {
      socket = bind();
    }
    return socket.getLocalPort();
  }

  private DatagramSocket bind() {
    if (closed) {
      throw new IllegalStateException("the simulated board is switched off");
    }
    try {
      DatagramSocket bound = new DatagramSocket(wantedPort, InetAddress.getLoopbackAddress());
      Thread receiver = new Thread(() -> receive(bound), "simulator-udp");
      receiver.setDaemon(true);
      receiver.start();
      return bound;
    } catch (SocketException e) {
      throw new UncheckedIOException(
          "cannot open UDP port " + wantedPort + " for the simulated board: " + e.getMessage(), e);
    }
  }

  private void receive(DatagramSocket bound) {
    byte[] buffer = new byte[LARGEST_DATAGRAM];
    while (!bound.isClosed()) {
      DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
      try {
        bound.receive(packet);
      } catch (IOException e) {
        continue;
      }
      String text = new String(buffer, 0, packet.getLength(), ISO_8859_1);
      if (received.offer(new Datagram(text, packet.getSocketAddress()))) {
        panel.wake();
      }
    }
  }

  public @Nullable Datagram poll() {
    return received.poll();
  }

  public void discardInput() {
    received.clear();
  }

  public synchronized void send(int value, SocketAddress to) {
    try {
      if (socket != null) {
        socket.send(new DatagramPacket(new byte[] {(byte) value}, 1, to));
      }
    } catch (IOException e) {
      // A datagram may be lost.
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (socket != null) {
      socket.close();
    }
  }
}
