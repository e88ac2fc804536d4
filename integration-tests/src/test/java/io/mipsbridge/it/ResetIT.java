package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code monitor reset}, by each means that {@code reset=} can name. */
class ResetIT {
  private static final Path PROGRAM = Programs.workload(Build.O32);

  @TempDir Path folder;

  private static void resetAndStartAgain(Gdb gdb) {
    assertThat(gdb.run("load", "break tick", "continue", "continue")).contains("tick (n=1)");
    assertThat(gdb.run("monitor reset")).contains("has been reset");
    gdb.run("maintenance flush register-cache");
    assertThat(gdb.run("output/x (unsigned) $pc")).isEqualTo("0x80020000");
    assertThat(gdb.run("load", "continue")).contains("tick (n=0)").doesNotContain("was reset");
    assertThat(gdb.run("delete", "continue")).contains("exited with code 021");
  }

  @Test
  void aPulseOnDtrRtsOrBreakResetsTheBoardDirectlyAndThroughSer2net() {
    SideBySide.forEach(
        List.of("dtr off", "rts off", "break on"),
        pulse -> {
          String line = pulse.substring(0, pulse.indexOf(' '));
          String rest = line + (pulse.endsWith("off") ? " on" : " off");
          try (WiredBoard near = new WiredBoard(Profile.PMON);
              WiredBoard far = new WiredBoard(Profile.PMON);
              Ser2net server = new Ser2net(far.cable().device());
              WiredBridge bridge =
                  new WiredBridge(
                      near.cable().device() + ",fast-baud=115200,reset=" + line,
                      server.link() + ",reset=" + line)) {
            SideBySide.forEachIndex(
                2,
                index -> {
                  WiredBoard board = index == 0 ? near : far;
                  board.resetOn(pulse);
                  try (Gdb gdb = bridge.connectGdb(index, PROGRAM)) {
                    resetAndStartAgain(gdb);
                  }
                  assertThat(board.cable().signals())
                      .containsSubsequence(pulse, rest)
                      .containsOnlyOnce(pulse);
                });
          }
        });
  }

  @Test
  void aHostCommandGetsItsArgumentsAsListedAndTheBoardTimeToBoot() throws IOException {
    Path said = folder.resolve("said");
    Path heard = folder.resolve("heard");
    try (WiredBoard board = new WiredBoard(Profile.PMON)) {
      Path lab =
          Files.writeString(
              folder.resolve("lab.toml"),
              """
          [[board]]
          link = "%s"
          reset = ["sh", "-c", 'printf "[%%s]" "$@" >"$0.new"; mv "$0.new" "$0"; while [ -e "$0" ]; do sleep 0.05; done', "%s", "two words", "$HOME;", ""]
          """
                  .formatted(board.cable().tcp(), said));
      Thread powerSwitch =
          Unchecked.inBackground(
              "power switch",
              () -> {
                Eventually.holds(() -> Files.exists(said));
                board.switchOff();
                Unchecked.run(() -> Files.move(said, heard));
                Unchecked.run(() -> Thread.sleep(1000));
                board.switchOn();
              });

      try (Bridge bridge = new Bridge("--config", lab.toString());
          Gdb gdb = bridge.connectGdb(PROGRAM)) {
        resetAndStartAgain(gdb);
        assertThat(heard).hasContent("[two words][$HOME;][]");
      }
      Unchecked.run(powerSwitch::join);
    }
  }

  @Test
  void aResetThatCannotBeDoneSaysWhyAndTheSessionGoesOn() throws IOException {
    Path pid = folder.resolve("pid");
    Path slow =
        Files.writeString(folder.resolve("slow.sh"), "sleep 600 & echo $! >" + pid + "; wait");
    Path failing =
        Files.writeString(folder.resolve("failing.sh"), "echo no such outlet >&2; exit 3");
    List<String> keys =
        List.of(
            "",
            ",reset=exec:sh " + failing,
            ",reset=exec:" + folder.resolve("absent"),
            ",reset-timeout=1s,reset=exec:sh " + slow);
    List<String> messages =
        List.of(
            "has no reset= key",
            "failed with status 3 and said \"no such outlet\"",
            "cannot be run",
            "did not end within 1000 ms");
    List<WiredBoard> boards = keys.stream().map(key -> new WiredBoard(Profile.PMON)).toList();
    try (WiredBridge bridge =
        new WiredBridge(
            IntStream.range(0, keys.size())
                .mapToObj(i -> boards.get(i).cable().tcp() + keys.get(i))
                .toList(),
            List.of())) {
      SideBySide.forEachIndex(
          keys.size(),
          index -> {
            try (Gdb gdb = bridge.connectGdb(index, PROGRAM)) {
              gdb.run("load", "break tick", "continue");
              assertThat(gdb.run("monitor reset")).contains(messages.get(index));
              assertThat(gdb.run("continue")).contains("tick (n=1)");
            }
          });
      Path status = Path.of("/proc", Files.readString(pid).strip(), "cmdline");
      Eventually.holds(
          () -> !Files.exists(status) || Unchecked.get(() -> Files.readString(status)).isEmpty());
    } finally {
      boards.forEach(WiredBoard::close);
    }
  }

  @Test
  void aClientCannotSayHowToReset() {
    Path touched = folder.resolve("touched");
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = bridge.connectGdb(PROGRAM)) {
      for (String command :
          List.of(
              "set reset exec:touch ",
              "set reset=exec:touch ",
              "reset exec:touch ",
              "set timeout 1s,reset=exec:touch ")) {
        assertThat(gdb.run("monitor " + command + touched))
            .containsPattern("is a board key|expected one of halt|bad timeout");
      }
      resetAndStartAgain(gdb);
      assertThat(touched).doesNotExist();
    }
  }

  @Test
  void aStopThatGdbRemembersFromBeforeTheResetIsNotRunFromButALoadIs() {
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = bridge.connectGdb(PROGRAM)) {

      assertThat(gdb.run("load", "tbreak tick", "continue", "monitor reset", "continue"))
          .contains("the board has been reset")
          .doesNotContain("SIG");
      assertThat(gdb.run("load", "monitor reset", "continue")).contains("exited with code 021");
    }
  }
}
