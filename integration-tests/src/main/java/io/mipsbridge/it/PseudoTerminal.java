package io.mipsbridge.it;

import java.nio.file.Path;

/** A real serial device, made by socat, whose far end is a TCP port on loopback. */
public final class PseudoTerminal implements AutoCloseable {
  private final TemporaryFolder folder = TemporaryFolder.create();
  private final Child socat;

  public PseudoTerminal(int port) {
    socat = start(device(), port);
  }

  /** Returns once {@code link} leads to the device. Both go when the process is closed. */
  static Child start(Path link, int port) {
    String near = "PTY,raw,echo=0,link=" + link;
    String far = "TCP:127.0.0.1:" + port + ",nodelay";
    Child socat = new Child(new ProcessBuilder("socat", "-d", "-d", near, far));
    socat.awaitStart(socat.errors(), "starting data transfer loop");
    return socat;
  }

  /** A symlink to the device, fit to be a LINK. */
  public Path device() {
    return folder.path().resolve("board");
  }

  @Override
  public void close() {
    socat.close();
    folder.close();
  }
}
