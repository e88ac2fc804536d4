package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** LLDB as the client, with the commands that docs/clients.md gives. */
class LldbIT {
  static Stream<Arguments> setups() {
    return Stream.of(
        Arguments.of("sim,registers=32", Build.O32),
        Arguments.of("sim,endian=little", Build.N64.with(Endian.LITTLE)));
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("setups")
  void lldbLoadsBreaksStepsReadsAndWrites(String board, Build build) {
    try (Bridge bridge = new Bridge("--board", board)) {
      String output =
          lldb(
              bridge,
              build,
              "breakpoint set --name leaf",
              "continue",
              "thread backtrace",
              "register read a1 status",
              "memory read --format c-string `&last.tag`",
              "thread step-out",
              "breakpoint delete 1",
              "breakpoint set --name mix",
              "continue",
              "thread step-over",
              "thread step-over",
              "frame variable y",
              "thread step-inst",
              "register write s7 0x1234",
              "memory write --size 4 `&alarm_level` 0x63",
              "thread step-inst",
              "register read s7",
              "target variable alarm_level",
              "continue");

      assertThat(output)
          .containsSubsequence(
              "stop reason = breakpoint 1.1",
              "frame #9",
              "descend(depth=8",
              "frame #10",
              "main at workload.c:60")
          .containsPattern("r5 = 0x0+40\n")
          .containsPattern("status = 0x0*2\\w00\\w{4}\n")
          .containsSubsequence(
              "\"sensor\"", "= 7554", "mix(a=3, b=4)", "y = 21", "instruction step into")
          .containsPattern("r23 = 0x0+1234\n")
          .containsSubsequence("alarm_level = 99", "exited with status = 17");
    }
  }

  @Test
  void lldbWaitsForASlowBoardAndIsShownNoInventedRegister() {
    try (Rig rig = Rig.overTcp(Profile.IDT.board())) {
      // Connecting alone then takes long enough for gdb's keep-alive byte, which would stall LLDB.
      rig.tap().setBaud(9600);
      assertThat(lldb(rig.bridge(), Build.O32, "register read pc status"))
          .contains("pc = 0x80100000")
          .containsPattern("status += error: unavailable");
    }
  }

  @Test
  void a32BitProgramOn64BitRegistersIsToldTheRemedy() {
    try (Bridge bridge = new Bridge("--board", "sim")) {
      lldb(bridge, Build.O32);
      bridge.process().errors().await("registers=32");
    }
  }

  private static String lldb(Bridge bridge, Build build, String... commands) {
    List<String> line =
        new ArrayList<>(
            List.of("lldb", "--no-lldbinit", "--batch", Programs.workload(build).toString()));
    Stream.concat(
            Stream.of(
                "settings set plugin.process.gdb-remote.packet-timeout 600",
                "settings set target.process.memory-cache-line-size 32",
                "gdb-remote 127.0.0.1:" + bridge.port(),
                "target modules load --file program.elf --slide 0 --load --set-pc-to-entry"),
            Stream.of(commands))
        .forEach(command -> line.addAll(List.of("--one-line", command)));
    Child.Exit exit = Child.run(new ProcessBuilder(line).redirectErrorStream(true));
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }
}
