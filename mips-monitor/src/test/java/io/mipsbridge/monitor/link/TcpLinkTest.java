package io.mipsbridge.monitor.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.BoardLostException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TcpLinkTest {
  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
  }

  @Test
  @Timeout(60)
  void aReadThatDoesNotWaitStillNoticesThatTheServerHasClosed() throws IOException {
    try (ServerSocket server = listen();
        Link link = TcpLink.open("127.0.0.1", server.getLocalPort(), 9600)) {
      assertThat(link.read(new byte[1], Duration.ZERO)).isZero();
      server.accept().close();
      assertThatThrownBy(
              () -> {
                while (link.read(new byte[1], Duration.ZERO) == 0) {
                  Thread.sleep(1);
                }
              })
          .isInstanceOf(BoardLostException.class)
          .hasMessageContaining("was lost (closed by the other end)");
    }
  }

  @Test
  void aServerThatIsNotRunningIsNamed() throws IOException {
    // Bound, so that the port is nobody else's, but not listening.
    try (Socket holder = new Socket()) {
      holder.bind(new InetSocketAddress("127.0.0.1", 0));
      assertThatThrownBy(() -> TcpLink.open("127.0.0.1", holder.getLocalPort(), 9600))
          .hasMessageContainingAll(
              "Cannot connect to 127.0.0.1:" + holder.getLocalPort(), "Check the address");
    }
  }
}
