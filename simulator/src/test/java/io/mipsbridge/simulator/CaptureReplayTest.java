package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureReplayTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "prompt.txt",
        "requests.txt",
        "running.txt",
        "bus-error.txt",
        "line-faults.txt",
        "vectors.txt",
        "leaving.txt",
        "interrupts.txt",
        "monitor-data.txt"
      })
  void theBoardSaysWhatRealFirmwareSaid(String name) throws IOException {
    replay(name, BoardOptions.defaults());
  }

  @Test
  void aLittleEndian32BitBoardSaysWhatRealFirmwareSaid() throws IOException {
    replay(
        "requests-le32.txt",
        BoardOptions.defaults().withByteOrder(ByteOrder.LITTLE_ENDIAN).withRegisterBits(32));
  }

  @Test
  void aPacedLineCarriesTheSameBytes() throws IOException {
    replay("running.txt", BoardOptions.defaults().withBaud(115_200));
  }

  private static void replay(String name, BoardOptions options) throws IOException {
    List<Capture.Exchange> exchanges = Capture.load(name).exchanges();
    assertThat(exchanges).hasSizeGreaterThanOrEqualTo(10);
    try (SimulatedBoard board = SimulatedBoard.start(options)) {
      Line line = new Line(board.uart(0));
      line.readUntil("PMON> ");
      for (Capture.Exchange exchange : exchanges) {
        line.send(exchange.sent());
        assertThat(masked(line.read(exchange.answer().length())))
            .as("the answer to %s", exchange.sent())
            .isEqualTo(masked(exchange.answer()));
      }
      assertThat(line.readBriefly()).isEmpty();
    }
  }

  /** Hides addresses in ROM, and the checksum of a packet that ends in one. */
  private static String masked(String text) {
    return text.replaceAll("9fc\\p{XDigit}{5}(@..)?", "ROM");
  }
}
