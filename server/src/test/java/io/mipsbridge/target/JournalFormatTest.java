package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.prompt.Variables;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JournalFormatTest {
  private static final JournalFormat.Contents FORMAT_1 =
      new JournalFormat.Contents(
          Map.of(new Address(0x8010_0040L), 0x27bd_ffe8, new Address(0xa010_0004L), 0),
          KeptRegisters.whileStopped(
              Map.of(4, 0x1_0000_0002L, 29, 0xffff_ffff_8010_9f00L, 96, 0xffff_ffff_8010_0040L)),
          Map.of(
              "brkcmd",
              new Variables.Change("l @pc 1", List.of("")),
              "dlecho",
              new Variables.Change("lfeed", List.of("off", "on"))),
          true);

  private static String fixture() throws IOException {
    try (InputStream input = JournalFormatTest.class.getResourceAsStream("format-1.journal")) {
      return new String(input.readAllBytes(), ISO_8859_1);
    }
  }

  @Test
  void formatOneIsReadAndWrittenAsItWasFirstShipped() throws IOException {
    assertThat(JournalFormat.parse(fixture())).isEqualTo(FORMAT_1);
    assertThat(JournalFormat.format(FORMAT_1)).isEqualTo(fixture());
  }

  @Test
  void aFileThatIsTornAnywhereOrHasAnyBitFlippedIsNeverApplied() throws IOException {
    String text = fixture();
    for (int at = 0; at < text.length(); at++) {
      assertThat(JournalFormat.parse(text.substring(0, at)))
          .isInstanceOf(JournalFormat.Damaged.class);
      for (int bit = 0; bit < 8; bit++) {
        StringBuilder flipped = new StringBuilder(text);
        flipped.setCharAt(at, (char) (text.charAt(at) ^ 1 << bit));
        assertThat(JournalFormat.parse(flipped.toString()))
            .isNotInstanceOf(JournalFormat.Contents.class);
      }
    }
  }
}
