package io.mipsbridge.simulator.download;

import io.mipsbridge.simulator.hardware.UdpPort;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Terminals;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Lines from the board's UDP port. A datagram holds whole lines, and its sender gets the replies.
 */
public final class UdpLines implements LineSource {
  private final UdpPort port;
  private final Terminals terminals;
  private TextLines lines = new TextLines("");
  private @Nullable SocketAddress sender;

  public UdpLines(Machine machine) {
    port = machine.hardware().udp();
    terminals = machine.terminals();
    port.open();
    port.discardInput();
  }

  @Override
  public String readLine() {
    String line = lines.readLine();
    while (line == null) {
      UdpPort.Datagram datagram = port.poll();
      if (datagram == null) {
        terminals.await(Long.MAX_VALUE);
      } else {
        sender = datagram.sender();
        lines = new TextLines(datagram.text());
        line = lines.readLine();
      }
    }
    return line;
  }

  @Override
  public void reply(char character) {
    if (sender != null) {
      port.send(character, sender);
    }
  }
}
