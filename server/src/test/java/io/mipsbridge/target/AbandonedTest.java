package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.simulator.MonitorProfile;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The debugger goes in the middle of work that would take minutes on a slow line. */
@SideBySide
class AbandonedTest {
  private static final Address FAR = new Address(0x8020_0000L);
  private static final int LONG = 100_000;

  private static void assertGivenUpAndTidy(Desk desk, Runnable work) {
    try (desk) {
      desk.load("li $4, 41; next: nop").runTo("next");
      desk.cable.afterBytes(6000, desk.interrupts::abandon);

      assertThatThrownBy(work::run).hasMessage("the debugger has gone");

      assertThat(desk.cable.bytesSince()).isLessThan(12_000);
      desk.target.release();
      assertThat(desk.notices).isEmpty();
      desk.attach().assertProgramIsIntact();
      assertThat(desk.pc()).isEqualTo(desk.at("next"));
    }
  }

  private static Desk paced(MonitorProfile profile) {
    return new Desk(Desk.board(profile).withBaud(115_200));
  }

  private static byte[] text() {
    byte[] data = new byte[LONG];
    Random random = new Random(1);
    IntStream.range(0, LONG).forEach(at -> data[at] = (byte) random.nextInt(8));
    return data;
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "LSI", "IDT"})
  void aWriteIsGivenUp(MonitorProfile profile) {
    Desk desk = paced(profile).attach();
    assertGivenUpAndTidy(desk, () -> desk.target.memory().write(FAR, text()));
  }

  @Test
  void aWriteThroughTheHelperIsGivenUp() {
    Desk desk = paced(MonitorProfile.PMON);
    desk.scratch = Optional.of(new Span(new Address(0x80f0_0000L), 0x8000));
    assertGivenUpAndTidy(desk.attach(), () -> desk.target.memory().write(FAR, text()));
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "LSI"})
  void aReadIsGivenUp(MonitorProfile profile) {
    Desk desk = paced(profile).attach();
    assertGivenUpAndTidy(desk, () -> desk.target.memory().readFully(FAR, LONG));
  }
}
