package io.mipsbridge.it;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A simulated board with a debug button, a tap on its line, and a bridge that serves it. */
public final class Rig implements AutoCloseable {
  /** How the bridge reaches the tap. */
  public enum Link {
    TCP,
    PSEUDO_TERMINAL
  }

  private final Deque<Runnable> endings = new ArrayDeque<>();
  private final Sim sim;
  private final LineTap tap;
  private final Bridge bridge;

  /**
   * Starts all three. The bridge is told the monitor, and must find out the rest.
   *
   * @param keys more board keys, such as {@code optimize=off}
   * @param serveFlags more arguments for {@code serve}
   */
  public Rig(Board board, Link link, List<String> keys, List<String> serveFlags) {
    try {
      sim = new Sim(board, "--debug-button");
      endings.push(sim::close);
      tap = new LineTap(sim.port());
      endings.push(tap::close);
      List<String> text = new ArrayList<>(List.of(open(link, tap)));
      text.add("monitor=" + board.profile().monitor());
      text.addAll(keys);
      List<String> arguments = new ArrayList<>(List.of("--board", String.join(",", text)));
      arguments.addAll(serveFlags);
      bridge = new Bridge(arguments.toArray(String[]::new));
      endings.push(bridge::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public static Rig overTcp(Board board, String... keys) {
    return new Rig(board, Link.TCP, List.of(keys), List.of());
  }

  public Sim sim() {
    return sim;
  }

  public LineTap tap() {
    return tap;
  }

  public Bridge bridge() {
    return bridge;
  }

  /** As {@link Bridge#connectGdb}. */
  public Gdb connectGdb(Path program) {
    return bridge.connectGdb(program);
  }

  /** Ends the bridge first, so that it still has its board to tidy up. */
  @Override
  public void close() {
    while (!endings.isEmpty()) {
      endings.pop().run();
    }
  }

  private String open(Link link, LineTap line) {
    if (link == Link.TCP) {
      return line.link();
    }
    PseudoTerminal terminal = new PseudoTerminal(line.port());
    endings.push(terminal::close);
    return terminal.device().toString();
  }
}
