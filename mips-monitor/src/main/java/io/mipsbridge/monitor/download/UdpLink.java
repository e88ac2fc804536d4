package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;

/** The board's UDP port: a datagram for each record, and one back for each answer. */
final class UdpLink implements Link {
  private static final int ETHERNET_BAUD = 10_000_000;

  private final String name;
  private final DatagramSocket socket;

  private UdpLink(String name, DatagramSocket socket) {
    this.name = name;
    this.socket = socket;
  }

  static UdpLink open(String host, int port) {
    String name = "udp:" + host + ":" + port;
    try {
      InetAddress board = InetAddress.getByName(host);
      DatagramSocket socket = new DatagramSocket();
      socket.connect(board, port);
      return new UdpLink(name, socket);
    } catch (IOException | UncheckedIOException e) {
      throw new RefusedException("cannot reach " + name + ": " + e.getMessage());
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    DatagramPacket datagram = new DatagramPacket(buffer, buffer.length);
    try {
      socket.setSoTimeout((int) Math.max(1, timeout.toMillis()));
      socket.receive(datagram);
      return datagram.getLength();
    } catch (IOException silenceOrClosedPort) {
      return 0;
    }
  }

  @Override
  public void write(byte[] data) {
    try {
      socket.send(new DatagramPacket(data, data.length));
    } catch (IOException unsent) {
      // The same as a datagram lost on the way: no answer comes, and the download is tried again.
    }
  }

  @Override
  public int baud() {
    return ETHERNET_BAUD;
  }

  @Override
  public void close() {
    socket.close();
  }
}
