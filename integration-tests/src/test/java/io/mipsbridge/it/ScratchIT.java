package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The helper in lent RAM, through real gdb. What it saves in the benchmark is BudgetIT's matter.
 */
class ScratchIT {
  private static final String SCRATCH = "scratch=0x80f00000:0x4000";
  // Below any plain load of the program, and above any load through the helper.
  private static final int PLAIN_LOAD = 24_000;
  private static final int SMALL_RELOAD = 9_000;

  /** Returns {@code step} times 6000, from 24 KB of code that compresses well. */
  private static Path adder(Build build, int step, int lastStep) {
    return Programs.fromText(
        build,
        "adder.S",
        """
        .globl main, middle, sum
        main: move $2, $0
        .rept 3000; addiu $2, $2, %d; .endr
        middle:
        .rept 2999; addiu $2, $2, %<d; .endr
        addiu $2, $2, %d
        sum: jr $31
        """
            .formatted(step, lastStep));
  }

  private static Path adder(int step) {
    return adder(Build.N32, step, step);
  }

  static Stream<Board> boards() {
    return Stream.of(
        new Board(Profile.PMON, Endian.LITTLE, 32),
        new Board(Profile.IDT, Endian.LITTLE, 32),
        new Board(Profile.DDB, Endian.BIG, 64));
  }

  @ParameterizedTest
  @MethodSource("boards")
  void newCodeRunsInPlaceOfOldAndTheBoardsOwnCrcDecidesWhatIsSent(Board board) {
    Build build = Build.O32.with(board.endian());
    try (Rig rig = Rig.overTcp(board, SCRATCH);
        Gdb gdb = rig.connectGdb(adder(build, 1, 1))) {
      gdb.run("load", "break *sum");
      assertThat(sum(gdb)).isEqualTo("6000");

      // Every word is in the instruction cache by now.
      assertThat(bytesOf(rig, gdb, "load " + adder(build, 2, 2))).isLessThan(PLAIN_LOAD);
      assertThat(sum(gdb)).isEqualTo("12000");

      // The bridge cannot know what a raw request has done.
      gdb.run("eval \"monitor pmon D 0x%x 0x0\", (unsigned) &middle");
      assertThat(gdb.run("compare-sections .text")).contains("MIS-MATCHED");
      assertThat(bytesOf(rig, gdb, "load " + adder(build, 2, 9))).isLessThan(SMALL_RELOAD);
      assertThat(sum(gdb)).isEqualTo("12007");
      assertThat(gdb.transcript()).doesNotContain("is not used");
    }
  }

  @Test
  void everyRegisterIsKeptThroughACrcAWriteAndAFault() {
    try (Rig rig = Rig.overTcp(Board.PMON, SCRATCH);
        Gdb gdb = rig.connectGdb(adder(1))) {
      gdb.run("load", "break *sum", "continue", "dump binary memory code main sum");
      scrambleRegisters(gdb);
      String before = registers(gdb);
      assertThat(before).contains("0x1357000000000002", "0x2400ff01", "0x12345678");

      rig.tap().takeTraffic();
      assertThat(gdb.run("compare-sections .text")).contains(": matched");
      gdb.run("restore code binary 0x80200001");
      assertThat(gdb.run("x/2xb 0x80200001 + (char *) sum - (char *) main - 2"))
          .contains("0x00\t0x01");
      assertThat(rig.tap().takeTraffic().bytes()).isLessThan(PLAIN_LOAD);
      assertThat(registers(gdb)).isEqualTo(before);

      // RAM ends at 0x81000000.
      assertThat(gdb.run("maint packet qCRC:80fff000,2000")).contains("received: \"E");
      assertThat(registers(gdb)).isEqualTo(before);
      assertThat(gdb.transcript())
          .contains("the helper took an exception in the range from 0x80fff000");
      assertThat(bytesOf(rig, gdb, "compare-sections .text")).isLessThan(SMALL_RELOAD);
    }
  }

  @Test
  void aHelperThatWasOverwrittenIsNotRun() {
    try (Rig rig = Rig.overTcp(Board.PMON, SCRATCH)) {
      // A branch to itself, in the helper's code and then over its signature.
      for (String address : List.of("0x80f00600", "0x80f00000")) {
        try (Gdb gdb = rig.connectGdb(adder(1))) {
          assertThat(bytesOf(rig, gdb, "load " + adder(2)))
              .as("a new connection mends it")
              .isLessThan(PLAIN_LOAD);
          gdb.run("monitor pmon D " + address + " 0x1000ffff");

          assertThat(bytesOf(rig, gdb, "load")).isGreaterThan(PLAIN_LOAD);
          assertThat(gdb.run("break *sum", "continue"))
              .contains("something has overwritten the helper");
          assertThat(gdb.valueOf("$v0")).isEqualTo("6000");
          assertThat(gdb.valueOf("/x *(int *) " + address)).isEqualTo("0x1000ffff");
          gdb.run("detach");
        }
      }
    }
  }

  @Test
  void theSimLinkHasAnAreaOfItsOwnWhichAProgramMayStillUse() {
    Path program = adder(Build.O32.with("-Wl,-Ttext=0x80efe000"), 1, 1);
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = bridge.connectGdb(program)) {
      gdb.run("load", "break *sum");

      assertThat(sum(gdb)).isEqualTo("6000");
      assertThat(gdb.transcript())
          .contains("scratch=0x80f00000:0x8000 is not used: it overlaps the program");
    }
  }

  @Test
  void theNextBridgeRestoresTheRegistersIfOneIsKilledWhileItUsesTheHelper()
      throws InterruptedException {
    try (Rig rig = Rig.overTcp(Board.PMON, SCRATCH);
        Gdb gdb = rig.connectGdb(adder(1))) {
      gdb.run("load", "break *sum", "continue", "delete");
      scrambleRegisters(gdb);
      String before = registers(gdb);

      // The request for the helper's result is the first to name its work area.
      CountDownLatch reached = dropEverythingAfter(rig.tap(), " d 0x80f001");
      gdb.start("compare-sections .text");
      assertThat(reached.await(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      rig.bridge().process().signal("KILL");
      rig.bridge().process().awaitExit();
      rig.tap().setFilter(LineTap.Filter.NONE);

      try (Bridge next = new Bridge("--board", rig.tap().link() + "," + SCRATCH);
          Gdb again = next.connectGdb(adder(1))) {
        again.run("set $badvaddr = 0x12345678");
        assertThat(registers(again)).isEqualTo(before);
      }
    }
  }

  private static CountDownLatch dropEverythingAfter(LineTap tap, String text) {
    CountDownLatch reached = new CountDownLatch(1);
    StringBuilder sent = new StringBuilder();
    tap.setFilter(
        (direction, value) -> {
          if (direction == Direction.TO_BOARD && sent.append((char) value).indexOf(text) >= 0) {
            reached.countDown();
            return LineTap.Filter.DROP;
          }
          return value;
        });
    return reached;
  }

  /** All 64 bits count, interrupts are enabled, and Cause and BadVAddr are not a breakpoint's. */
  private static void scrambleRegisters(Gdb gdb) {
    IntStream.rangeClosed(1, 28)
        .forEach(n -> gdb.run("set $r%d = 0x13570000000000%<02x".formatted(n)));
    gdb.run(
        "set $hi = 0x2468000000000001",
        "set $lo = 0x2468000000000002",
        "set $sr = 0x2400ff01",
        "set $cause = 0x30",
        "set $bad = 0x12345678");
  }

  /** As the board has them: a raw command empties the bridge's cache. */
  private static String registers(Gdb gdb) {
    gdb.run("monitor pmon r 0x1 0x0", "maint flush register-cache");
    return gdb.run("info all-registers", "output/x $v0", "output/x $sr", "output/x $bad");
  }

  private static String sum(Gdb gdb) {
    gdb.run("continue");
    return gdb.valueOf("$v0");
  }

  private static int bytesOf(Rig rig, Gdb gdb, String command) {
    rig.tap().takeTraffic();
    gdb.run(command);
    return rig.tap().takeTraffic().bytes();
  }
}
