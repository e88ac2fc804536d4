package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hardware breakpoints and watchpoints in stock gdb, with and without hardware. */
class WatchpointsIT {
  @ParameterizedTest(name = "{0}, with hardware: {1}")
  @CsvSource({
    "PMON,false",
    "PMON,true",
    "PMON_COGENT,false",
    "IDT,true",
    "DDB,false",
    "LSI,true",
    "ROCKHOPPER,false"
  })
  void eachKindStopsWhereItShouldAndNowhereElse(Profile profile, boolean hardware) {
    String[] flags =
        hardware && profile == Profile.PMON ? new String[] {"--watch-hardware"} : new String[0];
    try (Sim sim = new Sim(profile.board(), flags);
        Bridge bridge = new Bridge("--board", sim.link() + ",monitor=" + profile.monitor());
        Gdb gdb = bridge.connectGdb(Programs.fromFile(Build.O32, "watched.c"))) {
      assertThat(gdb.run("load", "hbreak touch", "continue"))
          .containsPattern("Breakpoint 1, touch .*\n8\t");
      // gdb steps past the access, and so names the line after it.
      assertThat(gdb.run("watch gauge.level", "continue"))
          .containsPattern("Old value = 0 .*\nNew value = 5 .*\n.*\n11\t");
      assertThat(gdb.run("delete", "rwatch gauge.level", "continue"))
          .containsPattern("Value = 5 .*\n.*\n12\t");
      assertThat(gdb.run("delete", "awatch gauge.level", "continue"))
          .containsPattern("Old value = 5 .*\nNew value = 7 .*\n.*\n15\t");

      assertThat(gdb.run("delete", "watch counter", "continue", "continue", "continue"))
          .containsSubsequence("New value = 1", "New value = 2", "New value = 3");
      assertThat(gdb.run("continue")).contains("exited with code 012");

      assertThat(Pattern.compile("That is slow").matcher(gdb.transcript()).results())
          .hasSize(hardware ? 0 : 1);
      assertThat(gdb.transcript()).doesNotContain("SIGTRAP", "cannot handle");
    }
  }
}
