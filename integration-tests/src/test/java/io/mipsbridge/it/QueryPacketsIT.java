package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What gdb learns as it connects, and what follows from that. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QueryPacketsIT {
  private final Bridge bridge = new Bridge("--board", "sim");

  @AfterAll
  void stop() {
    bridge.close();
  }

  @Test
  void theDescriptionCanBeReadInPieces() {
    try (RspClient client = new RspClient(bridge.port())) {
      String whole = client.request("qXfer:features:read:target.xml:0,ffff");
      assertThat(whole).startsWith("l<?xml").contains("<osabi>none</osabi>");
      assertThat(client.request("qXfer:features:read:target.xml:0,10"))
          .isEqualTo("m" + whole.substring(1, 17));
      assertThat(client.request("qXfer:features:read:target.xml:10,ffff"))
          .isEqualTo("l" + whole.substring(17));
      assertThat(client.request("qXfer:features:read:target.xml:ffff,10")).isEqualTo("l");
      assertThat(client.request("qXfer:features:read:other.xml:0,10")).isEqualTo("E00");
      client.request("D");
    }
  }

  @Test
  void anExitFunctionWithNoBreakInItIsLearnedFromTheSymbols(@TempDir Path folder) {
    Path program =
        Programs.fromText(
            Build.O32,
            "spins.c",
            "void leave(int code) { for (;;); } int main(void) { leave(23); }");
    Path renamed = folder.resolve("renamed.elf");
    Child.outputOf(
        new ProcessBuilder(
            "mips-linux-gnu-objcopy",
            "--redefine-sym",
            "_exit=unused",
            "--redefine-sym",
            "leave=_exit",
            program.toString(),
            renamed.toString()));
    try (Gdb gdb = bridge.connectGdb(renamed)) {
      assertThat(gdb.run("load", "continue")).contains("exited with code 027");
    }
  }

  @Test
  void gdbStepsAlikeByAskingAndByPlantingBreakpoints() {
    String asking = steps("auto");
    String planting = steps("GNU/Linux");

    assertThat(asking).contains("$vCont;s", "$vCont;r");
    assertThat(planting).doesNotContain("$vCont;s", "$vCont;r");
    assertThat(places(planting)).hasSize(34).doesNotHaveDuplicates().isEqualTo(places(asking));
  }

  private String steps(String osabi) {
    try (Gdb gdb = bridge.connectGdb(Programs.workload(Build.O32))) {
      gdb.run(
          "set osabi " + osabi,
          "load",
          "tbreak descend if depth == 1",
          "continue",
          "set debug remote 1");
      StringBuilder output = new StringBuilder();
      for (String step :
          Stream.concat(
                  Collections.nCopies(30, "stepi").stream(),
                  Stream.of("step", "step", "finish", "next"))
              .toList()) {
        output.append(gdb.run(step, "printf \"<%x %x>\", (unsigned) $pc, (unsigned) $sp"));
      }
      gdb.run("detach");
      return output.toString();
    }
  }

  private static List<String> places(String output) {
    return Pattern.compile("<8\\w+ 8\\w+>")
        .matcher(output)
        .results()
        .map(MatchResult::group)
        .toList();
  }
}
