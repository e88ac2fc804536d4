package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.commons.net.tftp.TFTP;
import org.apache.commons.net.tftp.TFTPClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OneFileTftpServerTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final byte[] CONTENT = "x".repeat(1024).getBytes(ISO_8859_1);

  private static final AtomicInteger NEXT_PORT = new AtomicInteger(24_000);

  private final TFTPClient client = new TFTPClient();
  private int port;

  @BeforeEach
  void openClient() throws IOException {

    client.open(0, HERE);
  }

  // Below the ports that the system hands out by itself, so that no other test is given it.
  private OneFileTftpServer serve(Predicate<InetAddress> allowed) {
    while (true) {
      port = NEXT_PORT.getAndIncrement();
      try {
        return OneFileTftpServer.start(
            new DownloadPath.TftpServer("127.0.0.1", "image", port, allowed), CONTENT);
      } catch (RefusedException taken) {
        assertThat(port).as(taken.getMessage()).isLessThan(24_100);
      }
    }
  }

  @AfterEach
  void closeClient() {
    client.close();
  }

  @Test
  void itOffersThatOneFileAndTakesNone() throws IOException {
    try (OneFileTftpServer server = serve(InetAddress::isLoopbackAddress)) {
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
    client.setSoTimeout(Duration.ofMillis(200));
    client.setMaxTimeouts(1);
    assertThatThrownBy(() -> fetch("image")).as("once closed").isInstanceOf(IOException.class);
    assertThatCode(() -> new DatagramSocket(port, HERE).close())
        .as("the port is free again")
        .doesNotThrowAnyException();
  }

  @Test
  void aPeerThatIsNotAllowedGetsNoAnswer() throws IOException {
    client.setSoTimeout(Duration.ofMillis(200));
    client.setMaxTimeouts(1);
    try (OneFileTftpServer server = serve(peer -> false)) {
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
