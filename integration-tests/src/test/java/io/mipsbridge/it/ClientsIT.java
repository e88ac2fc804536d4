package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients with fewer packets than gdb's defaults, the commands of IDEs, and the terminal port. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClientsIT {
  private static final Path PROGRAM =
      Programs.fromText(
          Build.O32,
          "clients.c",
          """
      #include "pmon.h"
      volatile int runs = 40, spins;
      __attribute__((section(".data"))) volatile int forever, asks;
      char line[40];
      __attribute__((noipa)) int add(int a, int b) { return a + b; }
      int main(void) {
        runs++;
        while (forever) spins++;
        if (asks) {
          pmon_printf("name? ");
          ((int (**)(int, char *, int)) 0xbfc00500)[0](0, line, sizeof line);
          pmon_printf("hello %s", line);
        }
        return add(runs, 1);
      }
      """);
  private static final String EXITED = "exited with code 052";

  private final Sim resetless = new Sim(Board.PMON, "--debug-button");
  private final Bridge bridge =
      Members.lab(
          "sim,name=plain,port=0,terminal-port=0",
          "sim,name=idt,port=0,monitor=idt,registers=32",
          "sim,name=free,port=0,on-detach=resume",
          "sim,name=two,port=0,terminal-port=0,hostport=tty1",
          resetless.link() + ",name=resetless,port=0");

  @AfterAll
  void stop() {
    bridge.close();
    resetless.close();
  }

  private int port(String words) {
    return Integer.parseInt(
        Members.matches(bridge.process().errors().text(), "Board " + words + " (\\d+)").get(0));
  }

  private Gdb connect(String target, String board, String... settings) {
    Gdb gdb = new Gdb(PROGRAM);
    gdb.run(settings);
    gdb.connect(target + " 127.0.0.1:" + port(board + " has port"));
    return gdb;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "idt"})
  void aGdbWithOnlyTheWholeSetGetsAndSetsRegistersAlsoIfItRunsBeforeItWrites(String board) {
    try (Gdb loader = connect("remote", board)) {
      loader.run("load", "detach");
    }
    try (Gdb gdb =
        connect(
            "remote",
            board,
            "set remote set-register-packet off",
            "set remote fetch-register-packet off")) {
      gdb.run("tbreak *add", "continue");
      assertThat(gdb.valueOf("$a0")).isEqualTo("41");
      assertThat(gdb.valueOf("add(3, 4)").lines()).endsWith("7");
      assertThat(gdb.run("set var $a1 = 9", "continue")).contains("exited with code 062");
    }
  }

  @Test
  void aGdbThatWritesNothingIsToldOnceHowToSaveTheWholeSet() {
    try (Gdb gdb = connect("remote", "plain")) {
      gdb.run("load", "tbreak *add", "detach");
      gdb.connect("remote 127.0.0.1:" + port("plain has port"));
      assertThat(gdb.run("tbreak *add", "continue", "print $a0", "stepi", "print $a0"))
          .containsOnlyOnce("g-packet short");
      gdb.run("monitor set g-packet short", "maintenance flush register-cache");
      assertThat(gdb.run("maintenance packet g")).contains("\"" + "0".repeat(16) + "\"");
      assertThat(gdb.run("continue")).contains(EXITED);
    }
  }

  @Test
  void aGdbThatReadsNoDescriptionLearnsTheWidthAtEachRun() {
    try (Gdb gdb = connect("extended-remote", "plain", "set remote target-features-packet off")) {
      gdb.run("load", "break *add");
      for (int run = 0; run < 2; run++) {
        gdb.run("run");
        assertThat(gdb.valueOf("$a0")).isEqualTo("41");
        assertThat(gdb.valueOf("/x (unsigned) $sp >> 28")).isEqualTo("0x8");
      }
      assertThat(gdb.run("continue")).contains(EXITED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "idt", "resetless"})
  void resetHaltStartsTheProgramAgainWithItsFirstData(String board) {
    try (Gdb gdb = connect("remote", board)) {
      assertThat(
              gdb.run(
                  "monitor reset init",
                  "monitor halt",
                  "load",
                  "monitor reset halt",
                  "break *add",
                  "continue"))
          .doesNotContain("error", "Loading the program again");
      assertThat(gdb.run("monitor reset halt"))
          .contains(board.equals("resetless") ? "no reset= key" : "has been reset", "at its entry");
      assertThat(gdb.run("continue")).contains("Loading the program again", "Breakpoint 1,");
      assertThat(gdb.run("continue")).contains(EXITED);
    }
  }

  @Test
  void resetRunLetsTheProgramRunUntilItIsHaltedOrAwaited() {
    try (Gdb gdb = connect("remote", "plain")) {
      assertThat(gdb.run("load", "set var forever = 1", "monitor reset run"))
          .contains("The program runs");
      Eventually.holds(() -> gdb.run("monitor stats").contains("still running"));
      assertThat(gdb.run("monitor sleep 300", "monitor halt")).contains("has been halted");
      gdb.run("maintenance flush register-cache");
      assertThat(gdb.run("backtrace")).contains("main ()");
      assertThat(gdb.run("monitor reset run", "continue")).contains(EXITED);
    }
  }

  @Test
  void onDetachResumeLetsTheProgramRunOnButKillDoesNot() {
    try (Gdb gdb = connect("remote", "free")) {
      String again = "remote 127.0.0.1:" + port("free has port");
      gdb.run("load", "set var forever = 1", "tbreak main", "continue", "kill");
      gdb.connect(again);
      assertThat(gdb.valueOf("spins")).isEqualTo("0");
      gdb.run("detach");
      gdb.connect(again);
      assertThat(gdb.valueOf("spins != 0")).isEqualTo("1");
      assertThat(gdb.run("set var forever = 0", "continue")).contains(EXITED);
    }
  }

  @Test
  void theTerminalPortCarriesTheConsoleBothWaysWhileGdbHoldsTheBoard() throws IOException {
    int port = port("plain has its terminal on port");
    try (Socket terminal = new Socket(InetAddress.getLoopbackAddress(), port);
        Socket browser = new Socket(InetAddress.getLoopbackAddress(), port)) {
      Transcript shown = new Transcript("the terminal", terminal.getInputStream());
      terminal.getOutputStream().write("nobody\n".getBytes(US_ASCII));
      shown.await("no gdb holds this board");
      try (Gdb gdb = connect("remote", "plain")) {
        gdb.run("load", "set var asks = 1");
        browser.getOutputStream().write("POST / HTTP/1.1\r\n\r\nweb\n".getBytes(US_ASCII));
        assertThat(browser.getInputStream().read()).isEqualTo(-1);
        gdb.start("continue");
        shown.await("name? ");
        terminal.getOutputStream().write("Ada\r".getBytes(US_ASCII));
        terminal.shutdownOutput();
        assertThat(gdb.awaitPrompt()).contains("hello Ada", EXITED);
        shown.await("name? Ada\r\nhello Ada\r\n");
      }
    }
  }

  @Test
  void onAConsoleOfItsOwnAnUnreadLineIsErasedBeforeThePromptReadsIt() throws IOException {
    try (Socket terminal =
            new Socket(InetAddress.getLoopbackAddress(), port("two has its terminal on port"));
        Gdb gdb = connect("remote", "two")) {
      gdb.run("load", "set var forever = 1", "set var *(int *) 0x80200000 = 0");
      terminal.getOutputStream().write("m 80200000 77\r".getBytes(US_ASCII));
      gdb.start("continue");
      gdb.awaitText("held back");
      gdb.interrupt();
      gdb.awaitPrompt();
      assertThat(gdb.run("monitor console r sr")).contains("C0_SR");
      assertThat(gdb.valueOf("*(int *) 0xa0200000")).isEqualTo("0");
    }
  }

  @Test
  void runTypesItsInputToEveryProgramAndRefusesTheMonitorsKeys(@TempDir Path folder)
      throws IOException {
    Jobs jobs = new Jobs(folder);
    String program =
        jobs.program(
            "sum.elf",
            """
        char c = 0; int sum = 0;
        while (c != '.') { ((int (**)(int, char *, int)) 0xbfc00500)[0](0, &c, 1); sum += c == '7'; }
        return sum != 1500""");
    Files.writeString(folder.resolve("in"), ("a7".repeat(100) + "\n").repeat(15) + ".");
    Jobs.assertStatus(
        jobs.run(
            program,
            program,
            "--input",
            "in",
            "--connect",
            Jobs.addressOf(bridge),
            "--tag",
            "plain"),
        0);

    try (Child job = jobs.start(program, "--input", "-")) {
      job.type("7\003");
      Child.Exit exit = job.awaitExit();
      Jobs.assertStatus(exit, 2);
      assertThat(exit.errors()).contains("0x03 at offset 1");
    }
  }
}
