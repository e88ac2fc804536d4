package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The debugger's writes to kuseg, which are physical in a load and mapped once a program runs. */
@SideBySide
class LowAddressTest {
  private static final Assembly PROGRAM =
      Assembly.of("li $4, 5; nop; nop; nop; nop; nop; nop; here: addiu $4, 1; break 1023");
  private static final byte[] NOTE = "abcdefghijklmnopqrstuvwx".getBytes(US_ASCII);
  private static final int ABCD = 0x6162_6364;

  private static void loadPhysically(Desk desk, long entry) {
    desk.program = PROGRAM;
    desk.target.write(0x10_0000, PROGRAM.bytes(desk.order()), false);
    desk.set(Register.PC, entry);
  }

  @OnEveryMonitor
  void aLoadGoesToPhysicalMemoryAlsoOverAProgramThatHasRun(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      loadPhysically(desk, Assembly.START.value());
      assertThat(desk.target.read(0x10_0000, 4 * PROGRAM.words().length))
          .isEqualTo(PROGRAM.bytes(desk.order()));
      desk.runTo("here");
      loadPhysically(desk, 0x10_0000);
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(6));
    }
  }

  @Test
  void aStoppedProgramsLowAddressesAreMappedUnlessTheUserSaysOtherwise() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      desk.runTo("here");
      assertThatThrownBy(() -> desk.target.write(0x50_0000, NOTE, false))
          .hasMessageContainingAll("mapped", "kuseg=physical");
      assertThatThrownBy(() -> desk.target.read(0x10_0000, 4)).hasMessageContaining("mapped");
      desk.target.release();
      desk.attach();
      assertThatThrownBy(() -> desk.target.write(0x50_0000, new byte[] {1, 2, 3, 4}, false))
          .hasMessageContaining("mapped");
      assertThat(desk.board.peekWord(0x50_0000)).isZero();

      desk.target.apply(
          new Controls(
              Settings.DEFAULT.patience(),
              Optional.empty(),
              true,
              true,
              true,
              false,
              false,
              false,
              true));
      desk.step();
      desk.target.write(0x50_0000, NOTE, false);
      assertThat(desk.board.peekWord(0x50_0000)).isEqualTo(ABCD);
      assertThat(desk.target.read(0x50_0000, NOTE.length)).isEqualTo(NOTE);
    }
  }

  @Test
  void notesThatComeFirstStartAReloadAndThoseOfTheNewAbisAreSkipped() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      desk.runTo("here");
      desk.cable.takeSent();
      desk.target.write(0x1000_0118, NOTE, false);
      desk.target.write(0x1_2000_0190L, NOTE, false);
      desk.target.write(0x1_2000_01a8L, Arrays.copyOf(new byte[] {1, 40}, 8000), false);
      assertThat(desk.cable.takeSent()).isEmpty();
      assertThat(desk.notices).hasSize(3).allMatch(text -> text.contains("has not been loaded"));

      desk.target.write(0x40_00f8, NOTE, false);
      assertThat(desk.board.peekWord(0x40_00f8)).isEqualTo(ABCD);
    }
  }

  @Test
  void notesFollowTheirCodeAndNeverLandOnItOrInTheMonitorsRam() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON).load(PROGRAM)) {
      desk.runTo("here");
      desk.target.write(Assembly.START.value(), PROGRAM.bytes(desk.order()), false);
      desk.target.write(0x40_0000, NOTE, false);
      assertThat(desk.board.peekWord(0x40_0000)).isEqualTo(ABCD);

      assertThatThrownBy(() -> desk.target.write(0x10_0004, NOTE, false))
          .hasMessageContaining("would overwrite");
      int monitors = desk.board.peekWord(0x1_fff0);
      assertThatThrownBy(() -> desk.target.write(0x1_fff0, NOTE, false))
          .hasMessageContaining("monitor's own RAM");
      assertThat(desk.board.peekWord(0x1_fff0)).isEqualTo(monitors);
      desk.assertProgramIsIntact();
    }
  }
}
