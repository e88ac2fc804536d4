package io.mipsbridge.rsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RspCodecTest {
  private static final int LIMIT = 300;

  private final EmbeddedChannel channel =
      new EmbeddedChannel(new RspDecoder(LIMIT), new RspEncoder(), new Acknowledger());

  @AfterEach
  void releaseWhatWasNotRead() {
    channel.finishAndReleaseAll();
  }

  @Property(seed = "2", tries = 300)
  void anyBytesSurviveBothWaysWhereverTheInputIsSplit(
      @ForAll @Size(max = LIMIT) byte[] bytes, @ForAll @IntRange(max = 2 * LIMIT) int split) {
    String text = new String(bytes, ISO_8859_1);
    channel.writeOutbound(new Outbound.Packet(text));
    String wire = sent();
    assertThat(wire.substring(1, wire.length() - 3)).doesNotContain("$", "#", "*");
    int at = split % wire.length();
    receive(wire.substring(0, at));
    receive(wire.substring(at));
    assertThat(received()).containsExactly(new Inbound.Command(text));
    assertThat(sent()).isEqualTo("+");
  }

  @Test
  void packetsAreFramedAsGdbFramesThem() {
    channel.writeOutbound(
        new Outbound.Packet("OK"), new Outbound.Packet("}"), new Outbound.Notification("Stop:W00"));
    assertThat(sent()).isEqualTo("$OK#9a$}]#da%Stop:W00#97");
  }

  @Test
  void aDamagedPacketIsAskedForAgainAndNotServed() {
    receive("$g#00$g#zz$g#67");
    assertThat(sent()).isEqualTo("--+");
    assertThat(received()).containsExactly(new Inbound.Command("g"));
  }

  @Test
  void aNakRepeatsOurLastPacketUntilAcknowledgingEnds() {
    channel.writeOutbound(new Outbound.Packet("OK"));
    receive("-");
    assertThat(sent()).isEqualTo("$OK#9a$OK#9a");
    channel.writeOutbound(new Outbound.StopAcknowledging());
    receive("-$g#67");
    assertThat(sent()).isEmpty();
    assertThat(received()).containsExactly(new Inbound.Command("g"));
  }

  @Test
  void controlCIsAnInterruptOnlyBetweenPackets() {
    receive("\3$\3#03");
    assertThat(received()).containsExactly(new Inbound.Interrupt(), new Inbound.Command("\3"));
  }

  @Test
  void halfAPacketDoesNotSpoilTheNext() {
    receive("$m8010$g#67");
    assertThat(received()).containsExactly(new Inbound.Command("g"));
  }

  @Test
  void anOversizedPacketIsReportedAndTheNextIsServed() {
    receive("$" + "@".repeat(1024) + "#00$g#67");
    assertThat(received()).containsExactly(new Inbound.Oversized(), new Inbound.Command("g"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POST / HTTP/1.1\r\n\r\n",
        "GET /",
        "OPTIONS * HTTP/1.1\r\n",
        "\u0016\u0003\u0001"
      })
  void whatABrowserSendsIsDroppedUnheard(String start) {
    receive(start + "$k#6b");
    assertThat(channel.isOpen()).isFalse();
    assertThat(received()).isEmpty();
  }

  private void receive(String bytes) {
    channel.writeInbound(Unpooled.copiedBuffer(bytes, ISO_8859_1));
  }

  private List<Object> received() {
    return Stream.generate(channel::<Object>readInbound).takeWhile(Objects::nonNull).toList();
  }

  private String sent() {
    StringBuilder text = new StringBuilder();
    for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
      text.append(bytes.toString(ISO_8859_1));
      bytes.release();
    }
    return text.toString();
  }
}
