package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A peer dies where nothing would show it for minutes. */
class LongWaitsIT {
  private static final long FAR = 0x8020_0000L;
  private static final int LONG = 200_000;

  @Test
  void sigtermEndsALongDownloadOnASlowLineAndTheMonitorGetsItsVariablesBack() throws IOException {
    try (WiredBoard board = new WiredBoard(WiredBoard.options(Profile.PMON).withBaud(19_200));
        WiredBridge bridge = new WiredBridge(board.cable().tcp() + ",baud=19200")) {
      try (Gdb gdb = bridge.connectGdb(0, Victim.PROGRAM)) {
        gdb.run("monitor console set dlproto none");
        Files.writeString(gdb.folder().resolve("ones"), "\1".repeat(LONG));
        gdb.start("restore ones binary " + FAR);
        Eventually.holds(() -> board.peek(FAR + 1000) != 0);

        bridge.process().signal("TERM");

        assertThat(bridge.process().awaitExit().errors()).doesNotContain("Not every board");
      }
      assertThat(board.peek(FAR + LONG - 4)).isZero();
      assertThat(board.cable().sent())
          .contains("set dlproto etxack")
          .endsWith("set dlproto none \r");
    }
  }

  @Test
  void aBoardThatStaysOffIsNotAnsweredForFromTheCache() {
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        WiredBridge bridge = new WiredBridge(board.cable().tcp());
        Gdb gdb = bridge.connectGdb(0, Victim.PROGRAM)) {
      String read = "x/wx " + FAR;
      assertThat(gdb.run(read)).contains("0x00000000");
      gdb.run(
          "monitor set timeout 200ms",
          "monitor set retransmit-timeout 200ms",
          "monitor set retries 2");

      board.switchOff();

      Eventually.holds(() -> gdb.run(read).contains("Cannot access memory"));
      assertThat(gdb.run("monitor last-error")).contains("Check its power");
    }
  }

  @Test
  void aBridgeThatStartsSoSlowlyThatGdbRepeatsItselfStaysInStep() {
    Path bridge = Project.file("server/target/mipsbridge.jar").toAbsolutePath();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    try (Gdb gdb = new Gdb(Victim.PROGRAM)) {
      // The first two of gdb's packets are collected before the bridge starts.
      gdb.run(
          "with remotetimeout 5 -- target remote | sleep 6; exec '%s' -jar '%s' serve --stdio --board sim"
              .formatted(java, bridge));

      assertThat(gdb.run("load", "set var released = 1", "continue"))
          .contains("exited with code 07");
    }
  }
}
