package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import org.apache.commons.net.tftp.TFTP;
import org.apache.commons.net.tftp.TFTPClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OneFileTftpServerTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final byte[] CONTENT = "x".repeat(1024).getBytes(ISO_8859_1);

  private final TFTPClient client = new TFTPClient();
  private int port;

  @BeforeEach
  void openClient() throws IOException {
    try (DatagramSocket free = new DatagramSocket(0, HERE)) {
      port = free.getLocalPort();
    }
    client.open(0, HERE);
  }

  @AfterEach
  void closeClient() {
    client.close();
  }

  @Test
  void itOffersThatOneFileAndTakesNone() throws IOException {
    try (OneFileTftpServer server =
        OneFileTftpServer.start(new DownloadPath.TftpServer("127.0.0.1", "image", port), CONTENT)) {
      assertThatThrownBy(() -> fetch("other")).hasMessageContaining("no such file");
      assertThatThrownBy(() -> fetch("../image")).hasMessageContaining("no such file");
      assertThatThrownBy(
              () ->
                  client.sendFile(
                      "image", TFTP.BINARY_MODE, new ByteArrayInputStream(CONTENT), HERE, port))
          .hasMessageContaining("read-only");
      assertThat(server.wasAsked()).isFalse();
      assertThat(fetch("image")).isEqualTo(CONTENT);
    }
    try (DatagramSocket freeAgain = new DatagramSocket(port, HERE)) {
      assertThat(freeAgain.isBound()).isTrue();
    }
  }

  @Test
  void aPeerThatIsNotAllowedGetsNoAnswer() throws IOException {
    client.setSoTimeout(Duration.ofMillis(200));
    client.setMaxTimeouts(1);
    try (OneFileTftpServer server =
        OneFileTftpServer.start(
            new DownloadPath.TftpServer("127.0.0.1", "image", port, peer -> false), CONTENT)) {
      assertThatThrownBy(() -> fetch("image")).hasMessageContaining("timed out");
      assertThat(server.wasAsked()).isFalse();
    }
  }

  @Test
  void aNameThatCouldAddACommandIsRefused() {
    assertThatThrownBy(() -> new DownloadPath.TftpServer("127.0.0.1", "a;reboot", port))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private byte[] fetch(String name) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    client.receiveFile(name, TFTP.BINARY_MODE, content, HERE, port);
    return content.toByteArray();
  }
}
