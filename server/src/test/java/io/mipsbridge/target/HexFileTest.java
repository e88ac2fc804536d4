package io.mipsbridge.target;

import static io.mipsbridge.target.Toolchain.layout;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HexFileTest {
  private static Image image(byte[] file) {
    return ProgramFile.parse("p", file).image();
  }

  private static byte[] lines(String records) {
    return records.replace(' ', '\n').getBytes(UTF_8);
  }

  @ParameterizedTest
  @CsvSource({"srec, 0x8010fff0", "srec, 0x10fff0", "ihex, 0x8010fff0", "ihex, 0x10fff0"})
  void whatObjcopyWritesIsReadHoweverItWasSaved(String format, String at, @TempDir Path folder) {
    Toolchain tools = new Toolchain(folder);
    tools.link(
        "",
        "",
        ".text 0x8010fff0 : AT(%s) { *(.text) *(.data) } /DISCARD/ : { *(*) }".formatted(at));
    byte[] wanted = tools.objcopy("-O binary");
    String text = new String(tools.objcopy("-O " + format), UTF_8);
    for (byte[] file :
        List.of(
            text.getBytes(UTF_8),
            text.replace("\r", "").toLowerCase(Locale.ROOT).getBytes(UTF_8),
            ("\ufeff\n" + text.replace("\r\n", " \r\r") + "\032").getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_16LE))) {
      Image image = image(file);
      assertThat(layout(image)).isEqualTo("0x8010fff0:32");
      assertThat(image.pieces().get(0).bytes()).isEqualTo(wanted);
      assertThat(image.entry()).hasToString("0x8010fff0");
      assertThat(ProgramFile.parse("p", file).elf()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "S10510020304E1 S10510000102E7 S10510000102E7 S5030003F9 S9031000EC, 0x80001000:4, 0x80001000",
    ":020000022000DC :04FFFE0001020304F5 :0400000320000000D9 :00000001FF,"
        + " 0x80020000:2 0x8002fffe:2, 0x80020000"
  })
  void recordsMayBeOutOfOrderRepeatedOrWrapRound(String records, String layout, String entry) {
    Image image = image(lines(records));
    assertThat(layout(image)).isEqualTo(layout);
    assertThat(image.entry()).hasToString(entry);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "S10510000102E7 S10510020304E0|line 2: its checksum is E0, and should be E1",
        "S10510000102E7  S105100203|line 3: its count asks for 12 hex digits, and it has 8",
        "S105100001O2E7|line 1: it has a character that is no hex digit",
        "S10510000102E7 hello|line 2: this is no S-record",
        "S10510000102E7 :00000001FF|line 2: this is no S-record",
        "S4030000FC|line 1: there is no record type S4",
        "S3030000FC|line 1: it is too short",
        "S10510000102E7 S5030002FA|line 2: it counts 2 data records, and there are 1",
        "S9031000EC S10510000102E7|line 2: there is more after",
        "S10510000102E7 S10510000103E6|line 2: the data from here on and other records disagree at 0x80001001",
        ":021000000102EB|line 1: the file ends without an end-of-file record",
        ":00000006FA|line 1: there is no record of type 06",
        ":01000004807B|line 1: there is no record of type 04 with 1 bytes",
        ":021000000102EB :00000001FF|has no start address",
        "S10510000102E7 S9030000FC|has no start address",
        "S10510000102E7 S9032000DC|loads nothing at its entry point, 0x80002000",
        "S9031000EC|has nothing to load",
        "hello|--load-address"
      })
  void aBadFileIsRefusedWithItsLine(String records, String cause) {
    assertThatThrownBy(() -> image(lines(records))).hasMessageContaining(cause);
  }

  @Test
  void aRawImageGoesWhereTheUserSays() {
    byte[] raw = new byte[1001];
    new Random(1).nextBytes(raw);
    Optional<Address> start = Optional.of(new Address(0x10_0000));
    byte[] file = ProgramFile.withAddresses("p", raw, start, Optional.empty());
    assertThat(layout(image(file))).isEqualTo("0x80100000:1001");
    assertThat(image(file).entry()).hasToString("0x80100000");

    Image moved =
        image(ProgramFile.withAddresses("p", file, Optional.empty(), start.map(at -> at.plus(8))));
    assertThat(moved.pieces().get(0).bytes()).isEqualTo(raw);
    assertThat(moved.entry()).hasToString("0x80100008");
  }
}
