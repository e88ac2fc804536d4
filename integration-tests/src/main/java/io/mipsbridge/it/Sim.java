package io.mipsbridge.it;

import java.util.ArrayList;
import java.util.List;

/** A running {@code mipsbridge sim}, on a free port. */
public final class Sim implements AutoCloseable {
  private final Child process;
  private final int port;

  /** Starts a board. Pass {@code --debug-button} for ^C to stop a spinning program. */
  public Sim(Board board, String... flags) {
    List<String> arguments = new ArrayList<>(List.of("sim", "--port", "0"));
    arguments.addAll(List.of("--monitor", board.profile().toString()));
    arguments.addAll(List.of("--endian", board.endian().word()));
    arguments.addAll(List.of("--registers", Integer.toString(board.registers())));
    arguments.addAll(List.of(flags));
    process = new Child(Project.mipsbridge(arguments));
    port = process.awaitListening();
  }

  public int port() {
    return port;
  }

  /** The LINK that reaches it directly. */
  public String link() {
    return "tcp:127.0.0.1:" + port;
  }

  public Child process() {
    return process;
  }

  @Override
  public void close() {
    process.close();
  }
}
