package io.mipsbridge.it;

import static io.mipsbridge.it.Jobs.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Programs and commands that look like a reset, a load, an exit or a breakpoint, and are none. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NoGuessesIT {
  // It exits with 6 only with Status.FR set, and only the monitor's exit is called.
  private static final Path FP64 =
      Programs.fromText(
          Build.O32.with("-march=mips32r2", "-mfp64"),
          "fp64.c",
          """
          #include "pmon.h"
          volatile double a = 1.5, b = 2.25;
          volatile int n = 7;
          int main(void) {
            unsigned status;
            __asm__ volatile("mfc0 %0, $12" : "=r"(status));
            pmon_exit(a * b + n == 10.375 && status >> 26 & 1 ? 6 : 1);
          }
          """);

  private final Bridge bridge = new Bridge("--board", "sim,elf=" + FP64);

  @AfterAll
  void close() {
    bridge.close();
  }

  private Gdb connect(Path program) {
    Gdb gdb = new Gdb(program);
    gdb.connect("extended-remote 127.0.0.1:" + bridge.port());
    return gdb;
  }

  @Test
  void afterAResetGdbsPcCountsAndTheProgramKeepsItsExitAndItsFpuMode() {
    List<List<String>> ways =
        List.of(
            List.of("load", "monitor reset", "continue"),
            List.of("load", "monitor reset", "jump _start"),
            List.of("load", "tbreak main", "continue", "monitor reset", "jump _start"),
            List.of("load", "stepi", "monitor reset", "set $pc = _start", "continue"),
            List.of("load", "stepi", "set $pc = _start", "monitor reset", "continue"));
    for (List<String> way : ways) {
      try (Gdb gdb = connect(FP64)) {
        // Zeroed RAM would run as nops from the reset's pc into the program.
        gdb.run("set *(int *) 0x80020000 = -1");
        assertThat(gdb.run(way.toArray(String[]::new)))
            .as("%s", way)
            .contains("exited with code 06");
      }
    }
  }

  @Test
  void aProgramMayPrintABannerAndThePrompt() {
    Path program =
        Programs.fromText(
            Build.O32,
            "banner.c",
            """
            #include "pmon.h"
            void printed(void) {}
            int main(void) {
              const char *texts[] = {
                "firmware version 1.0\\n", "PMON version 3.1.302 [X,EB]\\nPMON> ", " break!\\nPMON> "};
              for (int i = 0; i < 3; i++) { pmon_printf("%s", texts[i]); printed(); }
              return 6;
            }
            """);
    try (Gdb gdb = connect(program)) {
      gdb.run("load", "break printed");
      for (int i = 0; i < 3; i++) {
        // The pause lets the bridge look at the line while nothing is asked.
        gdb.run("continue", "shell sleep 0.3", "up");
        assertThat(gdb.valueOf("i")).isEqualTo(Integer.toString(i));
      }
      assertThat(gdb.run("continue")).contains("exited with code 06");
      assertThat(gdb.transcript()).doesNotContain("mipsbridge:");
    }
  }

  @Test
  void nextReturnsFromADivisionByZeroAndFromABreak() {
    for (String check : List.of("-mdivide-breaks", "-mdivide-traps")) {
      Path program =
          Programs.fromText(
              Build.O32.with(check, "-msoft-float"),
              "traps.c",
              """
              volatile int zero, quotient;
              int main(void) {
                quotient = 7 / zero;
                __asm__ volatile("nop; nop; break 5; nop; nop");
                return 6;
              }
              """);
      try (Gdb gdb = connect(program)) {
        gdb.run("load", "tbreak traps.c:3", "continue");
        assertThat(gdb.run("next")).as(check).contains("SIGFPE");
        assertThat(gdb.run("next", "next")).as(check).contains("a break or trap of its own");
        assertThat(gdb.run("continue")).as(check).contains("exited with code 06");
      }
    }
  }

  @Test
  void runGivesTheFpuModeAndNeverPassesAnUnknownCode(@TempDir Path folder) {
    Jobs jobs = new Jobs(folder);
    // Main's tail call through a pointer cannot be told from its return into the exit.
    Path unknown =
        Programs.fromText(
            Build.O32,
            "unknown.S",
            """
            .globl main
            main:  jal inner
            leave: li $8, 0xbfc00500; lw $8, 32($8); jr $8
            inner: li $2, 0; li $4, 1; la $8, leave; jr $8
            """);
    jobs.run(
        jobs.copy(FP64, "fp64.elf"),
        jobs.copy(unknown, "unknown.elf"),
        "--connect",
        Jobs.addressOf(bridge));
    assertThat(jobs.json(".programs[].exitCode")).containsExactly("6", "1");
    assertThat(jobs.xml("//testsuite[2]//failure/@message")).contains("unknown code");
  }

  @Test
  void aProgramThatKeepsExceptionsPassesWithTheKeyThatItsTimeOutNames(@TempDir Path folder) {
    Jobs jobs = new Jobs(folder);
    String program =
        jobs.copy(
            Programs.fromText(
                Build.O32.with("-march=mips3"),
                "kernel.c",
                """
                #include "tick.h"
                unsigned *isr(unsigned *frame) { return frame; }
                void panic(void) { for (;;) {} }
                int main(void) { take_vector(panic); pmon_printf("all passed\\n"); pmon_exit(0); }
                """),
            "kernel.elf");
    Child.Exit crashed = jobs.run(program, "--timeout", "2s");
    assertStatus(crashed, 124);
    assertThat(crashed.errors()).contains("vectors=program");

    Child.Exit kept = jobs.run(program, "--board", "sim,vectors=program");
    assertStatus(kept, 1);
    assertThat(kept.errors()).contains("with vectors=program the bridge cannot stop it first");
    assertStatus(jobs.run(program, "--board", "sim,vectors=program", "--expect", "all passed"), 0);
  }
}
