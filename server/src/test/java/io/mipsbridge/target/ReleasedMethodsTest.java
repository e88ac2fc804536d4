package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.target.mips.ExitCallFinder;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Public methods that only other programs call. */
class ReleasedMethodsTest {
  @Test
  void aProgramThatIsGoneKeepsTheDebuggersPcAndDoesNotRun() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load("nop; middle: nop; break 1023")) {
      desk.step();
      assertThat(desk.target.debuggersPc()).contains(desk.at("middle"));
      desk.target.programIsGone(Optional.of(desk.at("middle").plus(4)));
      assertThat(desk.target.debuggersPc()).contains(desk.at("middle").plus(4));
      assertThatThrownBy(desk::run).hasMessageContaining("has been reset");
    }
  }

  @Test
  void exitCallsAreFoundAWordAtATimeAndForgottenByProgram() {
    // lui t9, 0xbfc0; lw t9, 0x520(t9); jr t9
    List<Integer> words = List.of(0x3c19bfc0, 0x8f390520, 0x03200008);
    ExitCallFinder finder = new ExitCallFinder();
    for (long start : List.of(0x8010_0000L, 0x8020_0000L)) {
      for (int i = 0; i < words.size(); i++) {
        finder.scan(new Address(start + 4 * i), words.get(i));
      }
      finder.forgetEarlierPrograms();
      assertThat(finder.calls()).containsExactly(new Address(start + 8));
    }
  }
}
