package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How Algorithmics PMON runs a program, where the captures do not show it. */
class PmonRunningTest {
  private static final String SEGV = "0x0 0xb7f";
  private static final String BUS = "0x0 0xa7f";

  private final Host host = new Host(MonitorProfile.PMON).debug();

  @AfterEach
  void switchOff() {
    host.close();
  }

  @Test
  void anAddressWithoutSignBitsIsAnAddressErrorOn64Bits() {
    host.program(List.of(Host.BREAK));
    assertThat(host.ask("0 c 0x80100000 0")).isEqualTo(BUS);
    host.ask("0 T 96 0x80100000");
    assertThat(host.resume()).isEqualTo(BUS);
    host.ask("0 T 96 0xffffffff80100000");
    assertThat(host.resume()).isEqualTo(Host.TRAPPED);
  }

  @Test
  void returningFromTheEntryPointStopsAtZeroWithSegv() {
    host.program(List.of(0x03e0_0008, 0)); // jr ra
    assertThat(host.resume()).isEqualTo(SEGV);
    assertThat(host.register(96)).isZero();
  }

  @Test
  void aSecondExitWithNoStopBetweenPrintsOnlyThePrompt() {
    host.program(Host.call(8));
    assertThat(host.resume()).isEqualTo("0x0 0x0");
    host.send("0 c 1 0");
    assertThat(host.line.readUntil("PMON> ")).doesNotContain("0x1 c");
  }

  @Test
  void neitherCtrlCNorBreakStopsAStepOnABranchToItselfButTheButtonDoes() {
    host.program(Host.SPIN);
    host.send("0 s 1 0");
    assertThat(host.line.readBriefly()).isEmpty();
    host.board.uart(0).sendBreak();
    host.line.send("\3");
    assertThat(host.line.readBriefly()).isEmpty();
    // The monitor finds the ^C as soon as it prints that the button was pressed.
    assertThat(host.line.readUntil("PMON> ", host.board::pressDebugButton)).contains(" break!");
  }

  @Test
  void aStepIntoRomRunsOnUntilSomethingElseStopsIt() {
    host.program(List.of(0x0320_f809, 0, 0, 0, Host.BREAK)); // jalr t9
    host.setRegister(25, host.word(0xbfc0_0500 + 4 * 11));
    assertThat(host.step()).isEqualTo(Host.TRAPPED);
    assertThat(host.register(96)).isEqualTo(Host.CODE + 16);
  }

  @Test
  void ctrlCOnAPrintingProgramDropsToThePromptAndLosesItsRegisters() {
    host.ask("0 P 0x%x 46", Host.DATA);
    List<Integer> loop =
        new ArrayList<>(List.of(0x3c04_8010, 0x3484_2000, 0x2610_0001)); // a0; s0++
    loop.addAll(Host.call(5).subList(0, 4));
    loop.addAll(List.of(0x1000_fff8, 0));
    host.program(loop);
    host.send("0 c 1 0");
    host.line.readUntil("...");
    host.line.send("left\3");
    host.line.readUntil(" break!\r\r\nPMON> left");
    assertThat(host.command("")).contains("left: Command not found.");
    host.debug("debug -s");
    assertThat(host.register(16)).isZero();
    assertThat(host.register(96)).isEqualTo(Host.CODE);
  }

  @Test
  void onceTheProgramHasRunXoffHoldsTheBoardsOutput() {
    host.program(List.of(Host.BREAK));
    host.resume();
    host.line.readUntil(Host.acknowledgement(4));
    host.line.send("\23x");
    assertThat(host.line.readBriefly()).isEmpty();
    host.line.send("\21");
    host.line.expect("x");
  }

  @Test
  void codeThatTheCpuWritesIsStaleUntilAFlushButCodeThatDWritesIsNot() {
    int setsV0 = 0x2402_0000; // li v0, N
    host.program(List.of(setsV0 + 1, 0xad09_0000, Host.BREAK)); // sw t1, 0(t0)
    host.setRegister(8, Host.CODE);
    host.setRegister(9, setsV0 + 2);
    assertThat(List.of(v0AfterARun(), v0AfterARun())).containsExactly(1, 1);
    host.leave();
    host.command("flush");
    host.debug("debug -s");
    assertThat(v0AfterARun()).isEqualTo(2);
    host.program(List.of(setsV0 + 3));
    assertThat(v0AfterARun()).isEqualTo(3);
  }

  @Test
  void aProgramReadsALineAndWritesItThroughTheTable() {
    host.program(Host.call(0));
    setArguments(0, Host.DATA, 20);
    host.send("0 c 1 0");
    host.line.send("hi\r");
    assertThat(host.reply()).isEqualTo(Host.TRAPPED);
    assertThat(host.register(2)).isEqualTo(3);
    host.program(Host.call(1));
    setArguments(1, Host.DATA, 3);
    host.console();
    host.resume();
    assertThat(host.console()).isEqualTo("hi\r\n");
  }

  @Test
  void aCallIntoRomKeepsOnlyTheRegistersThatTheAbiSaves() {
    host.program(Host.call(11));
    host.setRegister(8, 1234);
    host.setRegister(16, 1234);
    host.resume();
    assertThat(host.register(8)).isNotEqualTo(1234);
    assertThat(host.register(16)).isEqualTo(1234);
  }

  /** The right-hand column is what real PMON printed. */
  @ParameterizedTest
  @CsvSource({
    "%d|%u|%x, -5, -5, -5, -5|4294967291|fffffffb",
    "%05d|%-3d|%~5d|, -5, 3, 1, '000-5|3  |  1  |'",
    "%X|%o|%b, 255, 8, 5, FF|10|101",
    "%p x|%i d, 1, 2, 0, 1|2",
    "%.3d|%c|%s|%%, 12345, 65, 0, 123|A|(null)|%",
    "%llx, 0, 1, 2, 100000002",
    "%.0f, 0, 1073217536, 0, 1.500000"
  })
  void printfIsTheFirmwaresAndNotCs(String format, int a1, int a2, int a3, String printed) {
    for (int i = 0; i < format.length(); i++) {
      host.ask("0 P 0x%x %d", Host.DATA + i, (int) format.charAt(i));
    }
    host.program(Host.call(5));
    setArguments(Host.DATA, a1, a2, a3);
    host.console();
    host.resume();
    assertThat(host.console()).isEqualTo(printed);
  }

  private void setArguments(int... values) {
    for (int i = 0; i < values.length; i++) {
      host.setRegister(4 + i, values[i]);
    }
  }

  private int v0AfterARun() {
    host.setRegister(96, Host.CODE);
    host.resume();
    return host.register(2);
  }
}
