package io.mipsbridge.example;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.link.TcpLink;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class PrintStringTest {
  @Test
  void theExampleReadsAStringFromABoard() {
    BoardOptions options = BoardOptions.defaults().withByteOrder(ByteOrder.LITTLE_ENDIAN);
    try (SimulatedBoard board = SimulatedBoard.start(options);
        UartServer server = UartServer.start(board.uart(0), 0)) {
      try (Link link = TcpLink.open("127.0.0.1", server.port(), 9600);
          Monitor monitor =
              Monitor.connect(
                  link, null, MonitorOptions.of(Dialect.PMON), new MonitorListener() {})) {
        monitor.memory().download(new Address(0x8010_0001L), "hello, board\0".getBytes(US_ASCII));
      }
      assertThat(PrintString.read("127.0.0.1", server.port(), 0x8010_0001L))
          .isEqualTo("hello, board");
    }
  }
}
