package io.mipsbridge.rsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

class RspFuzzTest {
  private static final int LIMIT = 64;

  @FuzzTest
  void whateverIsDecodedIsBoundedAndEncodesBackToItself(byte[] input) {
    EmbeddedChannel channel = new EmbeddedChannel(new RspDecoder(LIMIT), new RspEncoder());
    channel.writeInbound(Unpooled.wrappedBuffer(input));
    List<Object> messages =
        Stream.generate(channel::<Object>readInbound).takeWhile(Objects::nonNull).toList();
    for (Object message : messages) {
      if (message instanceof Inbound.Command command) {
        assertThat(command.text().length()).isLessThanOrEqualTo(LIMIT);
        EmbeddedChannel mirror = new EmbeddedChannel(new RspDecoder(LIMIT), new RspEncoder());
        mirror.writeOutbound(new Outbound.Packet(command.text()));
        mirror.writeInbound(mirror.<Object>readOutbound());
        assertThat(mirror.<Object>readInbound()).isEqualTo(command);
      }
    }
  }
}
