package io.mipsbridge.it;

import static io.mipsbridge.it.Jobs.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code run} makes of programs, on boards in its own process. */
class RunVerdictsIT {
  private final Jobs jobs;

  RunVerdictsIT(@TempDir Path folder) {
    jobs = new Jobs(folder);
  }

  @Test
  void aPassingProgramGetsItsArgumentsAndItsConsoleIsStandardOutput() {
    String program =
        jobs.program("echo.elf", "pmon_printf(\"%s %s\\n\", argv[argc - 2], argv[argc - 1])");
    Child.Exit exit =
        jobs.run(program, "--", "-v", "two words; $and more than the monitor has room for");
    assertStatus(exit, 0);
    assertThat(exit.output()).isEqualTo("-v two words; $and more than the monitor has room for\n");
    assertThat(exit.errors())
        .contains("the simulator is used", "echo.elf: PASSED on sim")
        .doesNotContain("\r", "\033", "INFO");
    assertThat(jobs.xml("concat(/testsuites/@tests, count(//testcase), count(//testcase/*))"))
        .isEqualTo("110");
  }

  @Test
  void argumentsBeyondTheLimitAreAUsageError() {
    Child.Exit exit = jobs.run(jobs.program("echo.elf", "return 0"), "--", "y".repeat(4096));
    assertStatus(exit, 2);
    assertThat(exit.errors()).contains("4096 bytes in all");
  }

  @Test
  void aFailingProgramNeverGivesZeroAndTheFirstFailureIsTheRunsCode() {
    Child.Exit exit =
        jobs.run(
            jobs.program("zero.elf", "return 0"),
            jobs.program("own.elf", "return 17"),
            jobs.program("wraps.elf", "return 256"),
            jobs.program("negative.elf", "return -1"),
            jobs.program("monitor.elf", "pmon_exit(3)"),
            jobs.program("lost.elf", "volatile int n = 8; PMON_ROUTINE(void (*)(int), n)(3)"),
            jobs.program("break.elf", "__asm__(\"li $4, 512; break 1023\")"),
            jobs.program("like-bench.elf", "return 125"));
    assertStatus(exit, 17);
    assertThat(jobs.json(".programs[] | \"\\(.status) \\(.exitCode) \\(.programCode)\""))
        .containsExactly(
            "passed 0 0",
            "failure 17 17",
            "failure 1 256",
            "failure 255 -1",
            "failure 3 3",
            "failure 1 null",
            "failure 1 512",
            "failure 125 125");
    assertThat(jobs.xml("concat(/testsuites/@failures, count(//failure), count(//error))"))
        .isEqualTo("770");
    assertThat(exit.errors()).contains("8 programs in", "1 passed, 7 failed, 0 errors");
  }

  @Test
  void aFaultIsExplainedWithItsCauseItsRegistersAndSymbols() {
    Child.Exit exit =
        jobs.run(
            "--board",
            "sim,endian=big",
            "--board",
            "sim,endian=little,registers=32,name=little",
            jobs.program("null.elf", "fetch((int *) 0x40)"),
            jobs.program(Build.O32.with(Endian.LITTLE), "little.elf", "fetch((int *) 0x80100001)"),
            jobs.program(
                Build.N64, "wide.elf", "__asm__(\"dli $16, 0x0123456789abcdef; break 7\")"),
            jobs.program("illegal.elf", "__asm__(\".word 0xec000000\")"));
    assertStatus(exit, 139);
    assertThat(exit.errors())
        .containsPattern(
            "SIGSEGV at fetch\\+0x\\w+: TLB miss on a load or fetch at address 0x00000040")
        .containsPattern("pc 0x8010\\w{4} <fetch\\+0x\\w+>\n +ra 0x8010\\w{4} <main\\+0x\\w+>")
        .contains(
            "a0 0000000000000040",
            "address error on a load or fetch at address 0x80100001",
            "a0 80100001");
    assertThat(jobs.json(".programs[].exitCode")).containsExactly("139", "138", "136", "132");
    assertThat(jobs.json(".programs[2].registers.s0")).containsExactly("0x0123456789abcdef");
    assertThat(jobs.xml("//testsuite[1]//failure[@type='fault']"))
        .contains("<fetch+0x", "badvaddr");
  }

  @Test
  void patternsJudgeProgramsThatNeverExit() {
    Child.Exit exit =
        jobs.run(
            "--expect",
            "^ready> $",
            "--fail-on",
            "panic \\d+",
            "--fail-on",
            "Interrupt",
            "--board",
            "sim,name=a",
            "--board",
            "sim,name=b",
            jobs.program("prompt.elf", "pmon_printf(\"rea\"); pmon_printf(\"dy> \"); for (;;) {}"),
            jobs.program("panics.elf", "pmon_printf(\"ready> \\npanic 42\\n\"); for (;;) {}"),
            jobs.printing("silent.elf", "bye", 0),
            jobs.printing("late.elf", "ready> \\n", 3));
    assertStatus(exit, 1);
    assertThat(jobs.json(".programs[] | \"\\(.exitCode) \\(.message)\""))
        .containsExactly(
            "0 every --expect matched",
            "1 --fail-on 'panic \\d+' matched: panic 42",
            "1 exited, but --expect '^ready> $' never matched",
            "3 exited with code 3");
    assertThat(exit.output().lines())
        .contains("[prompt.elf] ready> ", "[panics.elf] panic 42", "[silent.elf] bye");
  }

  @Test
  void unityAndTapBecomeCasesAndAFailingCaseFailsTheRun() {
    Child.Exit exit =
        jobs.run(
            jobs.printing(
                "tap.elf",
                "1..3\\nok 1 - a<b\\nnot ok 2 - sums\\n# got 3\\nok 3 # SKIP no FPU\\n",
                0),
            jobs.printing(
                "unity.elf",
                "t.c:4:adds:\\033[42mPASS\\033[0m\\nt.c:9:halves:FAIL: Expected 1 Was 2\\n2 Tests 1 Failures 0 Ignored\\n",
                1),
            jobs.printing("short.elf", "1..2\\nok 1\\n", 0));
    assertStatus(exit, 1);
    assertThat(
            jobs.xml("concat(/*/@tests, /*/@failures, /*/@skipped, /*/@errors, count(//testcase))"))
        .isEqualTo("73107");
    assertThat(jobs.xml("//testcase[@classname='tap.elf'][1]/@name")).isEqualTo("a<b");
    assertThat(jobs.xml("//testcase[@name='sums']/failure")).contains("# got 3");
    assertThat(jobs.xml("//testcase[@name='halves'][@file='t.c'][@line=9]/failure/@message"))
        .isEqualTo("Expected 1 Was 2");
    assertThat(jobs.xml("//testcase[@name='short.elf']/failure/@message"))
        .isEqualTo("the TAP plan has 2 tests, but 1 reported");
  }

  @Test
  void noByteOfTheConsoleBreaksAReportOrCommandsTheCiSystem() {
    String program =
        jobs.program(
            "noise.elf",
            "for (int i = 0; i < 256; i++) { char c = i; if (i != 0x16) pmon_write(1, &c, 1); }"
                + "pmon_printf(\"\\n::error::a\\r::error::b\\n]]></system-out> \\303\\251\\nnot ok ##[error]c\\n\")");
    Child.Exit exit = jobs.run(program, "--fail-on", "error::b");
    assertStatus(exit, 1);
    for (String stream : List.of(exit.output(), exit.errors())) {
      assertThat(stream)
          .contains("error::b")
          .doesNotContain("##[", "\r", "\033", "\0")
          .doesNotContainPattern("(?m)^\\s*::");
    }
    assertThat(jobs.xml("//system-out"))
        .contains(
            "\\x01\\x02", "xyz{|}~\\x7f\\x80", "\\xff\n::error::a\n", "]]></system-out> \u00e9");
    assertThat(jobs.json(".programs[0].cases[0].name")).containsExactly("##[error]c");
  }

  @Test
  void rawBytesAndJsonCanBeHadOnTheStandardStreams() throws IOException {
    Child.Exit exit =
        Child.run(jobs.bare(jobs.printing("raw.elf", "\\001\\377##[x", 0), "--raw", "--json"));
    assertStatus(exit, 0);
    assertThat(exit.errors()).contains("\001\377##[x");
    assertThat(exit.output()).doesNotContain("##[");
    Files.writeString(jobs.folder().resolve("report.json"), exit.output());
    assertThat(jobs.json(".programs[0].console")).containsExactly("\\x01\\xff##[x");
  }

  @Test
  void aSignalStillLeavesReports() {
    try (Child job =
        jobs.start(
            jobs.printing("first.elf", "fine\\n", 0),
            jobs.program("spin.elf", Jobs.SPIN),
            jobs.program("never.elf", ""))) {
      job.output().await("spinning");
      job.signal("TERM");
      assertStatus(job.awaitExit(), 143);
    }
    assertThat(jobs.json(".programs[].reason")).containsExactly("passed", "cancelled", "cancelled");
    assertThat(jobs.xml("//testsuite[testcase/error][1]/system-out")).isEqualTo("spinning\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.elf|missing.elf is missing",
        "good.elf /bin/sh|is not a MIPS program",
        "good.elf --expect (|expected a regular expression",
        "good.elf --timeout soon|bad --timeout",
        "good.elf --connect 127.0.0.1:1 --board sim|--board cannot go with --connect",
        "--json good.elf good.elf|would overwrite the program",
        "good.elf --junit good.elf/report.xml|cannot write the report"
      })
  void aMistakeIsNamedAndGivesTwo(String arguments, String message) {
    jobs.program("good.elf", "");
    Child.Exit exit = Child.run(jobs.bare(arguments.split(" ", -1)));
    assertStatus(exit, 2);
    assertThat(exit.errors()).contains(message).doesNotContain("\tat ");
  }
}
