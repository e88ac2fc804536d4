package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DemoIT {
  @Test
  void withoutATerminalItPlaysItsTour() {
    Child.Exit exit = Child.run(Project.script(List.of(Project.file("bin/demo").toString())));
    assertThat(exit.output())
        .as(exit.errors())
        .containsSubsequence(
            "main ()",
            "is_prime (n=13)",
            "search (from=2, to=1000)",
            "{count = 5, largest = 11}",
            "exited normally");
    // gdb passes a target's output to its standard error.
    assertThat(exit.output() + exit.errors()).contains("Found 168; the largest is 997");
    assertThat(exit.status()).isZero();
  }

  @Test
  void onATerminalCtrlCStopsTheProgramAndSparesTheBridge() {
    ProcessBuilder onATerminal =
        Project.script(List.of("socat", "STDIO", "EXEC:bin/demo,pty,setsid,ctty,stderr"))
            .directory(Project.file("").toFile());
    onATerminal.environment().put("TERM", "dumb");
    try (Child terminal = new Child(onATerminal)) {
      terminal.output().await("(gdb) ");
      List<ProcessHandle> processes = terminal.family();
      assertThat(terminal.output().text()).contains("main ()");

      type(terminal, "set var limit = 2000000000\n", "\\(gdb\\) ");
      type(terminal, "continue\n", "below 2000000000\\s");
      type(terminal, "\u0003", "(?s)signal SIGINT.*\\(gdb\\) ");
      type(terminal, "print is_prime(97)\n", "(?s)= 1\\s.*\\(gdb\\) ");
      type(terminal, "quit\n", "y or n");
      terminal.type("y\n");

      assertThat(terminal.awaitExit().status()).isZero();
      assertThat(processes)
          .as("socat, the script, the bridge and gdb")
          .hasSizeGreaterThanOrEqualTo(4);
      assertThat(processes).noneMatch(process -> process.info().command().isPresent());
    }
  }

  private static void type(Child terminal, String keys, String expected) {
    int from = terminal.output().length();
    terminal.type(keys);
    terminal.output().await(Pattern.compile(expected), from, Child.PATIENCE);
  }
}
