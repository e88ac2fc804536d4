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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against terminal servers that refuse things. One that agrees is ser2net, in SerialLinkIT. */
class Rfc2217LinkTest {
  private static final String DO_COM_PORT = "fffd2c";
  private static final String AT_9600 = "fffa2c6500002580fff0";

  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
  private final CompletableFuture<String> allHeard = new CompletableFuture<>();

  Rfc2217LinkTest() throws IOException {}

  @AfterEach
  void closeTheServer() throws IOException {
    server.close();
  }

  /** Opens a link to a server that answers each of these keys with its value, all in hex. */
  private Link openTo(Map<String, String> answers) {
    return openTo(answers, Rfc2217Link.Options.DEFAULT);
  }

  private Link openTo(Map<String, String> answers, Rfc2217Link.Options options) {
    Thread thread = new Thread(() -> serve(answers));
    thread.setDaemon(true);
    thread.start();
    return Rfc2217Link.open("127.0.0.1", server.getLocalPort(), SerialSettings.at(9600), options);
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
      allHeard.complete(heard);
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

  /** A server that says {@code first} when it agrees, and {@code last} just before the rate. */
  private static Map<String, String> saying(String first, String last) {
    return Map.of("fffb2c", DO_COM_PORT + first, "2c0100002580fff0", last + AT_9600);
  }

  private String everythingHeard() {
    return allHeard.orTimeout(30, TimeUnit.SECONDS).join();
  }

  @ParameterizedTest
  @CsvSource({
    // DO, DONT, WILL and WONT BINARY are fffd00, fffe00, fffb00 and fffc00.
    "fffd00fffb00, true, 0d0a0d, 0d00000d0a",
    "fffe00fffb00, false, 0d000a0d00, 0d00000d0a",
    "fffd00fffc00, false, 0d0a0d, 0d000d0a",
    "'', false, 0d000a0d00, 0d000d0a"
  })
  void eachDirectionWithoutBinaryPadsItsReturns(
      String answers, boolean eightBits, String sent, String received) {
    try (Link link = openTo(saying(answers, "0d00000d0a"))) {
      assertThat(link.carriesEightBits()).isEqualTo(eightBits);
      byte[] buffer = new byte[8];
      assertThat(HexFormat.of().formatHex(buffer, 0, link.read(buffer, Duration.ZERO)))
          .isEqualTo(received);
      link.write(new byte[] {'\r', '\n', '\r'});
    }
    assertThat(everythingHeard()).endsWith("fff0" + sent);
  }

  @Test
  void aServerThatEndsBinaryIsAnsweredOnceAndGetsNoEighthBit() {
    try (Link link = openTo(saying("fffd00fffb00", "fffe00fffe00fffd18fffd18"))) {
      assertThatThrownBy(() -> link.write(new byte[] {'a', (byte) 0x80}))
          .hasMessageContaining("refuses telnet's BINARY mode, so the byte 0x80");
    }
    assertThat(everythingHeard()).endsWith("fff0" + "fffc00" + "fffc18");
  }

  @Test
  void aWrongAnswerAboutAModemLineCanBeIgnored() {
    try (Link link =
        openTo(
            Map.of(
                "fffb2c", DO_COM_PORT, "2c0100002580fff0", AT_9600, "2c0509fff0", "fffa2c6908fff0"),
            new Rfc2217Link.Options(Duration.ofSeconds(30), false))) {
      assertThat(link.setDtr(false)).isTrue();
    }
  }
}
