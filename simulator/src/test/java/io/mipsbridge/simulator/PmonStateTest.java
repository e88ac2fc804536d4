package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What Algorithmics PMON does with registers, breakpoints and variables, beyond the captures. */
class PmonStateTest {
  private static final String INVALID = "0xffffffff 0x16";
  private static final List<Integer> RESET_BY_DEBUG = List.of(4, 5, 6, 29, 100);

  private final Host host = new Host(BoardOptions.defaults().withWatchHardware(true));

  @AfterEach
  void switchOff() {
    host.close();
  }

  @Test
  void debugModeIsOnTty1UnlessToldOtherwise() {
    Line second = new Line(host.board.uart(1));
    host.type("debug");
    second.send("\r");
    second.expect("\r" + Host.packet(0, "0x1 b 0x0 0x57f"));
  }

  @Test
  void aCrSentWithTheDebugCommandIsLost() {
    host.line.send("debug -h tty0\r\r");
    host.line.expect("debug -h tty0\r\n");
    assertThat(host.line.readBriefly()).isEmpty();
  }

  @Test
  void aNewPacketTakesThePlaceOfHalfAnOldOne() {
    host.debug().line.send(Host.packet(0, "0 d 0x80100000 0").substring(0, 9));
    assertThat(host.register(96)).isEqualTo(0x8002_0000);
  }

  @Test
  void aRequestOfEightyBytesIsAskedForAgain() {
    host.debug().line.send(Host.packet(0, "%-80s".formatted("0 r 96 0")));
    host.line.expect(Host.acknowledgement(0));
    assertThat(host.ask("%-79s", "0 r 96 0")).isEqualTo("0x0 0x80020000");
  }

  @Test
  void numbersMayBeDecimalOctalOrHex() {
    host.debug();
    for (String pc : List.of("96", "096", "0t96", "0o140", "0x60")) {
      assertThat(host.ask("0 r %s 0", pc)).isEqualTo("0x0 0x80020000");
    }
  }

  @Test
  void plainDebugResetsWhatDashSKeeps() {
    host.debug();
    RESET_BY_DEBUG.forEach(number -> host.setRegister(number, 2));
    host.leave();
    host.command("r sr 20000000");
    host.debug("debug -s");
    assertThat(RESET_BY_DEBUG).allMatch(number -> host.register(number) == 2);
    host.leave();
    assertThat(host.command("r sr")).contains("C0_SR:20000000");
    host.debug("debug");
    assertThat(RESET_BY_DEBUG).noneMatch(number -> host.register(number) == 2);
    assertThat(host.value("0 t 6 0")).as("envp has no sign bits").isEqualTo(0x80ff_fe98L);
    host.leave();
    assertThat(host.command("r sr")).contains("C0_SR:24000001");
  }

  @Test
  void argumentsAreExpandedAndSplitTwice() {
    host.command("set Word abc");
    host.debug("debug -h tty0 -- \"$word d\"");
    assertThat(host.register(4)).isEqualTo(3);
    int first = host.word(host.register(5) + 4);
    assertThat(IntStream.range(0, 4).mapToLong(i -> host.value("0 p 0x%x 0", first + i)))
        .containsExactly(97L, 98L, 99L, 0L);
    host.leave();
    assertThat(host.command("debug -- $none")).isEqualTo("Undefined variable none\r\n");
  }

  @Test
  void anUnknownRegisterIsTheSavedR0AndSoIsFir() {
    host.debug().setRegister(77, 5);
    assertThat(List.of(host.register(0), host.register(101))).containsExactly(5, 5);
  }

  @Test
  void withoutStatusFrFloatingPointRegistersAreMisindexed() {
    host.debug().ask("0 T 33 0x11");
    host.ask("0 T 34 0x22");
    assertThat(host.value("0 t 34 0")).isEqualTo(0x22);
    host.leave();
    host.command("r sr FR 0");
    assertThat(host.debug("debug -s").value("0 t 34 0")).isEqualTo(0x11);
  }

  @Test
  void thereAre64BreakpointsAndLeavingClearsThem() {
    host.debug();
    for (int i = 0; i < 64; i++) {
      host.value("0 B 0x%x 4 f", Host.CODE + 4 * i);
    }
    assertThat(host.ask("0 B 0x%x 4 f", Host.DATA)).isEqualTo(INVALID);
    host.leave();
    assertThat(host.command("b")).isEmpty();
  }

  @Test
  void theOneWatchpointStopsBeforeTheAccessAndNamesIt() {
    host.debug().program(List.of(0x8d0a_0000, 0xad09_0004, 0xad09_0000, Host.BREAK)); // lw; sw; sw
    host.setRegister(8, Host.DATA);
    host.setRegister(9, 7);
    host.ask("0 b 0 0 u");
    assertThat(host.value("0 B 0 0 n")).isEqualTo(1);
    assertThat(host.ask("0 B 0x%x 8 w", Host.DATA + 4)).as("across doublewords").isEqualTo(INVALID);
    host.value("0 B 0x%x 4 w", Host.DATA);
    assertThat(host.ask("0 B 0x%x 4 r", Host.DATA + 8)).isEqualTo(INVALID);
    assertThat(host.resume()).startsWith("0x0 0x57f 0x80100008 ").endsWith(" 0x80102000 w4");
    assertThat(List.of(host.word(Host.DATA), host.word(Host.DATA + 4))).containsExactly(0, 7);
  }

  @Test
  void aCpuWithoutWatchHardwareSaysSo() {
    try (Host plain = new Host(MonitorProfile.PMON).debug()) {
      assertThat(plain.value("0 B 0 0 n")).isZero();
      assertThat(plain.ask("0 B 0x%x 4 w", Host.DATA)).isEqualTo(INVALID);
      assertThat(plain.console()).contains("h/w watchpoints not available");
    }
  }

  @Test
  void a32BitBuildObeysRegsize64WithZerosForSignBits() {
    try (Host narrow = new Host(BoardOptions.defaults().withRegisterBits(32))) {
      assertThat(narrow.command("set regsize 64;r epc")).contains("C0_EPC=0000000080020000");
    }
  }

  @Test
  void longOutputWaitsForASpace() {
    host.type("set");
    assertThat(host.line.readUntil("more... ").lines()).hasSize(10);
    assertThat(host.line.readBriefly()).isEmpty();
    host.line.send(" ");
    assertThat(host.line.readUntil("PMON> ")).contains("fpdis");
  }

  @Test
  void aResetKeepsRamButNotVariables() {
    host.command("set prompt other>;m -w 80100000 (1+2)*8/2;set prompt 'PMON> ';set kept 1");
    host.board.reset();
    assertThat(host.line.readUntil("PMON> ")).contains("PMON version");
    assertThat(host.board.peekWord(0x10_0000)).isEqualTo(12);
    assertThat(host.command("set kept")).contains("not found");
  }

  /** These are the bytes of the real firmware on QEMU. */
  @Test
  void theLineEditorDeletesUnderTheCursor() {
    host.line.send("#r sr \1\4\6\r");
    host.line.expect("#r sr \b\b\b\b\b\br sr  \b\b\b\b\b\br\r\n      C0_SR:");
  }
}
