package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** gdb leaves in good order while the removal of a breakpoint is still deferred. */
class LeavingIT {
  @Test
  void theBreakpointIsOutWhenDetachOrKillIsAnsweredAndSoonAfterADisconnect() {
    // On this monitor the bridge itself writes breakpoints into memory.
    try (WiredBoard board = new WiredBoard(Profile.PMON_COGENT);
        Bridge bridge = new Bridge("--board", board.cable().tcp());
        Gdb gdb = new Gdb(Victim.PROGRAM)) {
      // The connection outlasts a detach, so its end cannot do the work instead.
      gdb.connect("extended-remote 127.0.0.1:" + bridge.port());
      long finish = Long.parseLong(gdb.valueOf("(unsigned) finish"));
      gdb.run("load", "break *finish");
      int instruction = board.peek(finish);

      for (String farewell : List.of("detach", "kill")) {
        stopInSpin(gdb);
        assertThat(board.peek(finish)).as("before " + farewell).isNotEqualTo(instruction);
        gdb.run(farewell);
        assertThat(board.peek(finish)).as("after " + farewell).isEqualTo(instruction);
        gdb.run("attach 1", "load");
      }

      stopInSpin(gdb);
      assertThat(board.peek(finish)).as("before disconnect").isNotEqualTo(instruction);
      gdb.run("disconnect");
      Eventually.holds(() -> board.peek(finish) == instruction);
    }
  }

  private static void stopInSpin(Gdb gdb) {
    assertThat(gdb.run("tbreak spin", "continue")).contains("spin ()");
  }
}
