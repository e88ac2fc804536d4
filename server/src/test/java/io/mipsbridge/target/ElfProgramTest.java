package io.mipsbridge.target;

import static io.mipsbridge.target.Toolchain.layout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.mips.FpuMode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElfProgramTest {
  private static final String TTEXT = "-Ttext=0x80100000";
  private static final String REST =
      " .sbss : { *(.sbss) } .bss : { *(.bss) } .noinit (NOLOAD) : { *(.noinit) }"
          + " /DISCARD/ : { *(.MIPS.*) *(.reginfo) }";
  private static final String PHYSICAL =
      ".text 0x80100000 : AT(0x100000) { *(.text) } .data : { *(.data) }" + REST;

  private Toolchain tools;

  @BeforeEach
  void inAFolder(@TempDir Path folder) {
    tools = new Toolchain(folder);
  }

  private static Image image(byte[] file) {
    return ProgramFile.parse("p", file).image();
  }

  private static byte[] withoutSections(byte[] file) {
    return ByteBuffer.wrap(file.clone()).putInt(32, 0).putInt(48, 0).array();
  }

  @ParameterizedTest
  @CsvSource({
    "-32, -Ttext=0x80100000 --build-id",
    "-32 -EL, -Ttext=0x80100000 -EL",
    "-n32, -Ttext=0x80100000 -melf32btsmipn32",
    "-64, -Ttext=0xffffffff80100000 -melf64btsmip"
  })
  void theNotesThatLdLeavesBehindAreNotLoaded(String as, String ld) {
    assertThat(layout(image(tools.link(as, ld, "")))).matches("0x80100000:16 0x8011.{4}:16");
  }

  @Test
  void notesAmongTheProgramsOwnDataAreLoaded() {
    String script = PHYSICAL.replace(".data :", ".MIPS.abiflags : { *(.MIPS.abiflags) } .data :");
    assertThat(layout(image(tools.link("", "", script))))
        .isEqualTo("0x80100000:16 0x80100010:24 0x80100030:16");
  }

  @Test
  void physicalLoadAddressesGoThroughKseg0() {
    ElfProgram program = ElfProgram.parse("p", tools.link("", "", PHYSICAL));
    assertThat(layout(program.image())).isEqualTo("0x80100000:16 0x80100010:16");
    assertThat(program.readOnlySections()).hasSize(1);
    assertThat(program.image().zeroed()).as("not .noinit").hasToString("[0x80100020:0x1010]");
    assertThat(program.needs().physicalKuseg()).isFalse();
  }

  @Test
  void dataThatIsCopiedIsLoadedWhereItIsKeptAndBssIsZeroedWhereItRuns() {
    String script =
        ".text 0x80100000 : { *(.text) } .data 0x80200000 : AT(0x100010) { *(.data) }" + REST;
    Image image = image(tools.link("", "", script));
    assertThat(layout(image)).isEqualTo("0x80100000:16 0x80100010:16");
    assertThat(image.zeroed()).hasToString("[0x80200010:0x1010]");
  }

  @ParameterizedTest
  @CsvSource({
    "'', -e 0x100004, 0x80100000, 0x80100004",
    "'', -e 0x100004, 0xa0100000, 0xa0100004",
    "'', '', 0x100000, 0x80100000",
    "-64, -melf64btsmip, 0x9800000000100000, 0x80100000"
  })
  void aPhysicalEntryPointIsEnteredThroughAWindow(String as, String ld, String at, String entry) {
    ElfProgram program =
        ElfProgram.parse("p", tools.link(as, ld, PHYSICAL.replace("0x80100000", at)));
    assertThat(program.image().entry()).hasToString(entry);
    assertThat(program.image().zeroed()).hasSize(1);
    assertThat(program.needs().physicalKuseg()).isEqualTo(at.equals("0x100000"));
  }

  @Test
  void loadAddressesThatAreAllZeroMeanNothing() {
    ByteBuffer file = ByteBuffer.wrap(tools.link("", TTEXT, ""));
    String wanted = layout(image(file.array()));
    for (int i = 0; i < file.getShort(44); i++) {
      file.putInt(file.getInt(28) + 32 * i + 12, 0);
    }
    assertThat(layout(image(file.array()))).isEqualTo(wanted);
  }

  @Test
  void withoutSectionHeadersTheSegmentsAreLoaded() {
    byte[] file = tools.link("-mips32r2 -mfp64", TTEXT, "");
    Image image = image(withoutSections(file));
    assertThat(layout(image)).isEqualTo(layout(image(file)));
    assertThat(image.zeroed()).singleElement().matches(span -> span.size() >= 0x1010);
    assertThat(image.fpuMode()).contains(new FpuMode(true, true));
  }

  @Test
  void headersThatLdMapsIntoTheMonitorsRamAreLeftOut() {
    String script =
        ". = 0x80010000 + SIZEOF_HEADERS; .text : { . = ABSOLUTE(0x80020000); *(.text) }" + REST;
    assertThat(layout(image(withoutSections(tools.link("", "", script)))))
        .startsWith("0x80020000:");
  }

  @ParameterizedTest
  @CsvSource({
    "-32 -mips3, '', o32 mips3, false",
    "-mabi=eabi -mgp32 -mips32r2, '', eabi32 mips32r2, false",
    "-mabi=o64 -mips3, '', o64 mips3, true",
    "-mabi=eabi -mips64, '', eabi64 mips64, true",
    "-n32 -mips4, -melf32btsmipn32, n32 mips4, true",
    "-64 -mips64r2, -melf64btsmip, n64 mips64r2, true"
  })
  void theAbiAndTheIsaAreRead(String as, String ld, String needs, boolean wide) {
    ElfProgram program = ElfProgram.parse("p", tools.link(as, ld, PHYSICAL));
    assertThat(program.needs().describe()).isEqualTo(needs);
    assertThat(program.needs64Bits()).isEqualTo(wide);
  }

  @ParameterizedTest
  @CsvSource({"0x20000000, true", "0x20000100, false", "0x10000000, false"})
  void withNoAbiNamedA64BitIsaMeans64BitCode(int flags, boolean wide) {
    byte[] file = ByteBuffer.wrap(tools.link("", TTEXT, "")).putInt(36, flags).array();
    assertThat(ElfProgram.parse("p", file).needs64Bits()).isEqualTo(wide);
  }

  @ParameterizedTest
  @CsvSource({
    "-mips32r6, -Ttext=0x80100000, is built for mips32r6",
    "-mips32r2 -mmicromips, -Ttext=0x80100000, MIPS16 or microMIPS code",
    "-mips16, -Ttext=0x80100000, MIPS16 or microMIPS code",
    "'', -r, a relocatable object",
    "-KPIC, -shared, a shared library"
  })
  void whatNoBoardCanStartIsRefusedByName(String as, String ld, String cause) {
    byte[] file = tools.link(as, ld, "");
    assertThatThrownBy(() -> image(file)).hasMessageContaining(cause);
  }

  @Test
  void aDynamicallyLinkedProgramIsRefused() {
    tools.link("-KPIC", "-shared", "");
    byte[] file = tools.run("mips-linux-gnu-ld -e _start a.o a.elf -o b.elf", "b.elf");
    assertThatThrownBy(() -> image(file)).hasMessageContaining("dynamically linked");
  }

  @ParameterizedTest
  @CsvSource({"-32 -EL, -EL", "-64, -melf64btsmip"})
  void theUserCanGiveAnotherEntryPoint(String as, String ld) {
    Address entry = new Address(0x8010_0008L);
    byte[] file = tools.link(as, ld, PHYSICAL);
    assertThat(
            image(ProgramFile.withAddresses("p", file, Optional.empty(), Optional.of(entry)))
                .entry())
        .isEqualTo(entry);
  }
}
