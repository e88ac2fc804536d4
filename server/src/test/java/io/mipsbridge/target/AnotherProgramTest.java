package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One program's variable lies where another had its code. */
@SideBySide
class AnotherProgramTest {
  private static final Assembly EARLIER =
      Assembly.of(
          """
      li $8, 1; li $8, 2; li $8, 3; li $8, 4; li $8, 5; li $8, 6; li $8, 7; li $8, 8; li $8, 9; li $8, 10
      code: lui $25, 0xbfc0; lw $25, 0x520($25)
      exit: jalr $25; nop
      """);

  private static Assembly counter(Address variable) {
    return Assembly.of(
        "la $9, %s; li $8, 0; nop; nop; loop: addiu $8, 1; sw $8, 0($9); stored: nop; b loop; nop"
            .formatted(variable));
  }

  private static void assertCounts(Desk desk, Address variable) {
    for (int count = 1; count <= 3; count++) {
      desk.runTo("stored");
      assertThat(desk.word(variable)).isEqualTo(count);
      desk.step();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"code", "exit"})
  void whatWasLearnedOfTheLastProgramEndsWithTheNextLoad(String label) {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Address variable = EARLIER.at(label);
      desk.load(EARLIER).runTo("code");
      desk.step();

      assertCounts(desk.load(counter(variable)), variable);
    }
  }

  @Test
  void loadsAreNoticedThoughGdbLeavesThePcAsItIs() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Address variable = EARLIER.at("exit");
      desk.set(Register.PC, Assembly.START.value());
      desk.program = counter(variable);
      desk.target.memory().write(Assembly.START, EARLIER.bytes(desk.order()));
      desk.target.memory().write(Assembly.START, desk.program.bytes(desk.order()));

      assertCounts(desk, variable);
    }
  }

  @Test
  void anElfThatIsOnlyLeftOverInMemoryVouchesForNothing() {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      Address variable = new Address(0x8020_0000L);
      desk.readOnlySections = List.of(new Image.Piece(variable, new byte[] {0, 0, 0, 9}));
      desk.attach().setWord(variable, 9);
      desk.load(EARLIER).load(counter(variable));
      assertThat(desk.word(variable)).isEqualTo(9);

      assertCounts(desk, variable);
    }
  }

  @Test
  void anExitFunctionOutsideWhatWasLoadedGetsNoBreakpoint() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Address variable = EARLIER.at("exit");
      desk.load(counter(variable)).target.exitFunctionIsAt(Optional.of(variable));

      assertCounts(desk, variable);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anElfThatIsNotTheBoardsProgramVouchesForNothing(boolean loadedEarlier) {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      Address variable = EARLIER.at("code");
      desk.readOnlySections = List.of(new Image.Piece(Assembly.START, EARLIER.bytes(desk.order())));
      desk.attach().load(counter(variable));

      assertCounts(loadedEarlier ? desk.attach() : desk, variable);
    }
  }
}
