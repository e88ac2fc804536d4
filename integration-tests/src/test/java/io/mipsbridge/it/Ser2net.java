package io.mipsbridge.it;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's terminal server, serving one device by RFC 2217 on loopback. */
final class Ser2net implements AutoCloseable {
  private final TemporaryFolder folder = TemporaryFolder.create();
  private final int port;
  private final Child process;

  Ser2net(String device) {
    port =
        Unchecked.get(
            () -> {
              try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
                return free.getLocalPort();
              }
            });
    Path config = folder.path().resolve("ser2net.yaml");
    Unchecked.run(
        () ->
            Files.writeString(
                config,
                """
        connection: &board
          accepter: telnet(rfc2217),tcp(nodelay),127.0.0.1,%d
          connector: serialdev,%s,9600n81,local
          options:
            chardelay: false
        """
                    .formatted(port, device)));
    process =
        new Child(
            UartShim.loadedInto(
                new ProcessBuilder(
                    "sh",
                    "-c",
                    "PATH=$PATH:/usr/sbin exec ser2net -n -d -c \"$0\"",
                    config.toString())));
    // Connecting to find out would take its one place.
    String listening = "0100007F:%04X 00000000:0000 0A".formatted(port);
    Eventually.holds(
        () -> Unchecked.get(() -> Files.readString(Path.of("/proc/net/tcp"))).contains(listening));
  }

  int port() {
    return port;
  }

  String link() {
    return "rfc2217:127.0.0.1:" + port;
  }

  @Override
  public void close() {
    process.close();
    folder.close();
  }
}
