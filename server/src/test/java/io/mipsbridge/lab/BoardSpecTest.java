package io.mipsbridge.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.target.Span;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardSpecTest {
  @Test
  void keysHaveTheirTypesAndDefaults() {
    BoardSpec spec =
        BoardSpec.parse(
            "tcp:[::1]:4001,name=p4032,timeout=250ms,ram=0x80000000:16M,ram=0xa2000000:0x100,prompt=\"a,b> \"");
    assertThat(spec.link()).isEqualTo(new LinkSpec.Tcp("::1", 4001));
    assertThat(spec.get(BoardKeys.TIMEOUT)).isEqualTo(Duration.ofMillis(250));
    assertThat(spec.all(BoardKeys.RAM)).extracting(Span::size).containsExactly(16 << 20, 0x100);
    assertThat(spec.get(BoardKeys.PROMPT)).isEqualTo("a,b> ");
    assertThat(spec.get(BoardKeys.RETRIES)).isEqualTo(10);
    assertThat(BoardSpec.parse(spec.toString())).hasToString(spec.toString());
  }

  @Test
  void everyDefaultIsAValueOfItsKey() {
    BoardSpec spec = BoardSpec.parse("sim");
    assertThat(BoardKeys.all())
        .filteredOn(key -> key.fallback().isPresent())
        .isNotEmpty()
        .allSatisfy(key -> assertThat(spec.find(key)).isPresent());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sim,moniter=pmon | unknown key 'moniter'. Did you mean 'monitor'?
          sim,monitor=yamon | expected one of
          sim,baud | baud needs a value: baud=RATE
          sim,baud=fast | expected a whole number
          sim,name=größer 2 | bad name "größer 2"
          sim,baud=96\u00a000 | bad baud "96\\u00a000"
          sim,baud=9600,baud=9600 | baud is given twice
          sim,scratch=0x80f00000 | expected ADDRESS:SIZE
          sim,scratch=0x80f00000:4k,io=0xa0f00000:4 | is not RAM
          sim,timeout=0 | at least 1ms
          sim,prompt="x | a double quote is not closed
          sim,tftp-dir=/srv | need download=tftp:HOST
          sim,reset=reboot | expected dtr, rts, break
          tcp:lab | expected HOST:PORT
          tcp:lab:70000 | from 1 to 65535
          """)
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> BoardSpec.parse(text))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNetworkDownloadIsRefusedAtOnceForAMonitorThatHasNone() {
    assertThatThrownBy(() -> BoardSpec.parse("sim,monitor=idt,download=udp:127.0.0.1:5"))
        .hasMessageContaining("only over its serial line");
  }

  @Test
  void aResetByALineThatTheLinkLacksIsRefusedAtOnce() {
    assertThatThrownBy(() -> BoardSpec.parse("tcp:127.0.0.1:1,reset=dtr"))
        .hasMessageContaining("cannot send DTR");
  }
}
