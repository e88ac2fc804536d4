package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.packet.Packet;

class ReplyFuzzTest {
  @FuzzTest
  void aReplyIsRefusedInPrintableWordsOrMeansWhatItSays(byte[] input) {
    Reply reply;
    try {
      reply =
          Reply.parse(new String(input, 0, Math.min(input.length, Packet.MAX_LENGTH), ISO_8859_1));
    } catch (BoardLostException e) {
      assertThat(e.getMessage()).matches("[ -~]{1,600}");
      return;
    }
    String again =
        "0 %c 0x%x 0x%x %s"
            .formatted(
                reply.command(), reply.error(), reply.value(), String.join(" ", reply.extra()));
    assertThat(Reply.parse(again)).isEqualTo(reply);
  }
}
