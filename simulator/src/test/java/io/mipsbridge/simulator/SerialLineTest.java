package io.mipsbridge.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** The line's pace and rate, and its service over TCP. */
class SerialLineTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void aPacedLineIsNeverFasterThanItsRate() {
    try (Host host = new Host(BoardOptions.defaults().withBaud(38_400))) {
      long start = System.nanoTime();
      int characters = host.command("dump 80100000 200 tty0").length();
      assertThat(characters).isGreaterThan(1200);
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .isGreaterThan(Duration.ofSeconds(characters).dividedBy(3840));
    }
  }

  @Test
  void afterSttyOnlyAHostAtTheNewRateIsUnderstood() {
    try (Host host = new Host(MonitorProfile.PMON)) {
      host.board.uart(0).setHostBaud(9600);
      host.type("stty 57600");
      assertThat(host.line.read("PMON> ".length())).doesNotContain("PMON");
      host.board.uart(0).setHostBaud(57_600);
      assertThat(host.command("stty")).contains("baud=57600");
      host.board.reset();
      assertThat(host.board.uart(0).boardBaud()).isEqualTo(9600);
    }
  }

  @Test
  void aClientThatReturnsFindsTheBoardAsItLeftIt() throws IOException {
    try (Host host = new Host(MonitorProfile.PMON);
        UartServer server = UartServer.start(host.board.uart(0), 0)) {
      try (Socket first = connect(server)) {
        converse(first, "set kept 7\rse", "set kept 7\r\nPMON> se");
      }
      try (Socket second = connect(server)) {
        converse(second, "t kept\r", "t kept\r\n      kept = 7");
      }
    }
  }

  @Test
  void aNewcomerReplacesTheClientButAStrangerDoesNot() throws IOException {
    AtomicBoolean welcome = new AtomicBoolean(true);
    try (Host host = new Host(MonitorProfile.PMON);
        UartServer server =
            UartServer.start(
                host.board.uart(0), new InetSocketAddress(LOOPBACK, 0), peer -> welcome.get());
        Socket first = connect(server);
        Socket second = connect(server)) {
      assertThat(first.getInputStream().read()).isNegative();
      welcome.set(false);
      try (Socket stranger = connect(server)) {
        assertThat(stranger.getInputStream().read()).isNegative();
      }
      converse(second, "\r", "\r\nPMON> ");
    }
  }

  @Test
  void aBusyPortIsNamed() {
    try (Host host = new Host(MonitorProfile.PMON);
        UartServer server = UartServer.start(host.board.uart(0), 0)) {
      assertThatThrownBy(() -> UartServer.start(host.board.uart(1), server.port()))
          .hasMessageContainingAll("cannot listen", "port " + server.port());
    }
  }

  private static Socket connect(UartServer server) throws IOException {
    Socket socket = new Socket(LOOPBACK, server.port());
    socket.setSoTimeout(30_000);
    return socket;
  }

  private static void converse(Socket socket, String sent, String answer) throws IOException {
    socket.getOutputStream().write(sent.getBytes(US_ASCII));
    assertThat(socket.getInputStream().readNBytes(answer.length()))
        .asString(US_ASCII)
        .isEqualTo(answer);
  }
}
