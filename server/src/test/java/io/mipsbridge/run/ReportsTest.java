package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ReportsTest {
  private final Summary summary =
      new Summary(
          List.of(
              new Result(
                  new Program(Path.of("a.elf"), "a.elf", ByteOrder.BIG_ENDIAN, false),
                  Verdict.fault(11, "stopped"),
                  Optional.empty(),
                  OptionalInt.empty(),
                  Optional.of(
                      new Snapshot(
                          Map.of("pc", "80100008"),
                          Optional.of(new Symbols.Place("_ZN4Uart3putEc", 8)),
                          Optional.empty())),
                  CasesTest.read(CaseFormat.UNITY, "t.c:9:a:FAIL: odd").cases(),
                  Optional.empty(),
                  "",
                  "",
                  Instant.EPOCH,
                  Duration.ZERO,
                  Duration.ZERO)),
          Duration.ZERO);

  private String junit(JUnitStyle style) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JUnitReport.write(summary, style, out);
    return out.toString(UTF_8);
  }

  @Test
  void theXunitStyleLacksOnlyWhatItsSchemaForbids() throws IOException {
    String usual = junit(JUnitStyle.DEFAULT);
    String place = " file=\"t.c\" line=\"9\"";
    assertThat(usual).contains(place, "t.c:9: odd").containsPattern("<testsuites .* skipped=");
    assertThat(junit(JUnitStyle.XUNIT))
        .isEqualTo(usual.replace(place, "").replaceFirst(" skipped=\"0\"", ""));
  }

  @Test
  void aFaultIsPlacedByItsDemangledNameAndJsonKeepsTheLinkersToo() throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonReport.write(summary, json);
    assertThat(json.toString(UTF_8))
        .contains(
            "\"pcSymbol\" : \"Uart::put(char)+0x8\"",
            "\"pcLinkerSymbol\" : \"_ZN4Uart3putEc+0x8\"",
            "\"raLinkerSymbol\" : null");
    assertThat(junit(JUnitStyle.DEFAULT)).contains("&lt;Uart::put(char)+0x8&gt;");
  }
}
