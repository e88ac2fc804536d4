package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A full lab. The memory that it takes is printed, and docs/lab.md quotes it. */
class CrowdIT {
  private static final int BOARDS = 64;

  @Test
  void sixtyFourGdbsAtOnceEachSeeOnlyTheirOwnBoard() {
    Path program = Members.program(11);
    ExecutorService users = Executors.newFixedThreadPool(BOARDS);
    CountDownLatch together = new CountDownLatch(BOARDS);
    try (Bridge bridge = Members.lab(Collections.nCopies(BOARDS, "sim").toArray(String[]::new))) {
      List<CompletableFuture<String>> sessions =
          IntStream.rangeClosed(1, BOARDS)
              .mapToObj(
                  identity ->
                      CompletableFuture.supplyAsync(
                          () -> debug(bridge, program, identity, together), users))
              .toList();
      assertThat(sessions.stream().map(CompletableFuture::join))
          .doesNotHaveDuplicates()
          .hasSize(BOARDS);
      System.out.printf(
          "%d boards and clients: %d MB resident at most%n",
          BOARDS, bridge.process().peakResidentBytes() / 1_000_000);
    } finally {
      users.shutdownNow();
    }
  }

  /** Returns the number of the board that it had. */
  private static String debug(Bridge bridge, Path program, int identity, CountDownLatch together) {
    try (Gdb gdb = new Gdb(program)) {
      // On two cores, 64 gdbs that start at once can keep the bridge off the processor for seconds.
      gdb.run("set remotetimeout 60");
      String greeting = gdb.connect("remote 127.0.0.1:" + bridge.port());
      gdb.run("load", "set var identity = " + identity);
      together.countDown();
      assertThat(Unchecked.get(() -> together.await(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS)))
          .isTrue();
      assertThat(gdb.run("break checkpoint if number == 2", "continue", "backtrace"))
          .containsPattern("#0 +checkpoint \\(number=2\\).*\n#1 .* main ");
      assertThat(gdb.run("compare-sections .text")).contains(": matched");
      assertThat(gdb.valueOf("identity")).isEqualTo(Integer.toString(identity));
      assertThat(gdb.run("continue"))
          .contains("member " + identity + " is done", "exited with code 0%o]".formatted(identity));
      return Members.matches(greeting, "This is board (\\d+)").get(0);
    }
  }
}
