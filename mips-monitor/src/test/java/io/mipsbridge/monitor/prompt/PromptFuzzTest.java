package io.mipsbridge.monitor.prompt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.mipsbridge.monitor.wire.Transcript;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

class PromptFuzzTest {
  @FuzzTest
  void anyTextGivesOnlyValuesThatItHolds(byte[] input) {
    String text = new String(input, ISO_8859_1);
    String digits = text.toLowerCase(Locale.ROOT);
    List<Long> general = RegisterText.general(text);
    assertThat(general.size()).isIn(0, 32);
    Stream.of(general, RegisterText.named(text, "C0_SR"), RegisterText.floatPair(text, 2))
        .flatMap(List::stream)
        .forEach(
            value -> assertThat(digits).contains(HexFormat.of().toHexDigits(value.intValue())));
    assertThat(Transcript.quote(text)).matches("[ -~]{2,500}");

    Transcript transcript = new Transcript(16);
    text.chars().forEach(transcript::add);
    if (transcript.prompt(List.of("PMON> ")).isPresent()) {
      assertThat(transcript.nearlyShows(List.of("PMON> "))).isTrue();
    }
  }
}
