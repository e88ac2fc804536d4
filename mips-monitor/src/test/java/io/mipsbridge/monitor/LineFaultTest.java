package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single faults, each at a place where it could do harm. */
class LineFaultTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private static Monitor suspicious(Bench bench) {
    // A test that fell back on these limits would not end in time.
    bench.patience = new Patience(LONG, LONG, 10, 10);
    Monitor monitor = bench.connect();
    monitor.wires().health().fault();
    return monitor;
  }

  static Stream<Arguments> faultsOnEveryKindOfPacketLink() {
    return Stream.of(MonitorProfile.PMON, MonitorProfile.LSI)
        .flatMap(
            profile ->
                Stream.of(
                        Named.of("drop", Fault.DROP),
                        Named.of("double", Fault.DOUBLE),
                        Named.of("flip", Fault.flip(6)))
                    .flatMap(
                        fault ->
                            Stream.of(true, false)
                                .map(toBoard -> Arguments.of(profile, fault, toBoard))));
  }

  @ParameterizedTest
  @MethodSource("faultsOnEveryKindOfPacketLink")
  void whicheverByteIsHitAStepAndAWriteHappenOnce(
      MonitorProfile profile, Fault fault, boolean toBoard) {
    try (Bench bench = new Bench(profile)) {
      Monitor monitor = suspicious(bench);
      Bench.program(monitor, IntStream.range(0, 150).map(i -> Bench.COUNT).toArray());
      for (int position = 0; position < (toBoard ? 60 : 145); position++) {
        (toBoard ? bench.link.toBoard : bench.link.toHost).afterBytes(position, () -> fault);
        Bench.step(monitor);
        assertThat(monitor.memory().swap(Bench.DATA, position + 1)).isEqualTo(position);
        assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(position + 1);
      }
      assertThat(monitor.retransmissions()).isPositive();
      assertThat(bench.restarts).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "PMON_COGENT", "IDT"})
  void anAcknowledgementFlippedIntoControlCLosesNoRegisterAndNoBreakpoint(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      Monitor monitor = suspicious(bench);
      Bench.program(monitor, Bench.COUNT, Bench.COUNT, Bench.COUNT, Bench.BREAK);
      monitor.registers().write(Register.A0, 77);
      Bench.step(monitor);
      boolean hasTraps = monitor.traps().offers(Trap.Kind.BREAKPOINT);
      if (hasTraps) {
        monitor.traps().place(Trap.breakpoint(Bench.CODE.plus(8)));
      }
      // The next acknowledgement travels with the request to run.
      bench.link.toBoard.afterBytes(5, () -> new Fault(value -> new int[] {3}, Duration.ZERO));
      Bench.run(monitor);
      assertThat(bench.link.toHost.sent()).contains("break!");
      assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(hasTraps ? 2 : 3);
      assertThat(Bench.value(monitor, Register.A0)).isEqualTo(77);
      assertThat(bench.restarts).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\026", "0x1 c 0x0 0x57f 0x801"})
  void aStopThatIsHeldUpIsNotShownAsTheProgramsOutput(String heldAt) {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = bench.connect();
      Bench.program(monitor, Bench.printing(monitor, "done\n", Bench.BREAK));
      bench.link.toHost.after(
          "done\r",
          () -> {
            bench.link.toHost.damageOnce(
                heldAt.length() == 1 ? "\026@" : heldAt, Fault.delay(Duration.ofMillis(400)));
            return Fault.NONE;
          });
      Bench.run(monitor);
      assertThat(bench.output).hasToString("done\r\n");
    }
  }

  static Stream<Named<Fault>> faults() {
    return Stream.of(
        Named.of("drop", Fault.DROP),
        Named.of("double", Fault.DOUBLE),
        Named.of("flip", Fault.flip(0)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aDamagedCommandIsNeverEntered(Fault fault) {
    String command = "r sr 0x20000301";
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = suspicious(bench);
      monitor.rawCommand("");
      for (int position = 0; position <= command.length() + 1; position++) {
        bench.link.toHost.forget();
        bench.link.toBoard.afterBytes(position, () -> fault);
        monitor.rawCommand(command);
        bench.mendLine();
        monitor.rawCommand("");
        List<String> entered =
            bench
                .link
                .toHost
                .sent()
                .lines()
                .map(line -> line.replace("PMON>", "").strip())
                .filter(line -> !line.isEmpty() && !line.endsWith("break!"))
                .toList();
        assertThat(entered).as("byte %d", position).containsExactly(command);
      }
    }
  }

  @Test
  void twoFaultsThatCancelInADumpsChecksumAreCaughtOnANoisyLine() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = bench.connect();
      monitor.memory().write(Bench.DATA, 4, 0x1213_0000);
      Bench.distrust(monitor);
      bench.link.toHost.after(
          "S3098020000012",
          () -> {
            bench.link.toHost.damageOnce("13", Fault.flip(0));
            return Fault.flip(0);
          });
      assertThat(monitor.memory().dump(Bench.DATA, 4)).containsExactly(0x12, 0x13, 0, 0);
    }
  }

  @Test
  void twoFaultsThatCancelInAPacketsChecksumAreCaughtOnAVeryBadLine() {
    try (Bench bench = new Bench(MonitorProfile.LSI)) {
      Monitor monitor = bench.connect();
      monitor.memory().write(Bench.DATA, 4, 0x1213);
      IntStream.range(0, 10).forEach(i -> Bench.distrust(monitor));
      bench.link.toHost.after(
          "d 0x0 0x12",
          () -> {
            bench.link.toHost.damageOnce("13", Fault.flip(0));
            return Fault.flip(0);
          });
      assertThat(monitor.memory().read(Bench.DATA, 4)).isEqualTo(0x1213);
    }
  }

  @Test
  void aReplyThatTwoFaultsHaveMadeNonsenseOfIsAskedForAgain() {
    try (Bench bench = new Bench(MonitorProfile.ROCKHOPPER)) {
      Monitor monitor = bench.connect();
      monitor.memory().write(Bench.DATA, 4, 5);
      bench.link.toHost.after(
          "0x0",
          () -> {
            bench.link.toHost.damageOnce("d 0x0", Fault.DROP);
            return Fault.DOUBLE;
          });
      assertThat(monitor.memory().read(Bench.DATA, 4)).isEqualTo(5);
      assertThat(monitor.retransmissions()).isPositive();
    }
  }

  @Test
  void aRequestThatTwoFaultsHaveMadeNonsenseOfIsSentAgain() {
    try (Bench bench = new Bench(MonitorProfile.PMON_COGENT)) {
      Monitor monitor = suspicious(bench);
      monitor.registers().write(Bench.T0, 5);
      bench.link.toBoard.after(
          "0x0",
          () -> {
            bench.link.toBoard.damageOnce("0x8 0x0", Fault.DROP);
            return Fault.DOUBLE;
          });
      assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(5);
      assertThat(bench.link.toHost.sent()).contains("0x00 r 0xffffffff 0x16");
    }
  }

  @Test
  void aDamagedRegisterDisplayIsNotBelieved() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = bench.connect();
      bench.link.toHost.damageOnce("C0_SR:2", Fault.flip(0));
      assertThat(Bench.value(monitor, Register.STATUS)).isEqualTo(0x2000_0001);
    }
  }

  @Test
  void aSlowLineIsGivenTheTimeThatItsBytesNeed() {
    try (Bench bench = new Bench(BoardOptions.defaults().withBaud(2400))) {
      Monitor monitor = bench.connect();
      // One line of this download takes over two seconds.
      monitor
          .wires()
          .setPatience(new Patience(Duration.ofSeconds(1), Duration.ofSeconds(1), 1, 10));
      byte[] data = Bench.randomBytes(400, 1);
      assertThat(monitor.memory().download(Bench.DATA, data)).isTrue();
      assertThat(monitor.memory().dump(Bench.DATA.plus(384), 16))
          .isEqualTo(Arrays.copyOfRange(data, 384, 400));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hostport", "dbgport"})
  void aFaultThatEntersDebugWithoutItsOptionCostsNoRegister(String variable) {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      bench.link.say("set " + variable + " tty0\r", "PMON> ");
      Monitor monitor = bench.connect();
      monitor.registers().write(Register.A0, 77);
      monitor.rawCommand("");
      bench.link.toBoard.damageOnce("debug -", Fault.flip(5));

      assertThat(Bench.value(monitor, Register.A0)).isEqualTo(77);

      monitor.close();
      bench.link.toBoard.damageOnce("debug -", Fault.flip(5));
      assertThat(Bench.value(bench.connect(), Register.A0)).as("on connecting").isEqualTo(77);
    }
  }

  @Test
  void whicheverByteIsHitAUsersCommandRunsWholeAndOnce() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      Monitor monitor = suspicious(bench);
      // Both signs are one bit from a line end.
      String command = "r t0 @t0+3*1-2";
      monitor.registers().write(Bench.T0, 0);
      monitor.rawCommand(command);
      List<Fault> faults = List.of(Fault.DROP, Fault.DOUBLE, Fault.flip(5));
      int runs = 1;
      for (Fault fault : faults) {
        for (int position = 0; position < command.length() + 6; position++) {
          bench.link.toBoard.afterBytes(position, () -> fault);
          monitor.rawCommand(command);
          bench.mendLine();
          monitor.rawCommand("");
          runs++;
        }
      }

      assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(runs);
    }
  }

  @Test
  void aCommandThatTheLineEditorWouldCutIsRefused() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      bench.link.say("set hostport tty0\r", "PMON> ");
      Monitor monitor = bench.connect();

      assertThatThrownBy(() -> monitor.rawCommand("x".repeat(160)))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("159");
      assertThat(monitor.rawCommand("x-".repeat(79) + "x")).contains("not found");
    }
  }
}
