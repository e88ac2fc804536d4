package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** One gdb with several boards, in all-stop mode. */
class InferiorsIT {
  @Test
  void twoInferiorsOnDifferentMonitorsKeepTheirOwnValuesAndLines() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b,monitor=rockhopper");
        Gdb gdb = Members.onTwoBoards(bridge)) {
      String address = gdb.valueOf("&identity");
      assertThat(gdb.valueOf("identity")).isEqualTo("22");
      gdb.run("inferior 1");
      assertThat(gdb.valueOf("&identity")).isEqualTo(address);
      assertThat(gdb.valueOf("identity")).isEqualTo("11");
      assertThat(gdb.run("info os processes"))
          .containsPattern("\n1 +a +pmon +stopped +127.0.0.1:\\d+ since 20")
          .containsPattern("\n2 +b +rockhopper +stopped ");

      String before = gdb.run("inferior 2", "monitor @b stats", "inferior 1");
      gdb.run("set var identity = 33", "stepi");
      assertThat(gdb.valueOf("identity")).isEqualTo("33");
      gdb.run("inferior 2");
      assertThat(gdb.valueOf("identity")).isEqualTo("22");
      assertThat(bytesReceived(gdb.run("monitor @b stats")))
          .as("board b was served from the cache")
          .isEqualTo(bytesReceived(before));

      assertThat(gdb.run("monitor info dcache")).containsPattern("\\bb\\b");
      gdb.run("detach", "inferior 1");
      assertThat(gdb.run("monitor info dcache"))
          .containsPattern("\\ba\\b")
          .doesNotContainPattern("\\bb\\b");
      assertThat(gdb.run("info os processes")).containsPattern("\n2 +b +rockhopper +free +-");
      assertThat(gdb.run("continue")).contains("member 33 is done", "exited with code 041");
    }
  }

  private static String bytesReceived(String stats) {
    return Members.matches(stats, "bytes received: +(\\d+)").get(0);
  }

  @Test
  void underScheduleMultipleNoStopIsLostOrRepeated() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b,monitor=ddb");
        Gdb gdb = Members.onTwoBoards(bridge, "set schedule-multiple on")) {
      gdb.run("break checkpoint");
      // Three hits and an exit each, in any order: one board may finish before the other has begun.
      StringBuilder said = new StringBuilder();
      for (int stop = 0; stop < 8; stop++) {
        String news = gdb.run("continue");
        said.append(news);
        if (news.contains("exited")) {
          gdb.run(news.contains("[Inferior 1 ") ? "inferior 2" : "inferior 1");
        }
      }
      String stops = said.toString();
      for (String thread : List.of("1", "2")) {
        assertThat(Members.matches(stops, "Thread " + thread + ".1 hit Breakpoint.*number=(\\d)"))
            .containsExactly("0", "1", "2");
      }
      assertThat(stops)
          .contains("(process 1) exited with code 013", "(process 2) exited with code 026");
    }
  }

  @Test
  void oneStopHaltsTheOtherBoards() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b");
        Gdb gdb = Members.onTwoBoards(bridge)) {
      gdb.run("tbreak wait_while_held", "continue", "set var held = 1", "inferior 1", "delete");
      assertThat(gdb.run("set schedule-multiple on", "break checkpoint", "continue"))
          .contains("Thread 1.1 hit")
          .doesNotContain("SIGINT");
      assertThat(gdb.run("inferior 2", "backtrace")).contains("wait_while_held ()");
      assertThat(gdb.run("info os processes")).doesNotContain("running");
    }
  }

  @Test
  void aBoardThatCannotBeHaltedIsShownRunningAndNothingOfItIsInvented() {
    try (Sim noButton = new Sim(Board.PMON);
        LineTap tap = new LineTap(noButton.port());
        Bridge bridge = Members.lab("sim,name=a", tap.link() + ",name=b");
        Gdb gdb = Members.onTwoBoards(bridge)) {
      gdb.run("tbreak wait_while_held", "continue", "set var held = 1", "inferior 1", "delete");
      gdb.run(
          "tbreak wait_while_held",
          "continue",
          "delete",
          "set var held = 1",
          "set schedule-multiple on");
      tap.takeTraffic();
      gdb.start("continue");
      tap.awaitResume();
      gdb.interrupt();
      assertThat(gdb.awaitPrompt())
          .contains("Board b could not be halted", "Thread 1.1 received signal SIGINT");
      assertThat(gdb.valueOf("identity")).isEqualTo("11");
      assertThat(gdb.run("info os processes")).containsPattern("\n2 +b +pmon +running");
      assertThat(gdb.run("info threads")).contains("b, still running");
      gdb.run("inferior 2");
      for (String value : List.of("*(int *) 0x80100000", "$v0")) {
        assertThat(gdb.valueOf(value))
            .containsPattern("Cannot access memory|board b is still running");
      }
      gdb.run("thread 1.1", "set var held = 0", "set schedule-multiple off");
      assertThat(gdb.run("continue")).contains("(process 1) exited with code 013");
    }
  }

  @Test
  void aBoardHasOneOwnerUntilItIsDetachedKilledOrDropped() {
    try (Bridge bridge = Members.lab("sim,name=a", "sim,name=b");
        Gdb second = Members.extended(bridge)) {
      try (Gdb first = Members.extended(bridge)) {
        first.run("attach 1", "add-inferior", "inferior 2");
        for (Gdb gdb : List.of(first, second)) {
          assertThat(gdb.run("attach 1")).contains("Attaching to process 1 failed");
          assertThat(gdb.run("monitor last-error"))
              .containsPattern("board a is held by 127.0.0.1:\\d+ since 20\\d\\d-");
        }
        assertThat(first.run("info registers pc")).contains("no registers");
        first.run("inferior 1", "detach");
        assertThat(second.run("attach 1", "kill")).doesNotContain("failed").contains("killed");
        assertThat(first.run("attach 1")).doesNotContain("failed");
      }
      bridge
          .process()
          .errors()
          .await(Pattern.compile("(?s)(gives back board a.*){3}"), 0, Child.PATIENCE);
      assertThat(second.run("attach 1", "load", "continue")).contains("exited with code 013");
    }
  }

  @Test
  void boardsThatGdbCannotMixAreRefusedWithTheRemedy() {
    try (Bridge bridge =
            Members.lab("sim,name=a", "sim,name=narrow,registers=32", "sim,name=el,endian=little");
        Gdb gdb = Members.extended(bridge)) {
      gdb.run("attach 1", "add-inferior", "inferior 2");
      assertThat(gdb.run("attach 2", "monitor last-error"))
          .contains("failed", "narrow is 32-bit", "use a second connection");
      assertThat(gdb.run("attach 3", "monitor last-error"))
          .contains("failed", "little-endian", "use a second connection");

      gdb.run("add-inferior -no-connection -exec " + Members.program(22), "inferior 3");
      gdb.connect("extended-remote 127.0.0.1:" + bridge.port());
      assertThat(gdb.run("attach 2", "load", "continue")).contains("exited with code 026");
      assertThat(gdb.run("inferior 1", "load", "continue")).contains("exited with code 013");
    }
  }

  @Test
  void oneGdbUsesTwoBridgesOfWhichOneHasNoVCont() {
    try (Bridge full = new Bridge("--board", "sim");
        Bridge plain =
            new Bridge("--board", "sim,monitor=idt,registers=32", "--disable-packet", "vCont");
        Gdb gdb = full.connectGdb(Members.program(11))) {
      gdb.run("load", "add-inferior -no-connection -exec " + Members.program(22), "inferior 2");
      gdb.connect("remote 127.0.0.1:" + plain.port());
      assertThat(gdb.run("maint packet vCont?")).contains("received: \"\"");
      assertThat(gdb.run("load", "tbreak checkpoint", "continue", "finish", "next"))
          .contains("Thread 2.1 hit", "main (");
      assertThat(gdb.valueOf("identity")).isEqualTo("22");
      assertThat(gdb.run("inferior 1", "maint packet vCont?")).contains("vCont;c;C;s;S");
      assertThat(gdb.run("delete", "continue")).contains("exited with code 013");
      assertThat(gdb.run("inferior 2", "continue")).contains("exited with code 026");
    }
  }
}
