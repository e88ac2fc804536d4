package io.mipsbridge.it;

import static io.mipsbridge.it.Jobs.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run} on lines that are slow, dead or real devices, and on every monitor. */
class RunBenchIT {

  private final Jobs jobs;

  RunBenchIT(@TempDir Path folder) {
    jobs = new Jobs(folder);
  }

  @Test
  void everyMonitorGivesTheWholeExitCodeAndTheFault() {
    String exits = jobs.program("exits.elf", "return 0x207");
    String faults = jobs.program("faults.elf", "fetch(0)");
    SideBySide.forEach(
        List.of(Profile.values()),
        profile -> {
          Child.Exit exit =
              Child.run(jobs.bare(exits, faults, "--board", "sim,monitor=" + profile));
          assertStatus(exit, 7);
          assertThat(exit.errors())
              .as(profile.toString())
              .contains("exited with code 519", "stopped by SIGSEGV at fetch+0x", "<main+0x");
        });
  }

  @Test
  void afterATimeOutOnASerialDeviceTheBoardIsHaltedAndServesTheNextProgram() {
    try (Sim sim = new Sim(Board.PMON, "--debug-button");
        PseudoTerminal serial = new PseudoTerminal(sim.port())) {
      Child.Exit exit = spinAndThenPassOn(serial.device().toString());
      assertStatus(exit, 124);
      assertThat(exit.errors()).contains("timed out after 2 s", "<main+0x", "next.elf: PASSED");
      assertThat(jobs.xml("//failure/@type")).isEqualTo("timeout");
    }
  }

  @Test
  void aProgramThatCannotBeHaltedIsEndedByTheBoardsReset() {
    try (WiredBoard board =
            new WiredBoard(WiredBoard.options(Profile.PMON).withDebugButtonOnCtrlC(false));
        Ser2net server = new Ser2net(board.cable().device())) {
      board.resetOn("dtr off");
      Child.Exit exit = spinAndThenPassOn(server.link() + ",reset=dtr");
      assertStatus(exit, 124);
      assertThat(exit.errors())
          .contains("none are shown", "next.elf: PASSED")
          .doesNotContain("out of service", "tried again");
    }
  }

  @Test
  void aSlowLoadShowsABarOnATerminalAndDoesNotUseUpTheTimeOut() {
    String program = jobs.copy(Programs.ofSize(Build.O32, 18_000), "big.elf");
    try (Sim sim = new Sim(Board.PMON, "--baud", "115200")) {
      ProcessBuilder command =
          jobs.bare(program, "--timeout", "2s", "--board", sim.link() + ",baud=115200,verify=off");
      String quoted =
          command.command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
      command.command("script", "-qec", quoted, "/dev/null").environment().put("TERM", "xterm");
      command.environment().remove("CI");
      try (Child terminal = new Child(command)) {
        Child.Exit exit = terminal.awaitExit();
        assertStatus(exit, 0);
        assertThat(exit.output())
            .containsPattern(
                "\r\033\\[Kloading \\[=+ +\\] \\d+% of 1\\d\\.\\d KiB, [\\d.]+ (Ki)?B/s, \\d:\\d\\d left")
            .containsPattern("\r\033\\[Kmipsbridge: big.elf: loaded 1\\d\\.\\d KiB in");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sim", "sim,optimize=off"})
  void aLoadThatReadsBackDifferentlyIsABenchError(String board) {
    // Through kseg1 this section lands on the program's first word.
    Build aliased = Build.O32.with("-Wl,--section-start=.twin=0xa0100000");
    String body = "static int twin __attribute__((section(\".twin\"), used)) = 0x12345678";
    Child.Exit exit = jobs.run(jobs.program(aliased, "twin.elf", body), "--board", board);
    assertStatus(exit, 125);
    assertThat(exit.errors()).contains("read back differently");
  }

  @Test
  void aLineThatDiesInALoadIsABenchErrorAndNoTimeOut() {
    try (Sim sim = new Sim(Board.PMON);
        LineTap line = new LineTap(sim.port())) {
      AtomicInteger sent = new AtomicInteger();
      line.setFilter(
          (direction, value) ->
              direction == Direction.TO_BOARD && sent.incrementAndGet() > 6000
                  ? LineTap.Filter.DROP
                  : value);
      Child.Exit exit =
          jobs.run(
              jobs.copy(Programs.ofSize(Build.O32, 12_000), "big.elf"),
              "--timeout",
              "100ms",
              "--board",
              line.link() + ",baud=115200,retries=2");
      assertStatus(exit, 125);
      assertThat(sent).hasValueGreaterThan(6000);
      assertThat(jobs.xml("concat(count(//failure), ' ', //error/@type)")).isEqualTo("0 bench");
    }
  }

  @Test
  void aBoardThatIsLostWhileItsProgramRunsIsABenchError() {
    try (Sim sim = new Sim(Board.PMON);
        Child job = jobs.start(jobs.program("spin.elf", Jobs.SPIN), "--board", sim.link())) {
      job.output().await("spinning");
      sim.process().signal("KILL");
      assertStatus(job.awaitExit(), 125);
      assertThat(jobs.xml("//error")).contains("spinning");
    }
  }

  @Test
  void aSilentLineIsGivenUpOnceAndNotOnceForEachProgram() throws IOException {
    String program = jobs.program("any.elf", "");
    try (ServerSocket silent = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      Child.Exit exit =
          jobs.run(
              program,
              program,
              program,
              "--bench-timeout",
              "8s",
              "--board",
              "tcp:127.0.0.1:" + silent.getLocalPort());
      assertStatus(exit, 125);
      assertThat(exit.errors()).containsOnlyOnce("taking board");
      assertThat(jobs.json(".programs[] | .name + \" \" + .reason"))
          .containsExactly("any.elf bench", "any.elf~2 bench", "any.elf~3 bench");
    }
  }

  @Test
  void aMissingDeviceIsABenchError() {
    assertStatus(
        jobs.run(
            jobs.program("any.elf", ""), "--board", jobs.folder().resolve("ttyUSB0").toString()),
        125);
    assertThat(jobs.xml("//error/@message")).contains("ttyUSB0 does not exist");
  }

  private Child.Exit spinAndThenPassOn(String board) {
    return jobs.run(
        jobs.program("spin.elf", Jobs.SPIN),
        jobs.program("next.elf", ""),
        "--timeout",
        "2s",
        "--board",
        board);
  }
}
