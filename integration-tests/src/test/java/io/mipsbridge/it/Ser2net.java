package io.mipsbridge.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Debian's terminal server, serving one device by RFC 2217 on loopback. */
final class Ser2net implements AutoCloseable {
  private final TemporaryFolder folder = TemporaryFolder.create();
  private final int port;
  private final Child process;

  Ser2net(String device) {

    Path config = folder.path().resolve("ser2net.yaml");
    Unchecked.run(
        () ->
            Files.writeString(
                config,
                """
        connection: &board
          accepter: telnet(rfc2217),tcp(nodelay),127.0.0.1,0
          connector: serialdev,%s,9600n81,local
          options:
            chardelay: false
        """
                    .formatted(device)));
    process =
        new Child(
            UartShim.loadedInto(
                new ProcessBuilder(
                    "sh",
                    "-c",
                    "PATH=$PATH:/usr/sbin exec ser2net -n -d -c \"$0\"",
                    config.toString())));
    Eventually.holds(() -> !listeningPorts().isEmpty());
    port = Integer.parseInt(listeningPorts().get(0), 16);
  }

  /** In hex. ser2net does not say which port it was given, so this asks the kernel. */
  private List<String> listeningPorts() {
    Path files = Path.of("/proc/" + process.family().get(0).pid(), "fd");
    // Unlike a walk in Java, ls goes on when a file is closed meanwhile.
    String open = Child.run(new ProcessBuilder("ls", "-l", files.toString())).output();
    String sockets = String.join("|", Members.matches(open, "socket:\\[(\\d+)]"));
    return Members.matches(
        Unchecked.get(() -> Files.readString(Path.of("/proc/net/tcp"))),
        ":(\\w{4}) 0+:0+ 0A(?: +\\S+){5} +(?:" + sockets + ") ");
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
