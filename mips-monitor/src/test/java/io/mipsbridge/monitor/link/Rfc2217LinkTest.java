package io.mipsbridge.monitor.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Against terminal servers that refuse things. One that agrees is ser2net, in SerialLinkIT. */
class Rfc2217LinkTest {
  private static final String DO_COM_PORT = "fffd2c";
  private static final String AT_9600 = "fffa2c6500002580fff0";

  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));

  Rfc2217LinkTest() throws IOException {}

  @AfterEach
  void closeTheServer() throws IOException {
    server.close();
  }

  /** Opens a link to a server that answers each of these keys with its value, all in hex. */
  private Link openTo(Map<String, String> answers) {
    Thread thread = new Thread(() -> serve(answers));
    thread.setDaemon(true);
    thread.start();
    return Rfc2217Link.open("127.0.0.1", server.getLocalPort(), SerialSettings.at(9600));
  }

  private void serve(Map<String, String> answers) {
    try (Socket client = server.accept()) {
      String heard = "";
      for (int value; (value = client.getInputStream().read()) >= 0; ) {
        heard += "%02x".formatted(value);
        for (String question : answers.keySet().stream().filter(heard::endsWith).toList()) {
          client.getOutputStream().write(HexFormat.of().parseHex(answers.get(question)));
        }
      }
    } catch (IOException clientLeft) {
      // The test has its answer.
    }
  }

  @Test
  void aServerWithoutTheOptionIsNamed() {
    assertThatThrownBy(() -> openTo(Map.of("fffb2c", "fffe2c")))
        .hasMessageContaining("does not speak RFC 2217");
  }

  @Test
  void aServerThatKeepsAnotherRateIsNotTrusted() {
    assertThatThrownBy(
            () -> openTo(Map.of("fffb2c", DO_COM_PORT, "2c0100002580fff0", "fffa2c6500004b00fff0")))
        .hasMessageContaining("did not accept 9600 baud");
  }

  @Test
  void aModemLineThatDoesNotMoveIsReported() {
    try (Link link =
        openTo(
            Map.of(
                "fffb2c",
                DO_COM_PORT,
                "2c0100002580fff0",
                AT_9600,
                "2c0509fff0",
                "fffa2c6908fff0"))) {
      assertThat(link.setDtr(false)).isFalse();
      assertThat(link.setRts(false)).as("no answer is no refusal").isTrue();
    }
  }

  @Test
  void dataThatCameDuringTheNegotiationIsKept() {
    try (Link link =
        openTo(Map.of("fffb2c", "41ffff" + DO_COM_PORT, "2c0100002580fff0", "42" + AT_9600))) {
      byte[] buffer = new byte[8];
      assertThat(HexFormat.of().formatHex(buffer, 0, link.read(buffer, Duration.ZERO)))
          .isEqualTo("41ff42");
    }
  }
}
