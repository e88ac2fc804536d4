package io.mipsbridge.monitor.download;

import java.nio.file.Path;

/** Which way a download reaches the board. */
public sealed interface DownloadPath {
  /** Over the line that carries the packets. */
  record Serial() implements DownloadPath {}

  /** As datagrams to the board's UDP port. */
  record Udp(String host, int port) implements DownloadPath {}

  /** The board fetches {@code file} from {@code host}, whose TFTP server offers {@code folder}. */
  record TftpFolder(String host, String file, Path folder) implements DownloadPath {}

  /** The board fetches {@code file} from a server that runs here, on the address {@code host}. */
  record TftpServer(String host, String file, int port) implements DownloadPath {}
}
