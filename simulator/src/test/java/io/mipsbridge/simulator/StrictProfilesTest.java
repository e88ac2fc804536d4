package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each of the five strict monitors offers what GDB's old client used on it, and no more. */
class StrictProfilesTest {
  private static final int UNBACKED = 0xa800_0000;

  /** t0 is the address: lw t2, 0(t0); sw t1, 0(t0); break. */
  private static final List<Integer> LOAD_THEN_STORE =
      List.of(0x8d0a_0000, 0xad09_0000, Host.BREAK);

  @ParameterizedTest
  @CsvSource({
    "IDT, BDIRbdir, 0xffffffff 0x16",
    "PMON_COGENT, DIRdir, 0xffffffff 0x16",
    "DDB, DIRdit, 0x16 0x0",
    "LSI, ABDIRbdir, 0xffffffff 0x16",
    "ROCKHOPPER, DITdit, 0xffffffff 0x16"
  })
  void onlyTheRequestsOfItsColumnAreServed(MonitorProfile profile, String letters, String refusal) {
    try (Host host = new Host(profile).debug()) {
      StringBuilder served = new StringBuilder();
      for (char letter = 'A'; letter <= 'z'; letter++) {
        String fields = "rRtT".indexOf(letter) >= 0 ? "0x8 0x3" : "0x80100000 0x3 f";
        if (Character.isLetter(letter)
            && "csx".indexOf(letter) < 0
            && !host.ask("0x0 %c %s", letter, fields).equals(refusal)) {
          served.append(letter);
        }
      }
      assertThat(served).hasToString(letters);
      assertThat(host.ask("0 d 0x80100000 0")).as("short numbers").isEqualTo(refusal);
      assertThat(host.ask("0x0 d 0x%x 0x0", UNBACKED)).isEqualTo(refusal.replace("0x16", "0xe"));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void thePromptHasNoneOfAlgorithmicsExtras(MonitorProfile profile) {
    try (Host host = new Host(profile)) {
      for (String extra : List.of("dump 80100000 4", "r", "r sr", "stty 19200", "flush", "g")) {
        assertThat(host.command(extra)).contains("Command not found");
      }
      assertThat(host.command("debug -s")).containsAnyOf("too many arguments", "Command not found");
    }
  }

  @ParameterizedTest
  @CsvSource({"IDT, false", "PMON_COGENT, true", "DDB, true", "LSI, true", "ROCKHOPPER, false"})
  void leavingAndComingBackResetsSpAndTheArguments(MonitorProfile profile, boolean saysBreak) {
    try (Host host = new Host(profile).debug()) {
      List.of(4, 5, 6, 7, 29).forEach(number -> host.setRegister(number, 64));
      String farewell = host.leave();
      assertThat(farewell.contains(" break!")).isEqualTo(saysBreak);
      assertThat(farewell).as("a reply that was not expected").doesNotContain("\26");
      host.debug();
      assertThat(Stream.of(4, 5, 6, 7, 29).filter(n -> host.register(n) == 64)).containsExactly(7);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void aStopIsOnlyAWaitStatusAndAnExitHasItsCode(MonitorProfile profile) {
    try (Host host = new Host(profile).debug()) {
      host.program(Host.call(8));
      host.setRegister(4, 42);
      assertThat(host.step()).isEqualTo(Host.TRAPPED);
      assertThat(host.register(96)).isEqualTo(Host.CODE + 4);
      assertThat(host.resume()).isEqualTo("0x0 0x2a00");
    }
  }

  @Test
  void idtBreaksAndWatchesByMask() {
    try (Host host = new Host(MonitorProfile.IDT).debug()) {
      host.program(LOAD_THEN_STORE);
      host.setRegister(8, Host.DATA + 4);
      host.value("0x0 B 0x%x 0x3 f", Host.CODE + 4);
      assertThat(host.resume()).isEqualTo(Host.TRAPPED);
      assertThat(host.register(96)).isEqualTo(Host.CODE + 4);
      host.value("0x0 b 0xffffffff");
      assertThat(host.ask("0x0 B 0x%x 0x7 w", Host.DATA + 4)).isEqualTo("0xffffffff 0x16");
      host.value("0x0 B 0x%x 0x7 w", Host.DATA);
      assertThat(host.resume()).startsWith("0x0 0x57f 0x80100004 ").endsWith(" 0x80102004 w");
    }
  }

  @Test
  void aBreakBringsIdtBackToItsPrompt() {
    try (Host host = new Host(MonitorProfile.IDT).debug()) {
      host.board.uart(0).sendBreak();
      assertThat(host.line.readUntil("<IDT>")).contains("break!");
    }
  }

  @Test
  void lsiNumbersItsBreakpointsAndAnswersWithCodes() {
    try (Host host = new Host(MonitorProfile.LSI).debug()) {
      host.program(LOAD_THEN_STORE);
      host.setRegister(8, Host.DATA);
      assertThat(host.ask("0x0 B 0x80100008 0x0")).isEqualTo("0x0 0x0");
      assertThat(host.ask("0x0 B 0xbfc00000 0x0")).isEqualTo("0x0 0x204");
      assertThat(host.ask("0x0 A 0x80102000 0x4 0x80102003")).isEqualTo("0x0 0x202");
      assertThat(host.ask("0x0 A 0x80102000 0x2 0x80302000")).isEqualTo("0x0 0x201");
      assertThat(host.ask("0x0 A 0x80102000 0x2 0x80102003")).isEqualTo("0x1 0x0");
      assertThat(host.ask("0x0 A 0x80103004 0x1 0x8010300b")).isEqualTo("0x2 0x105");
      assertThat(host.ask("0x0 A 0x80104000 0x2 0x80104003")).isEqualTo("0x0 0x203");
      assertThat(host.resume()).isEqualTo("0x0 0x57f 0x1");
      assertThat(host.ask("0x0 b 0x1 0x0")).isEqualTo("0x0 0x0");
      assertThat(host.ask("0x0 b 0x1 0x0")).isEqualTo("0x0 0x200");
      assertThat(host.resume()).isEqualTo(Host.TRAPPED);
    }
  }
}
