package io.mipsbridge.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;

class BoardTextFuzzTest {
  @FuzzTest
  void boardTextIsRefusedByNameOrReadsBackTheSame(byte[] input) {
    BoardSpec spec;
    try {
      spec = BoardSpec.parse(new String(input, UTF_8));
    } catch (ConfigException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    BoardSpec again = BoardSpec.parse(spec.toString());
    assertThat(again.link()).isEqualTo(spec.link());
    for (BoardKey<?> key : BoardKeys.all()) {
      assertThat(again.all(key)).isEqualTo(spec.all(key));
    }
    assertThat(new BoardSettings(spec).monitor().hostPort()).startsWith("tty");
  }
}
