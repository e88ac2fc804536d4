package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** gdb, the bridge, the board or its adapter dies, at each {@link Victim.Stage}. */
class DeadPeerIT {
  /** The bridge outwaits a line that the test holds. */
  private static final String[] PATIENT = {
    "monitor set retransmit-timeout 2m", "monitor set timeout 2m"
  };

  /** Some resets show only as silence, which ten tries would make long. */
  private static final String IMPATIENT = "monitor set retries 2";

  private static final String SAYS_RESET =
      "was reset|has been reset|stopped answering|does not answer|ended at the monitor's prompt";

  private final List<Victim> victims = Victim.atEveryStage();
  private final WiredBridge bridge =
      new WiredBridge(victims.stream().map(Victim::boardText).toList(), List.of());

  @AfterEach
  void clearTheBench() {
    victims.forEach(Victim::close);
    try {
      bridge.close();
    } finally {
      victims.forEach(victim -> victim.board.close());
    }
  }

  private void each(Consumer<Victim> check) {
    SideBySide.forEach(victims, check);
  }

  /** Running programs come last, as they take the processor from the others. */
  private void allReachTheirStage() {

    for (boolean running : List.of(false, true)) {
      SideBySide.forEach(
          victims.stream()
              .filter(victim -> running == (victim.stage == Victim.Stage.RUNNING))
              .toList(),
          victim -> victim.reachStage(bridge, PATIENT));
    }
  }

  @Test
  void whenGdbIsKilledTheBoardIsTidiedAndTheNextGdbCarriesOn() {
    each(
        victim -> {
          victim.reachStage(bridge, PATIENT);
          victim.gdb().close();
          victim.releaseLine();
          Eventually.holds(victim::boardIsTidy);
          victim.nextGdbCarriesOn(bridge);
        });
  }

  @Test
  void onSigtermTheBoardsAreTidiedAndTheNextBridgeCarriesOn() {
    allReachTheirStage();
    bridge.process().signal("TERM");
    each(Victim::releaseLine);
    assertThat(bridge.process().awaitExit().errors()).doesNotContain("\tat ");
    each(victim -> assertThat(victim.boardIsTidy()).as("tidy").isTrue());
    bridge.start();
    each(victim -> victim.nextGdbCarriesOn(bridge));
  }

  @Test
  void onSigkillGdbFindsItsConnectionClosedAndTheNextBridgeFindsTheBoards() {
    allReachTheirStage();
    bridge.process().signal("KILL");
    bridge.process().awaitExit();
    each(
        victim -> {
          victim.releaseLine();
          victim.awaitCommand();
          victim.gdb().run("tstatus", "bt", "stepi");
          assertThat(victim.gdb().transcript())
              .containsPattern("Remote connection closed|Remote communication error");
          assertThat(victim.gdb().run("bt")).contains("No stack");
        });
    bridge.start();
    each(victim -> victim.nextGdbStartsAfresh(bridge));
  }

  @Test
  void whenTheBoardIsResetGdbIsTold() {
    each(
        victim -> {
          victim.reachStage(bridge, IMPATIENT);
          victim.board.reset();
          assertToldAndNothingStale(victim, SAYS_RESET);
          victim.nextGdbStartsAfresh(bridge);
        });
  }

  @Test
  void whenTheBoardLosesPowerAndComesBackGdbIsTold() {
    each(
        victim -> {
          victim.reachStage(bridge, IMPATIENT);
          victim.board.switchOff();

          victim.board.switchOn();
          assertToldAndNothingStale(victim, SAYS_RESET);
          victim.nextGdbStartsAfresh(bridge);
        });
  }

  @Test
  void whenTheAdapterIsUnpluggedGdbIsToldAndNoRestartIsNeeded() {
    each(
        victim -> {
          victim.reachStage(bridge, PATIENT);
          victim.board.cable().unplug();
          assertToldAndNothingStale(victim, "has gone away|was lost");
          victim.board.cable().plugIn();
          victim.nextGdbStartsAfresh(bridge);
        });
  }

  private static void assertToldAndNothingStale(Victim victim, String message) {
    victim.releaseLine();
    Gdb gdb = victim.gdb();

    if (victim.stage == Victim.Stage.STOPPED) {
      // The pc comes from the bridge's memory until it has noticed.
      Eventually.holds(
          () -> !gdb.run("maintenance flush register-cache", "output $pc").contains("<spin"));
    }
    victim.awaitCommand();
    gdb.run("stepi", "monitor last-error");
    assertThat(gdb.transcript()).containsPattern(message);
    gdb.close();
  }
}
