package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each control takes effect, as a board key and by {@code monitor set}. */
class ControlsIT {
  private static final Path PROGRAM = Programs.workload(Build.O32);
  private static final int SYN = 0x16;

  private record Bench(Gdb gdb, LineTap tap) {}

  private record Case(Profile profile, List<String> settings, Consumer<Bench> check) {
    Case(String settings, Consumer<Bench> check) {
      this(Profile.PMON, List.of(settings.split(",", -1)), check);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("retries=2,retransmit-timeout=4s", ControlsIT::givesUpAfterTwoLongTries),
          new Case("timeout=7s,retransmit-timeout=1h", ControlsIT::asksAgainForALateReply),
          new Case("syn-garbage-limit=3", bench -> garbageIsCalled(bench, "unprintable bytes")),
          new Case("syn-garbage-limit=-1,retries=3", bench -> garbageIsCalled(bench, "(3 tries)")),
          new Case(
              Profile.LSI,
              List.of("monitor-warnings=on"),
              bench -> assertThat(watchAnOddRange(bench)).contains("mipsbridge: ", "mask")),
          new Case(
              Profile.LSI,
              List.of("monitor-warnings=off"),
              bench -> assertThat(watchAnOddRange(bench)).doesNotContain("mipsbridge: ")),
          new Case(
              Profile.ROCKHOPPER,
              List.of("mask-address=on"),
              bench -> assertThat(readOfAWord(bench)).contains(" d 0x80200000 ")),
          new Case(
              Profile.ROCKHOPPER,
              List.of("mask-address=off"),
              bench -> assertThat(readOfAWord(bench)).contains(" d 0xffffffff80200000 ")),
          new Case("cache-code=on", bench -> assertThat(rereadOfCode(bench)).isEmpty()),
          new Case("cache-code=off", bench -> assertThat(rereadOfCode(bench)).isNotEmpty()));

  @ParameterizedTest(name = "as keys: {0}")
  @ValueSource(booleans = {true, false})
  void everyControlTakesEffect(boolean asKeys) {
    List<WiredBoard> boards = CASES.stream().map(one -> new WiredBoard(one.profile())).toList();
    List<LineTap> taps = boards.stream().map(board -> new LineTap(board.cable().port())).toList();
    List<String> texts =
        IntStream.range(0, CASES.size())
            .mapToObj(
                i ->
                    taps.get(i).link()
                        + ",monitor="
                        + CASES.get(i).profile().monitor()
                        + (asKeys ? "," + String.join(",", CASES.get(i).settings()) : ""))
            .toList();
    try (WiredBridge bridge = new WiredBridge(texts, List.of())) {
      SideBySide.forEachIndex(
          CASES.size(),
          index -> {
            try (Gdb gdb = bridge.connectGdb(index, PROGRAM)) {
              for (String setting : CASES.get(index).settings()) {
                if (!asKeys) {
                  gdb.run("monitor set " + setting.replace('=', ' '));
                }
                assertThat(gdb.run("monitor show " + setting.replaceAll("=.*", "")))
                    .isEqualTo(setting.replace("=", " = ") + "\n");
              }
              CASES.get(index).check().accept(new Bench(gdb, taps.get(index)));
            }
          });
    } finally {
      taps.forEach(LineTap::close);
      boards.forEach(WiredBoard::close);
    }
  }

  private static void givesUpAfterTwoLongTries(Bench bench) {
    bench.gdb().run("monitor pmon r 29 0");
    bench.tap().takeTraffic();
    bench.tap().setFilter((direction, value) -> LineTap.Filter.DROP);
    // Two of the default waits would be 6 s.
    assertThat(runTakingAtLeast(8, bench, "monitor pmon r 28 0"))
        .contains("stopped answering (2 tries)");
    assertThat(bench.tap().takeTraffic().toBoard().split("r 28 0", -1)).hasSize(2 + 1);
  }

  private static void asksAgainForALateReply(Bench bench) {
    bench.gdb().run("monitor pmon r 29 0");
    bench.tap().takeTraffic();
    AtomicInteger packets = new AtomicInteger();
    AtomicBoolean askedAgain = new AtomicBoolean();
    // The acknowledgement passes. The reply does not, nor the board's own repeat of it after 5 s.
    bench
        .tap()
        .setFilter(
            (direction, value) -> {
              if (direction == Direction.TO_BOARD) {
                askedAgain.set(packets.get() >= 2);
                return value;
              }
              boolean isReply = packets.addAndGet(value == SYN ? 1 : 0) >= 2;
              return isReply && !askedAgain.get() ? LineTap.Filter.DROP : value;
            });
    // The default wait would be 5 s.
    assertThat(runTakingAtLeast(7, bench, "monitor pmon r 28 0")).contains(" r 0x0 0x0");
    assertThat(bench.gdb().run("monitor stats")).doesNotContain("retransmissions: 0");
  }

  /** The limits under test are longer than their defaults: no busy machine can shorten a wait. */
  private static String runTakingAtLeast(int seconds, Bench bench, String command) {
    long start = System.nanoTime();
    String said = bench.gdb().run(command);
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .as(said)
        .isGreaterThanOrEqualTo(Duration.ofSeconds(seconds));
    return said;
  }

  private static void garbageIsCalled(Bench bench, String message) {
    bench.gdb().run("monitor pmon r 29 0");
    bench.tap().setFilter((direction, value) -> direction == Direction.TO_HOST ? 0xe0 : value);
    assertThat(bench.gdb().run("monitor pmon r 28 0")).contains(message);
  }

  private static String watchAnOddRange(Bench bench) {
    String said = bench.gdb().run("load", "watch *(char (*)[3]) &frame[1]", "continue");
    assertThat(said).contains("New value");
    return said;
  }

  private static String readOfAWord(Bench bench) {
    bench.gdb().run("x/wx 0x80200000");
    return bench.tap().takeTraffic().toBoard();
  }

  private static String rereadOfCode(Bench bench) {
    bench
        .gdb()
        .run(
            "load",
            "tbreak leaf",
            "continue",
            "set $leaf = $pc",
            "break tick",
            "continue",
            "x/wx $leaf",
            "continue");
    bench.tap().takeTraffic();
    bench.gdb().run("x/wx $leaf");
    return bench.tap().takeTraffic().requests();
  }

  @Test
  void aChangedPromptIsSetForOneConnectionOrGivenAsAKey() {
    try (WiredBoard board = new WiredBoard(Profile.PMON)) {
      try (WiredBridge bridge = new WiredBridge(board.cable().tcp());
          Gdb gdb = bridge.connectGdb(0, PROGRAM)) {
        assertThat(gdb.run("monitor show prompt")).isEqualTo("prompt = \"PMON> \"\n");
        gdb.run("monitor set prompt \"lab 7% \"", "monitor console set prompt \"lab 7% \"");
        assertThat(gdb.run("load", "continue")).contains("exited with code 021");
      }
      try (WiredBridge bridge = new WiredBridge(board.cable().tcp() + ",prompt=lab 7%");
          Gdb gdb = bridge.connectGdb(0, PROGRAM)) {
        assertThat(gdb.run("load", "continue")).contains("exited with code 021");
      }
    }
  }
}
