package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who can reach a bridge, and what a stranger's bytes do. */
class AccessIT {
  @Test
  void everyListenerIsOnLoopbackUnlessToldOtherwise() throws IOException {
    try (Bridge bridge = new Bridge("--board", "sim,port=0", "--http-port", "0")) {
      for (int port : ports(bridge)) {
        assertThatThrownBy(() -> new Socket(ownAddress(), port).close())
            .isInstanceOf(ConnectException.class);
        assertThat(answers(InetAddress.getLoopbackAddress(), port, port == bridge.httpPort()))
            .isTrue();
      }
    }
  }

  @Test
  void bothPortsOfASimulatedBoardAreOnLoopback() {
    try (Sim sim = new Sim(Board.PMON, "--tty1-port", "0")) {
      String tty1 =
          sim.process()
              .errors()
              .await(Pattern.compile("tty1 is on port (\\d+)\n"), 0, Child.PATIENCE)
              .group(1);
      for (int port : List.of(sim.port(), Integer.parseInt(tty1))) {
        assertThatThrownBy(() -> new Socket(ownAddress(), port).close())
            .isInstanceOf(ConnectException.class);
        new RspClient(port).close();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--bind=0.0.0.0", "--board=sim,download=tftp:192.0.2.1"})
  void anotherAddressNeedsAllow(String option) {
    Child.Exit exit =
        Child.run(Project.mipsbridge(List.of("serve", "--board", "sim", "--port", "0", option)));
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.errors()).contains("needs --allow CIDR").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void allowAppliesToEveryListener(boolean covered) throws IOException {
    String own = ownAddress().getHostAddress();
    try (Bridge bridge =
        new Bridge(
            "--board",
            "sim,port=0",
            "--http-port",
            "0",
            "--bind",
            own,
            "--allow",
            covered ? own + "/32" : "2001:db8::/32")) {
      for (int port : ports(bridge)) {
        assertThat(answers(ownAddress(), port, port == bridge.httpPort())).isEqualTo(covered);
      }
      if (!covered) {
        bridge
            .process()
            .errors()
            .await("Refused a connection from " + own + ", which no --allow covers");
      }
    }
  }

  @Test
  void neitherAPortScanNorAWebPageTouchesTheBoard() {
    try (Rig rig = Rig.overTcp(Board.PMON)) {
      for (String bytes :
          List.of(
              "", "\r\n\r\n", "+\3", "$?#00", "POST / HTTP/1.1\r\nHost: localhost\r\n\r\n$?#3f")) {
        try (RspClient stranger = new RspClient(rig.bridge().port())) {
          stranger.sendRaw(bytes);
          if (bytes.startsWith("POST")) {
            assertThat(stranger.receiveRaw()).isEqualTo(-1);
          }
        }
      }
      assertThat(rig.tap().takeTraffic().bytes()).isZero();
      try (RspClient client = new RspClient(rig.bridge().port())) {
        assertThat(client.request("?")).startsWith("T05");
      }
      assertThat(rig.tap().takeTraffic().bytes()).isPositive();
    }
  }

  @Test
  void gdbCanRunTheBridgeOverAPipeAsItWouldOverSsh() {
    try (Gdb gdb = new Gdb(Members.program(11))) {
      ProcessBuilder serve = Project.mipsbridge(List.of("serve", "--stdio"));
      String jar = serve.environment().get("MIPSBRIDGE_JAR");
      gdb.connect(
          "remote | env MIPSBRIDGE_JAR='%s' '%s'"
              .formatted(jar, String.join("' '", serve.command())));
      assertThat(gdb.run("load", "continue")).contains("member 11 is done", "exited with code 013");
    }
  }

  /** Loopback never loses a packet, so this asks the kernel whether it would notice. */
  @Test
  void aSilentConnectionIsProbedWithinTheKeepAliveTime() throws IOException {
    try (Bridge bridge = new Bridge("--board", "sim", "--keep-alive", "6s");
        RspClient client = new RspClient(bridge.port())) {
      client.request("qAttached");
      // Established, with timer 2 (keep-alive) and the hundredths of a second until it fires.
      String ours = ":%04X \\S+ 01 \\S+ 02:(\\p{XDigit}+) ".formatted(bridge.port());
      Supplier<List<String>> timers =
          () ->
              Members.matches(
                  Unchecked.get(
                      () ->
                          Files.readString(Path.of("/proc/net/tcp"))
                              + Files.readString(Path.of("/proc/net/tcp6"))),
                  ours);
      List<String> seen = new ArrayList<>();
      Eventually.holds(() -> seen.addAll(timers.get()));
      assertThat(seen)
          .allSatisfy(left -> assertThat(Long.parseLong(left, 16)).isLessThanOrEqualTo(300));
    }
  }

  private static List<Integer> ports(Bridge bridge) {
    String own =
        bridge
            .process()
            .errors()
            .await(Pattern.compile("has port (\\d+)\n"), 0, Child.PATIENCE)
            .group(1);
    return List.of(bridge.port(), Integer.parseInt(own), bridge.httpPort());
  }

  private static boolean answers(InetAddress address, int port, boolean http) throws IOException {
    try (Socket socket = new Socket(address, port)) {
      try {
        socket
            .getOutputStream()
            .write((http ? "GET /healthz HTTP/1.0\r\n\r\n" : "$qAttached#8f").getBytes(UTF_8));
        return socket.getInputStream().read() >= 0;
      } catch (SocketException reset) {
        return false;
      }
    }
  }

  /** This machine, by an address that is not loopback. */
  private static InetAddress ownAddress() throws SocketException {
    return NetworkInterface.networkInterfaces()
        .filter(card -> Unchecked.get(card::isUp))
        .flatMap(NetworkInterface::inetAddresses)
        .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("this test needs an IPv4 address besides loopback"));
  }
}
