package io.mipsbridge.it;

import static io.mipsbridge.it.Endian.BIG;
import static io.mipsbridge.it.Endian.LITTLE;
import static io.mipsbridge.it.Rig.Link.PSEUDO_TERMINAL;
import static io.mipsbridge.it.Rig.Link.TCP;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A full debugging session with stock gdb, on every kind of board. */
class SessionIT {
  enum DebugInfo {
    PLAIN,
    DWZ_AND_INDEX
  }

  record Setup(Board board, Build abi, Rig.Link link, DebugInfo debugInfo) {
    Setup(Profile profile, Endian endian, int registers, Build abi, Rig.Link link) {
      this(new Board(profile, endian, registers), abi, link, DebugInfo.PLAIN);
    }

    Build build() {
      return abi.with(board.endian());
    }

    @Override
    public String toString() {
      return "%s, %s, %s, %s".formatted(board, abi, link, debugInfo);
    }
  }

  static Stream<Setup> setups() {
    return Stream.of(
        new Setup(Profile.PMON, BIG, 64, Build.O32, PSEUDO_TERMINAL),
        new Setup(Profile.PMON, BIG, 64, Build.N32, TCP),
        new Setup(Profile.PMON, LITTLE, 64, Build.N64, TCP),
        new Setup(Profile.PMON, LITTLE, 32, Build.O32, TCP),
        new Setup(new Board(Profile.PMON, BIG, 32), Build.O32, TCP, DebugInfo.DWZ_AND_INDEX),
        new Setup(Profile.PMON_COGENT, LITTLE, 32, Build.O32, TCP),
        // Binary S-records, through a device that could take bytes for control characters.
        new Setup(Profile.IDT, BIG, 32, Build.O32, PSEUDO_TERMINAL),
        new Setup(Profile.DDB, LITTLE, 64, Build.O32, TCP),
        new Setup(Profile.LSI, BIG, 32, Build.O32, TCP),
        new Setup(Profile.ROCKHOPPER, BIG, 64, Build.N64, TCP));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("setups")
  void gdbLoadsAndDebugsTwoProgramsInTurn(Setup setup, @TempDir Path folder) throws IOException {
    Path workload =
        setup.debugInfo() == DebugInfo.PLAIN
            ? Programs.workload(setup.build())
            : withSharedAndIndexedDebugInfo(setup.build(), folder);
    try (Rig rig = new Rig(setup.board(), setup.link(), List.of(), List.of())) {
      try (Gdb gdb = rig.connectGdb(workload)) {
        loadAndWalkTheStack(gdb);
        changeVariablesAndCallFunctions(gdb);
        stepAndWatch(gdb);
        assertThat(gdb.run("continue")).contains("exited with code 021");
      }
      try (Gdb gdb = rig.connectGdb(Programs.fromFile(setup.build(), "unruly.c"))) {
        seeOutputAndMendAFault(gdb);
        interruptASpin(gdb, rig.tap());
        assertThat(gdb.run("continue")).contains("exited with code 05");
      }
      assertThat(rig.bridge().process().errors().text()).doesNotContain("\tat ");
    }
  }

  static void loadAndWalkTheStack(Gdb gdb) {
    assertThat(gdb.run("load")).containsPattern("Start address 0x\\w*80100000");
    assertThat(gdb.run("compare-sections"))
        .containsPattern("\\.text, .*: matched")
        .containsPattern("\\.data, .*: matched")
        .doesNotContain("MIS-MATCHED");
    assertThat(gdb.run("break leaf", "continue"))
        .containsPattern("Breakpoint \\d, leaf .*count=64");
    assertThat(gdb.run("backtrace"))
        .containsPattern("\\A#0 +leaf .*\n(#\\d .* descend .*\n){9}#10 .* main .*\n\\z");
    assertThat(gdb.run("frame 9")).contains("depth=8");
    assertThat(gdb.valueOf("*packet")).contains("id = 7, length = 64, tag = \"sensor");
    assertThat(gdb.run("compare-sections .text")).as("with a breakpoint set").contains(": matched");
    assertThat(gdb.run("frame 0", "finish")).containsPattern("Value returned is \\$\\d+ = 7554\n");
    assertThat(gdb.run("delete", "next")).contains("}");
    assertThat(gdb.valueOf("last.sum")).isEqualTo("7554");
  }

  static void changeVariablesAndCallFunctions(Gdb gdb) {
    gdb.run("set var last.length = 3", "set var last.tag[1] = 'E'", "set var ticks = 1000");
    assertThat(gdb.valueOf("last")).contains("id = 7, length = 3, tag = \"sEnsor");

    // The board's own CPU reads what gdb wrote, and gdb reads what the CPU wrote.
    String place = gdb.run("output $pc", "output $sp");
    gdb.run("call tick(-958)");
    assertThat(gdb.valueOf("ticks")).isEqualTo("42");
    assertThat(gdb.valueOf("leaf(&last.tag[1], 2)")).isEqualTo(Integer.toString('E' + 'n'));
    assertThat(gdb.run("output $pc", "output $sp")).isEqualTo(place);
    gdb.run("set var ticks = 0");
  }

  static void stepAndWatch(Gdb gdb) {
    assertThat(gdb.run("tbreak mix", "continue")).contains("mix (a=3, b=4)");
    assertThat(gdb.run("next", "next")).endsWith("x ^= y;\n");
    assertThat(gdb.valueOf("y")).isEqualTo("21");

    gdb.run("set $before = (unsigned) $pc", "stepi", "stepi");
    assertThat(gdb.valueOf("(unsigned) $pc - $before")).isEqualTo("8");

    assertThat(gdb.run("set can-use-hw-watchpoints 0", "watch alarm_level", "continue"))
        .contains("Old value = 0\nNew value = 42\n");
    gdb.run("delete");
  }

  static void seeOutputAndMendAFault(Gdb gdb) {
    assertThat(gdb.run("load", "continue"))
        .containsSubsequence("hello 7 from the board", "signal SIGSEGV", "fetch (from=0x0)");
    assertThat(gdb.run("backtrace")).containsPattern("#1 .* main ");
    assertThat(gdb.run("return 5")).contains("main ()");
  }

  static void interruptASpin(Gdb gdb, LineTap tap) {
    // Stop first beyond the monitor's printf, where ^C would lose the program's registers.
    assertThat(gdb.run("tbreak spin", "signal 0")).containsSubsequence("spinning", "spin ()");
    tap.takeTraffic();
    gdb.start("continue");
    tap.awaitResume();
    gdb.interrupt();
    assertThat(gdb.awaitPrompt()).containsSubsequence("signal SIGINT", "spin ()");
    assertThat(gdb.run("backtrace")).containsPattern("#1 .* main ");
    gdb.run("set var released = 1");
  }

  /** As a distribution ships it: types moved to a file shared with another program, and indexed. */
  static Path withSharedAndIndexedDebugInfo(Build build, Path folder) throws IOException {
    Path program = Files.copy(Programs.workload(build), folder.resolve("one.elf"));
    Files.copy(Programs.workload(build.with("-DSEED=1")), folder.resolve("two.elf"));
    String script =
        """
        dwz -m "$PWD/shared.debug" one.elf two.elf
        GDB=gdb-multiarch OBJCOPY=mips-linux-gnu-objcopy READELF=mips-linux-gnu-readelf gdb-add-index one.elf
        mips-linux-gnu-readelf --wide --sections one.elf
        """;
    assertThat(Child.outputOf(new ProcessBuilder("sh", "-ec", script).directory(folder.toFile())))
        .contains(".gnu_debugaltlink", ".gdb_index");
    return program;
  }
}
