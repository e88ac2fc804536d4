package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleTextTest {
  private static String decode(String... pieces) {
    ConsoleDecoder decoder = new ConsoleDecoder();
    return Stream.of(pieces)
            .map(piece -> decoder.decode(piece.getBytes(ISO_8859_1)))
            .collect(Collectors.joining())
        + decoder.finish();
  }

  @Test
  void everyKindOfLineEndIsOneLineFeed() {
    assertThat(decode("a\r\nb\r\r\nc\n\rd\re\n\r\n\r\nf")).isEqualTo("a\nb\nc\nd\ne\n\n\nf");
  }

  @Test
  void coloursGoAndOtherBytesAreEscaped() {
    assertThat(decode("\033[42mPASS\033[0m \0\033]0;\377\303\251\357\277\276\033[\303"))
        .isEqualTo("PASS \\x00\\x1b]0;\\xff\u00e9\\u{fffe}\\x1b[\\xc3");
  }

  @Test
  void theTextIsPrintableAndTheSameHoweverTheBytesAreSplit() {
    Random random = new Random(1);
    String alphabet = "\033[0;m\r\n\0a\303\251\360\237\230\200\355\240\342\200\250";
    for (int round = 0; round < 3000; round++) {
      String bytes =
          random
              .ints(20, 0, alphabet.length())
              .mapToObj(i -> alphabet.substring(i, i + 1))
              .collect(Collectors.joining());
      String whole = decode(bytes);
      assertThat(decode(bytes.split("", -1))).isEqualTo(whole);
      assertThat(whole).doesNotContainPattern("[\\p{Cc}\\p{Cs}\\p{Zl}&&[^\\n]]");
    }
  }

  @Test
  void commandsToCiSystemsAreDefusedHoweverTheyAreSplit() {
    String text =
        "::error::a\n \u00a0::stop\nstd::vector[1] ## [x]\nx ###[group] ##vso[task] ##teamcity[x]";
    String safe =
        ":\\x3aerror::a\n \u00a0:\\x3astop\nstd::vector[1] ## [x]\nx ###\\x5bgroup] ##vso\\x5btask] ##teamcity\\x5bx]";
    assertThat(new Defuser().defuse(text)).isEqualTo(safe);
    assertThat(
            Stream.of(text.split("", -1)).map(new Defuser()::defuse).collect(Collectors.joining()))
        .isEqualTo(safe);
  }

  @Test
  void anEndlessTextKeepsItsBeginningAndItsEnd() {
    Excerpt excerpt = new Excerpt(3, 4);
    IntStream.range(0, 1000).forEach(i -> excerpt.add(Integer.toString(i % 10)));
    assertThat(excerpt.text()).isEqualTo("012\n[993 characters left out]\n6789");
  }
}
