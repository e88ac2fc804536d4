package io.mipsbridge.monitor.packet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramOutputTest {
  private static final String STOP =
      new Packet.Data(7, "0x1 c 0x0 0x57f 0x80100010 0x0 0x80ffff00").encode();

  @ParameterizedTest
  @ValueSource(strings = {"regs 0x0 0x80001000 $1", "flags 0x1 c 0x12345678", "`@A@Cb"})
  void textThatOnlyLooksLikeAPacketIsKept(String text) {
    assertThat(shown(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\027"})
  void aPacketWhoseSynWasLostOrChangedGoesAndTheTextBeforeItStays(String syn) {
    assertThat(shown("done" + syn + STOP.substring(1))).isEqualTo("done");
    assertThat(shown(syn + new Packet.Ack(1).encode().substring(1) + "ok\n")).isEqualTo("ok\n");
  }

  private static String shown(String heard) {
    ProgramOutput output = new ProgramOutput();
    heard.chars().forEach(output::add);
    return new String(output.take(true), ISO_8859_1);
  }
}
