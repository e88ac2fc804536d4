package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Memory, stepping and exits, as stock gdb meets them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TargetIT {
  private final Bridge bridge = new Bridge("--board", "sim");

  @AfterAll
  void endTheBridge() {
    bridge.close();
  }

  private void debug(Path program, Consumer<Gdb> session) {
    try (Gdb gdb = bridge.connectGdb(program)) {
      gdb.run("load");
      session.accept(gdb);
      gdb.run("disconnect");
    }
  }

  @Test
  void failedReadIsAnErrorInGdbBeforeAndAfterTheProgramHasRun() {
    debug(
        Programs.workload(Build.O32),
        gdb -> {
          for (String next : List.of("tbreak mix", "tbreak tick")) {
            String registers = gdb.run("info registers");
            assertThat(gdb.run("x/x 0x82000000", "set *(int *) 0xa2000000 = 1", "x/2x 0x80fffffc"))
                .containsSubsequence(
                    "Cannot access memory at address 0x82000000",
                    "Cannot access memory at address 0xa2000000",
                    "0x80fffffc:\t0x",
                    "Cannot access memory at address 0x81000000");
            assertThat(
                    gdb.run("maint flush register-cache", "monitor dcache flush", "info registers"))
                .endsWith(registers);
            gdb.run(next, "continue");
          }
          assertThat(gdb.run("continue")).contains("exited with code 021");
        });
  }

  @Test
  void all256ByteValuesSurviveBothWays() {
    byte[] values = new byte[256];
    IntStream.range(0, 256).forEach(n -> values[n] = (byte) n);
    debug(
        Programs.workload(Build.O32),
        gdb -> {
          Unchecked.get(() -> Files.write(gdb.folder().resolve("in"), values));
          // By download, and then in pieces small enough for word requests.
          gdb.run("restore in binary 0x80200001");
          IntStream.range(0, 32)
              .forEach(
                  n -> gdb.run("restore in binary 0x80200101 %d %d".formatted(8 * n, 8 * n + 8)));
          gdb.run(
              "monitor dcache flush",
              "dump binary memory one 0x80200001 0x80200101",
              "dump binary memory two 0xa0200101 0xa0200201");
          assertThat(gdb.folder().resolve("one")).hasBinaryContent(values);
          assertThat(gdb.folder().resolve("two")).hasBinaryContent(values);
        });
    try (RspClient client = new RspClient(bridge.port())) {
      assertThat(client.request("x80200001,100")).isEqualTo("b" + new String(values, ISO_8859_1));
      client.request("D");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"set range-stepping on", "set range-stepping off", "set osabi GNU/Linux"})
  void nextAndGdbsOwnWatchpointsGetThroughAtomicLoops(String setting) {
    debug(
        Programs.fromFile(Build.O32, "watched.c"),
        gdb -> {
          gdb.run(setting, "tbreak count", "continue", "next");
          assertThat(gdb.valueOf("counter")).isEqualTo("1");
          assertThat(
                  gdb.run("set can-use-hw-watchpoints 0", "watch counter", "continue", "continue"))
              .containsSubsequence("New value = 2", "New value = 3");
        });
  }

  @Test
  void aBreakpointInMips16CodeIsRefusedByName() {
    Path program =
        Programs.fromText(
            Build.O32.with("-msoft-float"),
            "small.c",
            "__attribute__((mips16)) int small(void) { return 1; } int main(void) { return 3; }");
    debug(
        program,
        gdb -> {
          assertThat(gdb.run("break small", "continue")).contains("Cannot insert breakpoint 1");
          assertThat(gdb.run("monitor last-error")).contains("MIPS16");
          assertThat(gdb.run("delete", "continue")).contains("exited with code 03");
        });
  }

  static Stream<Build> builds() {
    return Stream.of(Build.O32, Build.O32.with("-O2"), Build.N64, Build.N32.with("-O2"));
  }

  @ParameterizedTest
  @MethodSource("builds")
  void theCodePassedToTheMonitorsExitIsTheRealOne(Build build) {
    Path program =
        Programs.fromText(
            build,
            "leave.c",
            "#include \"pmon.h\"\nint main(void) { pmon_printf(\"bye\\n\"); pmon_exit(42); return 0; }");
    debug(
        program,
        gdb -> assertThat(gdb.run("continue")).containsSubsequence("bye", "exited with code 052"));
  }

  @Test
  void anExitCodeThatTheMonitorLostIsUnknownAndNotZero() {
    Path program =
        Programs.fromText(
            Build.O32,
            "hidden.c",
            "#include \"pmon.h\"\nvoid (*leave)(int); int main(void) { leave = pmon_exit; leave(42); return 0; }");
    debug(
        program,
        gdb -> {
          assertThat(gdb.run("continue"))
              .contains("exit code is unknown", "Program terminated with signal ?");
          assertThat(gdb.valueOf("$_exitcode")).isEqualTo("void");
        });
  }

  @Test
  void ctrlCOnABoardWithNoButtonSaysWhatToDoAndKeepsWaiting() {
    try (Sim sim = new Sim(Board.PMON);
        LineTap tap = new LineTap(sim.port());
        Bridge own = new Bridge("--board", tap.link());
        Gdb gdb =
            own.connectGdb(
                Programs.fromText(Build.O32, "spin.c", "int main(void) { for (;;) {} }"))) {
      gdb.run("load", "tbreak main", "continue");
      tap.takeTraffic();
      gdb.start("continue");
      tap.awaitResume();
      gdb.interrupt();
      gdb.awaitText(
          "Press the board's debug (interrupt) button, or its reset button. Still waiting.");
      assertThat(gdb.transcript()).doesNotContain("SIGINT", "closed");
    }
  }

  @Test
  void ctrlCDuringARangeStepIsAnsweredOnce() {
    try (RspClient client = new RspClient(bridge.port())) {
      // li t0, 1; 1: addiu t1, t1, 1; addiu t2, t2, 1; bnez t0, 1b; nop
      assertThat(client.request("M80100000,14:2408000125290001254a00011500fffd00000000"))
          .isEqualTo("OK");
      assertThat(client.request("P25=ffffffff80100000")).isEqualTo("OK");
      for (int pauseMillis : List.of(0, 2, 10, 50, 200)) {
        client.send("vCont;r80100000,80100014");
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pauseMillis));
        client.sendRaw("\003");
        assertThat(client.reply()).matches("T0225:ffffffff8010000[048c];.*");
        assertThat(client.request("m80100000,4")).as("no second stop reply").isEqualTo("24080001");
      }
      client.request("D");
    }
  }
}
