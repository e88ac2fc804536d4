package io.mipsbridge.it;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A running {@code mipsbridge serve}, on a free port. */
public final class Bridge implements AutoCloseable {
  private final Child process;
  private final int port;

  /** Starts it with these arguments after {@code serve}, such as {@code "--board", "sim"}. */
  public Bridge(String... arguments) {
    this(Map.of(), arguments);
  }

  /** The same, with more in its environment. */
  public Bridge(Map<String, String> environment, String... arguments) {
    List<String> all = new ArrayList<>(List.of("serve", "--port", "0"));
    all.addAll(List.of(arguments));
    ProcessBuilder command = Project.mipsbridge(all);
    command.environment().putAll(environment);
    process = new Child(command);
    port = process.awaitListening();
  }

  public int port() {
    return port;
  }

  /** The port that {@code --http-port} bound. */
  public int httpPort() {
    return Integer.parseInt(
        process.awaitStart(process.errors(), "The status page is on port (\\d+)\\R").group(1));
  }

  /** For its signals, its exit, and {@code errors()}, which is its log. */
  public Child process() {
    return process;
  }

  /** A gdb that has this program's symbols and is connected, but has not loaded it. */
  public Gdb connectGdb(Path program) {
    return Gdb.connectedTo(port, program, process.errors());
  }

  @Override
  public void close() {
    process.close();
  }
}
