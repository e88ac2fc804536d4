package io.mipsbridge.monitor.packet;

import java.util.ArrayList;
import java.util.List;

/** All that a decoder makes of some bytes. */
final class Decoded implements PacketDecoder.Sink {
  final List<Packet> packets = new ArrayList<>();
  final StringBuilder rest = new StringBuilder();

  Decoded(String bytes) {
    PacketDecoder decoder = new PacketDecoder(this);
    bytes.chars().forEach(decoder::accept);
    decoder.abandon();
  }

  @Override
  public void packet(Packet packet) {
    packets.add(packet);
  }

  @Override
  public void text(int value) {
    rest.append((char) value);
  }

  @Override
  public void broken(String bytes) {
    rest.append(bytes);
  }
}
