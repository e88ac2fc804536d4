package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every budget rests on the tap's counts. */
class LineTapTest {
  @AutoClose private ServerSocket boardPort;
  @AutoClose private LineTap tap;
  @AutoClose private Socket host;
  @AutoClose private Socket board;

  @BeforeEach
  void connect() throws IOException {
    boardPort = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    tap = new LineTap(boardPort.getLocalPort());
    plugIn();
  }

  @Test
  void itCountsBytesEachWayAndTurnsFromHostToBoard() throws IOException {
    pass(host, "ab", board, "ab");
    pass(host, "c", board, "c");
    pass(board, "1", host, "1");
    pass(board, "2", host, "2");
    pass(host, "d", board, "d");
    pass(board, "3", host, "3");
    pass(host, "+", board, "+");
    assertThat(tap.takeTraffic()).isEqualTo(new Traffic("abcd+", "123", 2));
    assertThat(tap.takeTraffic().bytes()).isZero();
  }

  @Test
  void aFilterDropsAndAltersBytesOnAPacedLineToo() throws IOException {
    tap.setBaud(9600);
    tap.setFilter(
        (direction, value) -> {
          if (direction == Direction.TO_HOST) {
            return value ^ 0x20;
          }
          return value == 'x' ? LineTap.Filter.DROP : value;
        });
    pass(host, "axb", board, "ab");
    pass(board, "x\u00df", host, "X\u00ff");
  }

  @Test
  void aHostMayReturnAfterTheLineIsCut() throws IOException {
    pass(host, "a", board, "a");
    tap.cut();
    assertThat(host.getInputStream().read()).isEqualTo(-1);
    host.close();
    board.close();
    plugIn();
    pass(host, "b", board, "b");
  }

  private void plugIn() throws IOException {
    host = new Socket(InetAddress.getLoopbackAddress(), tap.port());
    board = boardPort.accept();
    host.setSoTimeout((int) Child.PATIENCE.toMillis());
    board.setSoTimeout((int) Child.PATIENCE.toMillis());
  }

  private static void pass(Socket from, String sent, Socket to, String arriving)
      throws IOException {
    from.getOutputStream().write(sent.getBytes(ISO_8859_1));
    assertThat(to.getInputStream().readNBytes(arriving.length()))
        .asString(ISO_8859_1)
        .isEqualTo(arriving);
  }
}
