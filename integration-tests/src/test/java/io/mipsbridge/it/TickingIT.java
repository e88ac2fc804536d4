package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * gdb and {@code run} on programs with a timer tick. The board is shared and never reset, so each
 * test also starts from the vector and the tick that the last one left.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TickingIT {
  private static final Build BUILD = Build.O32.with("-march=mips3", "-msoft-float");
  private static final Path TIMER = Programs.fromFile(BUILD, "timer.c");
  private static final Path TASKS = Programs.fromFile(BUILD, "tasks.c");
  private static final String TIMER_ENDS = "exited with code 055";

  private final WiredBoard board = new WiredBoard(Profile.PMON);
  private final Bridge bridge = new Bridge("--board", board.cable().tcp());

  @AfterAll
  void close() {
    bridge.close();
    board.close();
  }

  private Gdb connect(Path program) {
    Gdb gdb = new Gdb(program);
    gdb.connect("extended-remote 127.0.0.1:" + bridge.port());
    return gdb;
  }

  @Test
  void theTickOutlivesABacktraceACommandAndANewConnection() {
    try (Gdb gdb = connect(TIMER)) {
      gdb.run("load", "tbreak add if b == 3", "continue");
      assertThat(gdb.run("backtrace")).contains("add (a=3, b=3)", "in main ()");
      assertThat(gdb.run("monitor console r sr")).contains("8001");
      assertThat(gdb.valueOf("$k0")).isEqualTo("<unavailable>");
      gdb.run("disconnect");
    }
    try (Gdb gdb = connect(TIMER)) {
      assertThat(gdb.run("continue")).contains(TIMER_ENDS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O2"})
  void nextEndsOnALineThatWaitsForTicks(String level) {
    try (Gdb gdb = connect(Programs.fromFile(BUILD.with(level), "timer.c"))) {
      gdb.run("load", "tbreak delay", "continue");
      assertThat(gdb.run("next")).contains("while (ticks < until)");
      assertThat(gdb.run("next")).contains("total += ticks < until");
      assertThat(gdb.run("continue")).contains(TIMER_ENDS);
    }
  }

  @Test
  void everyKindOfStepStaysInItsTask() {
    try (Gdb gdb = connect(TASKS)) {
      gdb.run("load", "tbreak bump if id == 1 && n == 5", "continue");
      String switches = gdb.valueOf("switches");
      gdb.run("stepi", "next", "step");
      assertThat(gdb.valueOf("switches")).isEqualTo(switches);
      assertThat(gdb.valueOf("$sr & 0x8001")).isEqualTo("32769");

      assertThat(gdb.run("finish")).contains("task (id=1)", "= 6\n");
      assertThat(gdb.run("next", "until", "next")).contains("n = bump(id, n)");
      assertThat(gdb.run("step")).contains("bump (id=1, n=6)");
      gdb.run("finish", "next", "next", "next", "next");
      assertThat(gdb.valueOf("100 * id + n")).isEqualTo("108");

      switches = gdb.valueOf("switches");
      gdb.run("monitor set step-interrupts on", "next");
      assertThat(gdb.valueOf("100 * id + n")).isEqualTo("108");
      assertThat(gdb.valueOf("switches")).isNotEqualTo(switches);
      assertThat(gdb.run("continue")).contains("exited with code 06");
    }
  }

  @Test
  void aStopInTheHandlerIsExplainedAndALoadStartsAfresh() {
    try (Gdb gdb = connect(TIMER)) {
      assertThat(gdb.run("load", "tbreak isr", "continue")).contains("Status.EXL");
      assertThat(gdb.run("continue")).contains("its pc is wrong");
      assertThat(gdb.run("delete", "load", "continue")).contains(TIMER_ENDS);
    }
  }

  @Test
  void patchesThatAreCalledOrJumpedToChangeNothingElse() {
    try (Gdb gdb = connect(TIMER)) {
      gdb.run("load", "tbreak add", "continue");
      int vector = board.peek(0x8000_0180L);
      gdb.run("set {int[10]} 0x80300000 = {0, 0, 0, 0, 0, 0, 0, 0, 0x03e00008, 0x24020005}");
      assertThat(gdb.run("print ((int (*)(void)) 0x80300000)()")).contains("= 5\n");
      gdb.run(
          "set {int[10]} 0x80300100 = {0, 0, 0, 0, 0, 0, 0, 0, 2 << 26 | (int) $pc >> 2 & 0x3ffffff, 0}",
          "tbreak delay",
          "jump *0x80300100");
      assertThat(board.peek(0x8000_0180L)).isEqualTo(vector);
      assertThat(gdb.run("continue")).contains(TIMER_ENDS);
      assertThat(gdb.run("run")).contains(TIMER_ENDS);
    }
  }

  @Test
  void jobsFollowOneThatLeftItsTickOn(@TempDir Path folder) {
    Jobs jobs = new Jobs(folder);
    jobs.run(
        jobs.copy(TIMER, "timer.elf"),
        jobs.program("slow.elf", "for (volatile int i = 0; i < 9999; i++) {} return 7"),
        jobs.copy(TASKS, "tasks.elf"),
        "--connect",
        Jobs.addressOf(bridge));
    assertThat(jobs.json(".programs[].exitCode")).containsExactly("45", "7", "6");
  }
}
