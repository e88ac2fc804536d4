package io.mipsbridge.monitor.packet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;

class PacketFuzzTest {
  @FuzzTest
  void anyBytesAreSplitWithoutLossAndNeverHideThePacketAfterThem(byte[] input) {
    String bytes = new String(input, ISO_8859_1);
    Packet last = new Packet.Data(7, "0x1 c 0x0 0x57f");
    Decoded decoded = new Decoded(bytes + last.encode());
    assertThat(decoded.packets).endsWith(last);
    int encoded = decoded.packets.stream().mapToInt(packet -> packet.encode().length()).sum();
    // The encoder escapes bytes that a board may send bare.
    assertThat(encoded + decoded.rest.length())
        .isGreaterThanOrEqualTo(bytes.length() + last.encode().length());

    ProgramOutput output = new ProgramOutput();
    bytes.chars().forEach(output::add);
    String shown =
        new String(output.take(false), ISO_8859_1) + new String(output.take(true), ISO_8859_1);
    if (bytes.contains("\026") || bytes.contains("0x") || bytes.contains("`@")) {
      assertThat(shown.length()).isLessThanOrEqualTo(bytes.length());
    } else {
      assertThat(shown).as("output that is like no packet").isEqualTo(bytes);
    }
  }
}
