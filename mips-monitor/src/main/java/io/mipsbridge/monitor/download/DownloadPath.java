package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.wire.Transcript;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Which way a download reaches the board. */
public sealed interface DownloadPath {
  /** Over the line that carries the packets. */
  record Serial() implements DownloadPath {}

  /**
   * As datagrams.
   *
   * @param host the board's name or address
   * @param port the board's UDP port
   */
  record Udp(String host, int port) implements DownloadPath {}

  /**
   * Through a TFTP server that is already running.
   *
   * @param host the server, as the board knows it
   * @param file the name that the board asks for; it is made for each download and then removed
   * @param folder where on this machine the server looks for that file
   */
  record TftpFolder(String host, String file, Path folder) implements DownloadPath {
    /** Refuses names that could add to the command at the board's prompt. */
    public TftpFolder {
      requirePlain(host, file);
    }
  }

  /**
   * Through a read-only server that runs here during each download, and offers that one file.
   *
   * @param host the one address of this machine to listen on
   * @param file the name that the board asks for
   * @param port the UDP port to listen on; boards ask on 69
   * @param allowed which peers get an answer
   */
  record TftpServer(String host, String file, int port, Predicate<InetAddress> allowed)
      implements DownloadPath {
    /** Refuses names that could add to the command at the board's prompt. */
    public TftpServer {
      requirePlain(host, file);
    }

    /** A server that answers only peers on loopback. */
    public TftpServer(String host, String file, int port) {
      this(host, file, port, InetAddress::isLoopbackAddress);
    }
  }

  private static void requirePlain(String host, String file) {
    if (!host.matches("\\w[\\w.-]*") || !file.matches("[\\w./-]*\\w")) {
      throw new IllegalArgumentException(
          "a TFTP host and file are made of letters, digits and ._-/, not "
              + Transcript.quote(host + ":" + file));
    }
  }
}
