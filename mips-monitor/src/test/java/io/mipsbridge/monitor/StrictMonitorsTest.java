package io.mipsbridge.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.simulator.MonitorProfile;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrictMonitorsTest {
  private static final Map<Register, Long> RESET_ON_ENTRY =
      Map.of(
          Register.A0,
          4L,
          Register.general(5),
          -5L,
          Register.general(6),
          6L,
          Register.SP,
          0xffff_ffff_8030_0000L,
          Register.FCSR,
          3L,
          Register.PC,
          Bench.CODE.value());

  @ParameterizedTest
  @EnumSource
  void registersOutliveTripsToThePromptAndTheConnection(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      Monitor first = bench.connect();
      RESET_ON_ENTRY.forEach(first.registers()::write);
      assertThat(first.memory().download(Bench.DATA, new byte[300])).isTrue();
      first.rawCommand("set prompt");
      RESET_ON_ENTRY.forEach(
          (register, value) ->
              assertThat(Bench.value(first, register)).as("%s", register).isEqualTo(value));
      first.close();
      bench.carried = first.carriedRegisters();
      try (Monitor second = bench.connect()) {
        RESET_ON_ENTRY.forEach(
            (register, value) ->
                assertThat(Bench.value(second, register)).as("%s", register).isEqualTo(value));
      }
    }
  }

  @Test
  void ddbStaysInDebugModeWhileARegisterHoldsWhatItCouldNotWriteBack() {
    try (Bench bench = new Bench(MonitorProfile.DDB)) {
      Monitor monitor = bench.connect();
      Bench.program(monitor, Bench.COUNT, 0x0008_203c, Bench.BREAK); // dsll32 a0, t0, 0
      Bench.run(monitor);
      assertThat(monitor.memory().download(Bench.DATA, new byte[300])).isFalse();
      assertThatThrownBy(() -> monitor.rawCommand("set")).hasMessageContaining("upper half");
      assertThatThrownBy(() -> monitor.registers().write(Bench.T0, 1L << 40))
          .hasMessageContaining("only 32 bits");
      assertThat(Bench.value(monitor, Register.A0)).isEqualTo(1L << 32);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void whatAMonitorLacksIsUnavailableOrRefused(MonitorProfile profile) {
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      assertThat(monitor.registers().read(Register.STATUS)).isEmpty();
      assertThatThrownBy(() -> monitor.memory().read(Bench.DATA, 1))
          .hasMessageContaining("whole word");
      assertThatThrownBy(() -> monitor.memory().dump(Bench.DATA, 64))
          .hasMessageContaining("no dump");
      assertThatThrownBy(() -> monitor.memory().read(Bench.DATA.plus(2), 4))
          .hasMessageContaining("bad address");
      assertThat(monitor.traps().offers(Trap.Kind.WRITE))
          .isEqualTo(profile == MonitorProfile.LSI || profile == MonitorProfile.IDT);
    }
  }

  @Test
  void lsisWarningsAndErrorsComeInWords() {
    try (Bench bench = new Bench(MonitorProfile.LSI);
        Monitor monitor = bench.connect()) {
      assertThat(monitor.traps().place(new Trap(Trap.Kind.WRITE, Bench.DATA.plus(4), 12)))
          .isEmpty();
      assertThat(bench.warnings)
          .singleElement()
          .asString()
          .contains("0x80200004", "covered by a wider mask");
      Optional<String> refusal =
          IntStream.range(1, 300)
              .mapToObj(
                  i -> monitor.traps().place(new Trap(Trap.Kind.READ, Bench.DATA.plus(64L * i), 4)))
              .flatMap(Optional::stream)
              .findFirst();
      assertThat(refusal).contains("out of hardware resources");
    }
  }

  @Test
  void aMaskCoversTheSmallestAlignedBlock() {
    assertThat(MaskTraps.mask(new Trap(Trap.Kind.WRITE, Bench.DATA, 4))).isEqualTo(3);
    assertThat(MaskTraps.mask(new Trap(Trap.Kind.WRITE, Bench.DATA.plus(0x1c), 8))).isEqualTo(0x3f);
  }
}
