package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Boards that run and stop on their own. */
class NonStopIT {
  private static final String NON_STOP = "set non-stop on";

  @Test
  void oneBoardIsInspectedWhileAnotherRuns() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b,monitor=rockhopper");
        Gdb gdb = Members.onTwoBoards(bridge, NON_STOP)) {
      gdb.run(
          "tbreak wait_while_held",
          "continue",
          "delete",
          "set var held = 1",
          "continue &",
          "inferior 1");
      assertThat(gdb.run("info threads")).containsPattern("2\\.1 .*\\(running\\)");
      assertThat(gdb.run("tbreak member.c:checkpoint thread 1.1", "continue"))
          .contains("checkpoint (number=0)");
      assertThat(gdb.run("backtrace")).containsPattern("#1 .* main ");
      assertThat(gdb.valueOf("identity")).isEqualTo("11");
      assertThat(gdb.run("info os processes")).containsPattern("\n2 +b +rockhopper +running");

      gdb.run("delete", "inferior 2");
      assertThat(gdb.valueOf("identity")).contains("Cannot access memory");
      int from = gdb.transcript().length();
      gdb.run("interrupt");
      Members.awaitNews(gdb, from, "(?s)Thread 2.1 stopped.*wait_while_held.*\n\\d+\t.*\n");
      assertThat(gdb.valueOf("laps > 0")).isEqualTo("1");
      assertThat(gdb.run("set var held = 0", "continue"))
          .contains("(process 2) exited with code 026");
      assertThat(gdb.run("inferior 1", "continue")).contains("(process 1) exited with code 013");
      assertThat(gdb.run("monitor output")).contains("member 22 is done", "member 11 is done");
    }
  }

  @Test
  void breakpointsAreHitOnBothBoards() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b");
        Gdb gdb = Members.onTwoBoards(bridge, NON_STOP)) {
      gdb.run("break checkpoint");
      for (int number = 0; number < 3; number++) {
        int from = gdb.transcript().length();
        gdb.run("continue -a &");
        Members.awaitNews(gdb, from, "Thread 1.1 hit Breakpoint.*number=" + number);
        Members.awaitNews(gdb, from, "Thread 2.1 hit Breakpoint.*number=" + number);
      }
      int from = gdb.transcript().length();
      gdb.run("continue -a &");
      Members.awaitNews(gdb, from, "process 1\\) exited with code 013");
      Members.awaitNews(gdb, from, "process 2\\) exited with code 026");
    }
  }

  @Test
  void ctrlCStopsTheBoardInTheForeground() {
    try (Bridge bridge = Members.lab("sim");
        Gdb gdb = Members.extended(bridge, NON_STOP)) {
      gdb.run(
          "load", "tbreak wait_while_held", "continue", "set var held = 1", "set debug remote 1");
      gdb.start("continue");
      gdb.awaitText("$vCont;c");
      gdb.interrupt();
      assertThat(gdb.awaitPrompt()).contains("$vCtrlC", "received signal SIGINT");
      assertThat(gdb.run("set debug remote 0", "set var held = 0", "continue"))
          .contains("exited with code 013");
    }
  }
}
