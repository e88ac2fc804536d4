package io.mipsbridge.it;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running {@code mipsbridge serve}, on a free port. */
public final class Bridge implements AutoCloseable {
  private final Child process;
  private final int port;

  /** Starts it with these arguments after {@code serve}, such as {@code "--board", "sim"}. */
  public Bridge(String... arguments) {
    List<String> all = new ArrayList<>(List.of("serve", "--port", "0"));
    all.addAll(List.of(arguments));
    process = new Child(Project.mipsbridge(all));
    port = process.awaitListening();
  }

  public int port() {
    return port;
  }

  /** For its signals, its exit, and {@code errors()}, which is its log. */
  public Child process() {
    return process;
  }

  /** A gdb that has this program's symbols and is connected, but has not loaded it. */
  public Gdb connectGdb(Path program) {
    Gdb gdb = new Gdb(program);
    try {
      gdb.connect("remote 127.0.0.1:" + port);
      return gdb;
    } catch (IllegalStateException e) {
      gdb.close();
      throw new IllegalStateException(
          e.getMessage() + "\nThe bridge said:\n" + process.errors().text(), e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
