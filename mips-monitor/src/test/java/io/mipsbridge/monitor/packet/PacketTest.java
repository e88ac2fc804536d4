package io.mipsbridge.monitor.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.IntRange;

class PacketTest {
  private static final Path CAPTURES = Path.of("../simulator/src/test/resources/captures");

  @Provide
  Arbitrary<Packet> packets() {
    Arbitrary<Integer> sequences = Arbitraries.integers().between(0, 63);
    Arbitrary<String> texts =
        Arbitraries.strings().withCharRange('\0', '\377').ofMaxLength(Packet.MAX_LENGTH);
    return Arbitraries.oneOf(
        sequences.map(Packet.Ack::new), Combinators.combine(sequences, texts).as(Packet.Data::new));
  }

  @Property(seed = "1", tries = 200)
  void packetsAndTheTextBetweenThemComeApartAgain(
      @ForAll("packets") Packet first,
      @ForAll @AlphaChars String text,
      @ForAll("packets") Packet second) {
    Decoded decoded = new Decoded(first.encode() + text + second.encode());
    assertThat(decoded.packets).containsExactly(first, second);
    assertThat(decoded.rest).hasToString(text);
  }

  @Property(seed = "2", tries = 500)
  void oneFaultNeverMakesAnotherPacketNorHidesTheNext(
      @ForAll long value,
      @ForAll @IntRange(max = 63) int sequence,
      @ForAll @IntRange(max = 40) int position,
      @ForAll @IntRange(min = -2, max = 7) int fault) {
    Packet packet = new Packet.Data(sequence, "0x0 d 0x0 0x" + Long.toHexString(value));
    StringBuilder bytes = new StringBuilder(packet.encode());
    int at = position % bytes.length();
    switch (fault) {
      case -2 -> bytes.deleteCharAt(at);
      case -1 -> bytes.insert(at, bytes.charAt(at));
      default -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << fault));
    }
    Packet next = new Packet.Ack(1);
    assertThat(new Decoded(bytes + next.encode()).packets).isSubsetOf(packet, next).endsWith(next);
  }

  @Example
  void everyPacketOfTheRealFirmwareDecodesAndEncodesToItsOwnBytes() throws IOException {
    for (String capture :
        List.of("requests.txt", "requests-le32.txt", "running.txt", "bus-error.txt")) {
      for (String direction : List.of("< ", "> ")) {
        String bytes =
            Files.readAllLines(CAPTURES.resolve(capture)).stream()
                .filter(line -> line.startsWith(direction))
                .map(line -> unescape(line.substring(2)))
                .collect(Collectors.joining());
        Decoded decoded = new Decoded(bytes);
        assertThat(decoded.rest).as(capture).doesNotContain("\026");
        assertThat(bytes)
            .containsSubsequence(decoded.packets.stream().map(Packet::encode).toList());
        assertThat(decoded.packets).hasSizeGreaterThan(5);
      }
    }
  }

  private static String unescape(String line) {
    return Pattern.compile("\\\\(x..|.)")
        .matcher(line)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1).length() == 3
                        ? Character.toString(Integer.parseInt(escape.group(1).substring(1), 16))
                        : escape.group().translateEscapes()));
  }
}
