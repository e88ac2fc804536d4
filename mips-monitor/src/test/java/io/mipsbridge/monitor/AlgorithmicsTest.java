package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.simulator.MonitorProfile;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits of Algorithmics PMON that would otherwise cost values or registers. */
class AlgorithmicsTest {
  // lui t9, 0xbfc0; lw t9, 0x520(t9); jalr t9; li a0, 42
  private static final int[] EXIT_42 = {0x3c19_bfc0, 0x8f39_0520, 0x0320_f809, 0x2404_002a};
  private static final Address UNBACKED = new Address(0xa800_0000L);

  private final Bench bench = new Bench(MonitorProfile.PMON);
  private final Monitor monitor = bench.connect();

  @AfterEach
  void switchOff() {
    bench.close();
  }

  @Test
  void connectingWritesNoVariableAlthoughTheHostPortIsTheOtherOne() {
    assertThat(bench.link.toBoard.sent())
        .contains("debug -s -h tty0")
        .doesNotContainPattern("set \\w+ \\w");
  }

  @Test
  void echoedPacketsAreNotTakenForReplies() {
    Bench.program(monitor, Bench.COUNT, Bench.COUNT, Bench.BREAK);
    Bench.step(monitor);
    // More than once round the sequence numbers.
    for (int value = 1; value < 70; value++) {
      assertThat(monitor.memory().swap(Bench.DATA, value)).isEqualTo(value - 1);
    }
    assertThat(Bench.run(monitor))
        .isEqualTo(
            new Stop.Stopped(
                5,
                Optional.of(
                    new Stop.Frame(0x8010_0008, 0, (int) Bench.value(monitor, Register.SP))),
                false));
    assertThat(bench.output).isEmpty();
  }

  @Test
  void aPcGivenIn32BitsIsSignExtended() {
    Bench.program(monitor, Bench.COUNT, Bench.BREAK);
    monitor.registers().write(Register.PC, 0x8010_0000L);
    assertThat(((Stop.Stopped) Bench.run(monitor)).signal()).isEqualTo(Stop.SIGTRAP);
    assertThat(Bench.value(monitor, Register.PC)).isEqualTo(Bench.CODE.plus(4).value());
  }

  @Test
  void bytesAndHalfwordsAreZeroExtendedAndMappedAddressesRefused() {
    monitor.memory().write(Bench.DATA, 4, 0x1122_3344);
    monitor.memory().write(Bench.DATA.plus(1), 1, 0xfe);
    assertThat(monitor.memory().read(Bench.DATA.plus(1), 1)).isEqualTo(0xfe);
    assertThat(monitor.memory().read(Bench.DATA, 2)).isEqualTo(0x11fe);
    assertThatThrownBy(() -> monitor.memory().read(new Address(0x1000), 4))
        .hasMessageContaining("cannot reach 0x00001000");
    assertThatThrownBy(() -> monitor.memory().read(Bench.DATA.plus(1), 4))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aGuardedBusErrorKeepsTheRegisters() {
    Bench.program(monitor, Bench.COUNT, Bench.BREAK);
    Bench.run(monitor);
    monitor.memory().guardAgainstBusErrors(false);
    assertThatThrownBy(() -> monitor.memory().read(UNBACKED, 4))
        .hasMessageContaining("nothing answers");
    assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(1);
    assertThat(monitor.memory().dump(new Address(0x80ff_ff00L), 0x200))
        .as("up to the end of RAM")
        .hasSize(0x100);
    monitor.idle();
    assertThat(bench.restarts).isZero();
  }

  @Test
  void anUnguardedBusErrorIsNotTakenForAValue() {
    Bench.program(monitor, Bench.COUNT, Bench.BREAK);
    Bench.run(monitor);
    assertThatThrownBy(() -> monitor.memory().read(UNBACKED, 4))
        .isInstanceOf(BoardLostException.class)
        .hasMessageContaining("overwritten the program's registers");
  }

  @Test
  void registersThatRequestsGetWrongAreReadAtThePromptOrRefused() {
    assertThat(Bench.value(monitor, Register.FIR)).isEqualTo(0x500);
    assertThatThrownBy(() -> new Register(70)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> monitor.registers().write(Register.ZERO, 1))
        .isInstanceOf(RefusedException.class);
    for (long status : new long[] {0x2000_0001, 0x2000_0001 | BoardRegisters.STATUS_FR}) {
      monitor.registers().write(Register.STATUS, status);
      monitor.registers().write(Register.floatingPoint(2), status << 20);
      monitor.registers().write(Register.floatingPoint(4), 7);
      assertThat(Bench.value(monitor, Register.floatingPoint(2))).isEqualTo(status << 20);
    }
  }

  @Test
  void anExitHasNoCodeRatherThanAFalseZeroEvenTheSecondTime() {
    for (int run = 0; run < 2; run++) {
      monitor.freshStart(List.of());
      Bench.program(monitor, EXIT_42);
      assertThat(Bench.run(monitor)).isEqualTo(new Stop.Exited(OptionalInt.empty()));
    }
  }

  @Test
  void aBreakpointStopsARunButNotAStepAndGoesWithDebugMode() {
    Bench.program(monitor, Bench.COUNT, Bench.COUNT, Bench.COUNT, Bench.BREAK);
    assertThat(monitor.traps().place(Trap.breakpoint(Bench.CODE.plus(4)))).isEmpty();
    Bench.run(monitor);
    assertThat(monitor.memory().read(Bench.CODE.plus(4), 4)).isEqualTo(Bench.COUNT);
    Bench.step(monitor);
    assertThat(Bench.value(monitor, Bench.T0)).isEqualTo(2);
    monitor.rawCommand("");
    assertThat(monitor.traps().placed()).isEmpty();
  }

  @Test
  void controlCOnAPrintingProgramIsReportedAsLosingIt() {
    Bench.program(monitor, Bench.printing(monitor, "version 2\n", 0x0804_0000, 0));
    monitor.execution().startRunning(0);
    while (bench.output.isEmpty()) {
      assertThat(monitor.execution().poll(Duration.ofMillis(20))).isEmpty();
    }
    monitor.execution().interrupt();
    // Each poll waits, unless it has the stop: a loop that only spins would use these up at once.
    Optional<Stop> stop =
        Stream.generate(() -> monitor.execution().poll(Duration.ofMillis(20)))
            .limit(2000)
            .flatMap(Optional::stream)
            .findFirst();
    assertThat(stop).contains(new Stop.AtPrompt(true));
    assertThat(bench.output).doesNotContain("PMON>");
    assertThat(monitor.memory().read(Bench.CODE, 4)).isEqualTo(0x3c04_8020);
  }

  @Test
  void aProgramMayPrintThePromptAndPacketBytes() {
    Bench.program(monitor, Bench.printing(monitor, "a\026b\nPMON> ", Bench.BREAK));
    assertThat(Bench.run(monitor)).isInstanceOf(Stop.Stopped.class);
    assertThat(bench.output).hasToString("a\026b\r\nPMON> ");
  }

  @Test
  void aProgramGoesOnBeingHeardAfterAPauseBehindWhatLooksLikeThePrompt() {
    Bench.program(monitor, Bench.printing(monitor, "PMON> !", Bench.BREAK));
    bench.link.toHost.damageOnce("PMON> !", Fault.delay(Duration.ofMillis(50)));
    assertThat(Bench.run(monitor)).isInstanceOf(Stop.Stopped.class);
    assertThat(bench.output).hasToString("PMON> !");
  }

  @Test
  void theMonitorsOwnMemoryIsRefusedByName() {
    assertThatThrownBy(() -> monitor.memory().download(new Address(0x8000_1000L), new byte[64]))
        .hasMessageContaining("its own memory");
    assertThat(monitor.wires().health().faults()).isZero();
  }

  @Test
  void aCommandCannotHoldASecondLine() {
    assertThatThrownBy(() -> monitor.rawCommand("r\rreboot")).isInstanceOf(RefusedException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 3000})
  void argumentsOfAnyTextAndLengthReachTheProgramAndNotThePrompt(int length) {
    assertThat(monitor.freshStart(List.of("a;reboot\r", "y".repeat(length)))).isTrue();

    assertThat(Bench.value(monitor, Register.A0)).isEqualTo(3);
    Address argv = new Address(Bench.value(monitor, Register.general(5)));
    assertThat(argv.value()).isGreaterThan(Bench.value(monitor, Register.SP));
    assertThat(List.of(string(argv), string(argv.plus(4)), string(argv.plus(8))))
        .containsExactly("debug", "a;reboot\r", "y".repeat(length));
    assertThat(monitor.memory().read(argv.plus(12), 4)).isZero();
    assertThat(bench.link.toHost.sent()).doesNotContain("exception");
    assertThatThrownBy(() -> monitor.freshStart(List.of("y".repeat(4096))))
        .hasMessageContaining("4096 bytes");
  }

  private String string(Address pointer) {
    Address start = new Address(monitor.memory().read(pointer, 4));
    StringBuilder text = new StringBuilder();
    for (int c = monitor.memory().read(start, 1);
        c != 0;
        c = monitor.memory().read(start.plus(text.length()), 1)) {
      text.append((char) c);
    }
    return text.toString();
  }
}
