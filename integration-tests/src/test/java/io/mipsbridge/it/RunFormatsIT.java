package io.mipsbridge.it;

import static io.mipsbridge.it.Jobs.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mipsbridge run} does with files that are not ELF, or that may not suit the board. */
class RunFormatsIT {
  private final Jobs jobs;

  RunFormatsIT(@TempDir Path folder) {
    jobs = new Jobs(folder);
  }

  private String convert(String elf, String format) {
    Child.outputOf(
        new ProcessBuilder("mips-linux-gnu-objcopy", "-O", format, elf, format)
            .directory(jobs.folder().toFile()));
    return format;
  }

  @Test
  void aFaultInAFileThatStatesNoByteOrderIsReadInTheBoards() {
    String elf = jobs.program(Build.O32.with(Endian.LITTLE), "a.elf", "fetch((int *) 0x40)");
    Child.Exit exit =
        jobs.run(
            convert(elf, "ihex"),
            convert(elf, "binary"),
            "--load-address=0x100000",
            "--board=sim,endian=little");
    assertStatus(exit, 139);
    assertThat(jobs.json(".programs[].message"))
        .hasSize(2)
        .allMatch(message -> message.matches(".* at 0x8010.* at address 0x00000040"));
  }

  @Test
  void aBoardIsResetOnlyForA64BitProgramThatItCanRun() {
    String wide = jobs.program(Build.O32.with("-mabi=o64", "-march=mips3", "-mfp64"), "a.elf", "");
    try (Sim narrow = new Sim(new Board(Profile.PMON, Endian.BIG, 32))) {
      Child.Exit exit =
          jobs.run(
              wide,
              "--board=" + narrow.link() + ",name=narrow,reset=exec:touch narrow",
              "--board=sim,name=wide,reset=exec:touch wide");
      assertStatus(exit, 0);
      assertThat(exit.errors()).contains("taking board narrow", "PASSED on wide");
      assertThat(jobs.folder().resolve("narrow")).doesNotExist();
      assertThat(jobs.folder().resolve("wide")).exists();
    }
  }
}
