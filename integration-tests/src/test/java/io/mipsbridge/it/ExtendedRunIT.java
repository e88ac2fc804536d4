package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** gdb's own {@code run}, under {@code extended-remote}. */
class ExtendedRunIT {
  /**
   * gdb 13 says only that `run` failed, and gdb 16 gives the cause. `monitor last-error` follows.
   */
  private static String refusal(String cause) {
    return "(?s)(failed|%1$s).*%1$s".formatted(Pattern.quote(cause));
  }

  @Test
  void aProgramRunsExitsAndRunsAgainWithFreshData() {
    try (Bridge bridge = Members.lab("sim");
        Gdb gdb = Members.extended(bridge)) {
      assertThat(gdb.run("info inferiors"))
          .as("an only board is attached at once")
          .contains("process 1");
      gdb.run("remote put " + Members.program(11) + " member", "set remote exec-file member");
      assertThat(gdb.run("start one two")).contains("main (argc=3");
      assertThat(gdb.valueOf("argv[2]")).endsWith("\"two\"");
      assertThat(gdb.run("set var identity = 5", "continue")).contains("exited with code 05");
      assertThat(gdb.run("run")).contains("member 11 is done", "exited with code 013");
      assertThat(gdb.run("remote delete member", "set remote exec-file", "run"))
          .contains("exited with code 013");
      assertThat(gdb.run("starti")).contains("_start ()");
    }
  }

  @Test
  void runRestartsWhatGdbItselfLoaded() {
    try (Bridge bridge = Members.lab("sim");
        Gdb gdb = Members.extended(bridge)) {
      assertThat(gdb.run("load", "tbreak main", "continue", "set var identity = 5", "continue"))
          .contains("exited with code 05");
      assertThat(gdb.run("run")).contains("exited with code 013");
    }
  }

  @Test
  void selectNarrowsTheChoiceAndAMonitorWithoutArgumentsSaysSo(@TempDir Path images)
      throws IOException {
    Files.copy(Members.program(11), images.resolve("member.elf"));
    try (Bridge bridge =
            new Bridge(
                "--board",
                "sim,name=a",
                "--board",
                "sim,name=b,monitor=ddb,tags=nec",
                "--images",
                images.toString());
        Gdb gdb = Members.extended(bridge, "set remote exec-file member.elf")) {
      assertThat(gdb.run("monitor select nek")).contains("Did you mean 'nec'?");
      assertThat(gdb.run("monitor select nec", "start one"))
          .contains("cannot pass arguments", "main (");
      assertThat(gdb.run("info inferiors")).contains("process 2");
      gdb.run(
          "add-inferior -exec " + Members.program(11),
          "inferior 2",
          "set remote exec-file member.elf");
      assertThat(gdb.run("run", "monitor last-error"))
          .containsPattern(refusal("board b is held by"));
      assertThat(gdb.run("monitor select", "run")).contains("(process 1) exited with code 013");
    }
  }

  @Test
  void anUnfitProgramIsRefusedByNameBeforeTheBoardIsTouched(@TempDir Path images)
      throws IOException {
    Files.copy(Path.of("/bin/sh"), images.resolve("host"));
    Files.writeString(images.resolve("text"), "not a program");
    Files.copy(Members.program(11, Build.O32.with(Endian.LITTLE)), images.resolve("little"));
    Files.copy(Members.program(11, Build.N64), images.resolve("wide"));
    Files.copy(
        Members.program(11, Build.O32.with("-Wl,-Ttext=0x400000")), images.resolve("mapped"));
    Files.copy(Members.program(11, Build.O32.with("-Wl,-Ttext=0x80001000")), images.resolve("low"));
    Map<String, String> causes =
        Map.of(
            "host", "is not a MIPS program",
            "text", "is not an ELF file",
            "little", "is little-endian and board a is big-endian",
            "wide", "needs 64-bit registers",
            "mapped", "outside the address range",
            "low", "the monitor's own memory",
            "absent", "has not been sent with `remote put`");
    Path trace = images.resolve("trace");
    String board = "sim,endian=big,registers=32,name=";
    try (Bridge bridge =
            new Bridge(
                "--board",
                board + "a",
                "--board",
                board + "b",
                "--images",
                images.toString(),
                "--trace",
                trace.toString());
        Gdb gdb = Members.extended(bridge)) {
      causes.forEach(
          (file, cause) ->
              assertThat(gdb.run("set remote exec-file " + file, "run", "monitor last-error"))
                  .contains(file)
                  .containsPattern(refusal(cause)));
      assertThat(bridge.process().errors().text()).doesNotContain("board a\n");
    }
    assertThat(Files.readString(trace, ISO_8859_1)).contains("vRun").doesNotContain("PMON");
  }

  @Test
  void nothingOfTheHostIsReachedButTheImagesFolder(@TempDir Path folder) throws IOException {
    Path images = Files.createDirectory(folder.resolve("images"));
    Path outside = Files.copy(Members.program(11), folder.resolve("outside.elf"));
    Files.copy(outside, images.resolve("inside.elf"));
    Files.createSymbolicLink(images.resolve("link.elf"), outside);
    Files.createSymbolicLink(images.resolve("up"), folder);
    try (Bridge bridge = new Bridge("--board", "sim", "--images", images.toString())) {
      try (Gdb gdb = Members.extended(bridge)) {
        for (String name :
            List.of("../outside.elf", outside.toString(), "link.elf", "up/outside.elf")) {
          assertThat(gdb.run("remote get " + name + " copy")).contains("No such file");
          assertThat(gdb.run("set remote exec-file " + name, "run"))
              .containsPattern("failed|--images folder");
          assertThat(gdb.run("remote delete " + name)).contains("No such file");
        }
        assertThat(gdb.run("remote delete inside.elf")).contains("Read-only");
        gdb.run("remote get inside.elf copy");
        assertThat(gdb.folder().resolve("copy")).hasSameBinaryContentAs(outside);
        for (String name : List.of("../new.elf", outside.toString(), "inside.elf", "private")) {
          assertThat(gdb.run("remote put " + Members.program(22) + " " + name))
              .contains("Successfully sent");
        }
        gdb.run("disconnect");
      }
      assertThat(folder.resolve("new.elf")).doesNotExist();
      assertThat(outside).hasSameBinaryContentAs(Members.program(11));
      assertThat(images.resolve("inside.elf")).hasSameBinaryContentAs(outside);
      try (Gdb next = Members.extended(bridge)) {
        assertThat(next.run("remote get private copy")).contains("No such file");
      }
    }
  }

  @Test
  void noArgumentAddsACommandAtThePrompt() {
    try (Bridge bridge = Members.lab("sim");
        RspClient client = new RspClient(bridge.port())) {
      Path program = Members.program(11);
      client.request("!");
      client.request("vKill;1");
      client.upload("p", program);
      for (String argument :
          List.of("a;set evil 1", "a\rset evil 1", "a\nset evil 1", "$prompt", "!!", "\"a", "\3")) {
        assertThat(client.request("vRun;70;" + RspClient.hex(argument))).startsWith("T05");
        client.request("vKill;1");
      }
      client.upload("x;set evil 1\r", program);
      assertThat(client.request("vRun;" + RspClient.hex("x;set evil 1\r"))).startsWith("T05");
      client.request("qRcmd," + RspClient.hex("console set evil"));
      assertThat(client.console()).doesNotContain("evil = ");
    }
  }
}
