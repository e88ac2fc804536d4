package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a real SIGKILL leaves, and what the next bridge makes of it. */
class JournalIT {
  @Test
  void theNextBridgeTakesOutTheBreakpointsAndTheProgramGoesOn(@TempDir Path state) {
    Path program = Programs.workload(Build.O32);
    try (Sim sim = new Sim(Profile.DDB.board())) {
      String[] arguments = {
        "--board", sim.link() + ",monitor=ddb", "--state-dir", state.toString()
      };
      try (Bridge first = new Bridge(arguments);
          Gdb gdb = first.connectGdb(program)) {
        assertThat(gdb.run("load", "break *mix", "break tick", "continue"))
            .contains("Breakpoint 1, ");
        first.process().signal("KILL");
        first.process().awaitExit();
      }
      try (Bridge second = new Bridge(arguments);
          Gdb gdb = second.connectGdb(program)) {
        assertThat(gdb.transcript()).contains("Took out 2 breakpoints");
        assertThat(gdb.run("compare-sections .text")).contains(": matched");
        assertThat(gdb.run("continue"))
            .as("mix still has its arguments in a0 and a1")
            .contains("exited with code 021");
      }
    }
  }
}
