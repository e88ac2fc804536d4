package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** On a real board ^C does not stop a spinning program, so a dead gdb cannot be tidied up after. */
class UnstoppableIT {
  @Test
  void whatWasLeftUndoneIsDoneOnceTheDebugButtonHasBeenPressed() {
    SideBySide.forEach(
        List.of(Profile.PMON, Profile.PMON_COGENT),
        profile -> {
          try (WiredBoard board =
                  new WiredBoard(WiredBoard.options(profile).withDebugButtonOnCtrlC(false));
              WiredBridge bridge =
                  new WiredBridge(
                      board.cable().device()
                          + (profile == Profile.PMON ? ",fast-baud=115200" : ""))) {
            long finish;
            int instruction;
            try (Gdb gdb = bridge.connectGdb(0, Victim.PROGRAM)) {
              gdb.run("load", "break *finish");
              finish = Long.parseLong(gdb.valueOf("(unsigned) finish"));
              long laps = Long.parseLong(gdb.valueOf("(unsigned) &laps"));
              instruction = board.peek(finish);
              gdb.start("continue");
              Eventually.holds(() -> board.peek(laps) != 0);
            }
            bridge
                .process()
                .errors()
                .await(Pattern.compile("has not stopped|cannot be stopped"), 0, Child.PATIENCE);
            assertThat(board.peek(finish)).isNotEqualTo(instruction);
            board.pressDebugButton();
            try (Gdb next = bridge.connectGdb(0, Victim.PROGRAM)) {
              assertThat(board.peek(finish)).isEqualTo(instruction);
              assertThat(next.run("backtrace", "detach"))
                  .containsPattern("#0 .*spin .*\n#1 .* main ");
            }
            Eventually.holds(() -> board.baud() == 9600);
          }
        });
  }
}
