package io.mipsbridge.simulator.download;

import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;

/** Lines from a serial port, where ^C ends a line and aborts nothing. */
public final class SerialLines implements LineSource {
  private final Terminal host;

  /** Discards what the host has sent so far. */
  public SerialLines(Terminal host, boolean echoes) {
    this.host = host;
    TerminalMode mode = TerminalMode.SANE.without(TerminalMode.Flag.INTERRUPT);
    host.flushAndSetMode(echoes ? mode : mode.without(TerminalMode.Flag.ECHO));
  }

  @Override
  public String readLine() {
    return host.read(BUFFER);
  }

  @Override
  public void reply(char character) {
    host.write(character);
  }

  @Override
  public void close() {
    host.flushAndSetMode(TerminalMode.SANE);
  }
}
