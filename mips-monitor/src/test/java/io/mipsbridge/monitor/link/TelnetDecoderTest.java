package io.mipsbridge.monitor.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TelnetDecoderTest {
  /** A decoder, and all that it has found. */
  private static final class Reader implements TelnetDecoder.Commands {
    final TelnetDecoder decoder = new TelnetDecoder(this);
    final ByteArrayOutputStream data = new ByteArrayOutputStream();
    final List<String> commands = new ArrayList<>();

    Reader read(byte[] stream, int pieceSize) {
      for (int at = 0; at < stream.length; at += pieceSize) {
        byte[] piece = Arrays.copyOfRange(stream, at, Math.min(stream.length, at + pieceSize));
        data.write(piece, 0, decoder.decodeInPlace(piece, piece.length));
      }
      return this;
    }

    @Override
    public void negotiation(int verb, int option) {
      commands.add(verb + " " + option);
    }

    @Override
    public void subnegotiation(byte[] body) {
      commands.add(HexFormat.of().formatHex(body));
    }
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  @Test
  void only0xFfIsDoubled() {
    assertThat(TelnetDecoder.escape(hex("00 ff fe 0d ff ff")))
        .isEqualTo(hex("00 ffff fe 0d ffff ffff"));
  }

  @Test
  void anyDataSurvivesHoweverItIsCut() {
    Random random = new Random(2217);
    for (int pieceSize = 1; pieceSize <= 64; pieceSize++) {
      byte[] data = new byte[500];
      for (int i = 0; i < data.length; i++) {
        data[i] = (byte) (random.nextBoolean() ? random.nextInt(256) : 255 - random.nextInt(6));
      }
      Reader reader = new Reader().read(TelnetDecoder.escape(data), pieceSize);
      assertThat(reader.data.toByteArray()).isEqualTo(data);
      assertThat(reader.commands).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 100})
  void commandsAreTakenOutOfTheData(int pieceSize) {
    Reader reader =
        new Reader()
            .read(hex("41 fffd2c 42 fff1 ffff fffa2c6500fffff000fff0 43 fffbff 44"), pieceSize);
    assertThat(reader.data.toByteArray()).isEqualTo(hex("41 42 ff 43 44"));
    assertThat(reader.commands).containsExactly("253 44", "2c6500fff000", "251 255");
  }

  @Test
  void anEndlessSubnegotiationTakesNoMemory() {
    Reader reader = new Reader().read(hex("fffa" + "01".repeat(100_000) + "fff0 41"), 4096);
    assertThat(reader.commands).containsExactly("01".repeat(64));
    assertThat(reader.data.toByteArray()).isEqualTo(hex("41"));
  }
}
