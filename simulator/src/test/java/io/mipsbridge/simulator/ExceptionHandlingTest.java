package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.cpu.CpuModel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs with vectors and interrupts, where the captures do not show them. */
class ExceptionHandlingTest {
  private static final int VECTOR = 0x8000_0180;
  private static final int HANDLER = Host.CODE + 0x1000;
  private static final int JUMP_TO_HANDLER = 0x0800_0000 | (HANDLER >>> 2 & 0x03ff_ffff);
  private static final int UART = 0xbfd0_03f8;
  private static final int T0 = 8;
  private static final int T1 = 9;
  private static final int S0 = 16;
  private static final int PC = 96;
  private static final int CAUSE = 97;
  private static final int SET_STATUS_FROM_T0 = 0x4088_6000;
  private static final int SYSCALL = 0x0000_000c;
  private static final int COUNT_IN_S0 = 0x2610_0001;

  /** lui k0, 0xbfc0; lw k0, 0x530(k0); jr k0; nop */
  private static final List<Integer> CHAIN = List.of(0x3c1a_bfc0, 0x8f5a_0530, 0x0340_0008, 0);

  @ParameterizedTest
  @EnumSource(names = "PMON", mode = EnumSource.Mode.EXCLUDE)
  void aStrictMonitorKeepsAProgramsVectorUnlessItIsToldToPutItsOwnBack(MonitorProfile profile) {
    try (Host host = new Host(profile).debug()) {
      int monitors = host.word(VECTOR);
      hook(host, CHAIN);
      host.leave();
      assertThat(host.debug().word(VECTOR)).isEqualTo(JUMP_TO_HANDLER);

      host.board.resetVectorsOnLeavingDebugMode();
      host.leave();
      assertThat(host.debug().word(VECTOR)).isEqualTo(monitors);

      host.board.reset();
      host.line.readUntil(host.prompt);
      hook(host.debug(), CHAIN);
      host.leave();
      assertThat(host.debug().word(VECTOR)).isEqualTo(monitors);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBreakReachesEveryMonitorThroughAVectorThatPassesItOn(MonitorProfile profile) {
    try (Host host = new Host(profile).debug()) {
      hook(host, join(List.of(COUNT_IN_S0), CHAIN));
      host.program(List.of(Host.BREAK));
      assertThat(host.resume()).startsWith(Host.TRAPPED);
      assertThat(host.register(S0)).isEqualTo(1);
      assertThat(host.register(PC)).isEqualTo(Host.CODE);
    }
  }

  @Test
  void aFaultInTheMonitorRunsTheProgramsVector() {
    try (Host host = new Host(MonitorProfile.PMON).debug("debug -h tty0")) {
      // lui k0, 0x8010; sw k0, 0x2000(k0)
      hook(host, join(List.of(0x3c1a_8010, 0xaf5a_2000), CHAIN));
      host.send("0 d 0x82000000 0");
      assertThat(host.line.readUntil("PMON> ")).contains("PMON DBE exception");
      assertThat(host.board.state().load(Host.DATA, 4)).hasValue(0x8010_0000L);
    }
  }

  @Test
  void withBevSetABreakReachesTheMonitorWhateverIsInRam() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      hook(host, Host.SPIN);
      host.program(List.of(SET_STATUS_FROM_T0, Host.BREAK));
      host.setRegister(T0, 1 << 22);
      assertThat(host.resume()).isEqualTo(Host.TRAPPED);
      assertThat(host.register(PC)).isEqualTo(Host.CODE + 4);
    }
  }

  @Test
  void theStateKnowsWhereAHandlerStopped() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      // The second exception finds s0 set, and is passed on: bnez s0, chain; addiu s0, 1; break
      hook(host, join(List.of(0x1600_0002, COUNT_IN_S0, Host.BREAK), CHAIN));
      host.program(List.of(SYSCALL));
      assertThat(host.resume()).isEqualTo(Host.TRAPPED);
      ProgramState state = host.board.state();
      assertThat(state.pc()).isEqualTo(Host.CODE);
      assertThat(state.stopAddress()).isEqualTo(HANDLER + 8);
      assertThat(state.stoppedAtExceptionLevel()).isTrue();
      assertThat(state.status() & 2).isZero();

      host.resume();
      assertThat(state.stopAddress()).isEqualTo(Host.CODE);
      assertThat(state.stoppedAtExceptionLevel()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachStepOfATickingProgramTakesOneTick(CpuModel model) {
    try (Host host = new Host(BoardOptions.defaults().withCpu(model)).debug()) {
      // mfc0 k0, Count; addiu k0, 1000; mtc0 k0, Compare
      List<Integer> arm = List.of(0x401a_4800, 0x275a_03e8, 0x409a_5800);
      // mfc0 k0, Cause; andi k0, 0x7c; bnez k0, chain; nop; ...; eret
      List<Integer> sort = List.of(0x401a_6800, 0x335a_007c, 0x1740_0005, 0);
      hook(host, join(join(sort, arm), join(List.of(0x4200_0018), CHAIN)));
      host.program(join(arm, List.of(SET_STATUS_FROM_T0, Host.BREAK, 0, 0, 0)));
      host.setRegister(T0, 0x8001);
      host.resume();
      host.setRegister(PC, Host.CODE + 20);
      for (int steps = 0; steps < 3; steps++) {
        assertThat(host.board.state().interrupts()).isEqualTo(steps);
        assertThat(host.register(PC)).isEqualTo(Host.CODE + 20 + 4 * steps);
        assertThat(host.step()).isEqualTo(Host.TRAPPED);
      }
    }
  }

  @Test
  void aCtrlCThatInterruptsThroughTheUartShowsBreakAndYetSavesTheRegisters() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      waitForUartInterrupt(host);
      host.line.send("\3");
      host.line.readUntil(" break!\r\r\nPMON> ");
      host.debug("debug -s");
      assertThat(host.register(S0)).isEqualTo(1);
      assertThat(host.register(CAUSE)).isEqualTo(1 << 12);
    }
  }

  @Test
  void whereCtrlCIsTheButtonOtherInputStillReachesTheUart() {
    try (Host host = new Host(BoardOptions.defaults().withDebugButtonOnCtrlC(true)).debug()) {
      hook(host, join(List.of(0x9130_0000), CHAIN)); // lbu s0, 0(t1)
      waitForUartInterrupt(host);
      host.line.send("k");
      assertThat(host.reply()).isEqualTo(Host.TRAPPED);
      assertThat(host.register(S0)).isEqualTo('k');
    }
  }

  @Test
  void theButtonGoesPastAProgramsVectorButNotIntoItsHandler() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      hook(host, Host.SPIN);
      host.program(Host.SPIN);
      host.send("0 c 1 0");
      host.line.readUntil("Debug Interrupt", host.board::pressDebugButton);
      assertThat(host.reply()).isEqualTo(Host.TRAPPED);

      // The handler transmits, to show that it has begun: sb t0, 0(t1)
      hook(host, join(List.of(0xa128_0000), Host.SPIN));
      host.program(List.of(SYSCALL));
      host.setRegister(T0, '!');
      host.setRegister(T1, UART);
      host.send("0 c 1 0");
      host.line.readUntil("!");
      host.board.pressDebugButton();
      assertThat(host.line.readBriefly()).isEmpty();
    }
  }

  /** Returns once the program has enabled the receive interrupt, printed, and begun to spin. */
  private static void waitForUartInterrupt(Host host) {
    // addiu s0, 1; sb s0, 1(t1); Status; sb t2, 0(t1)
    host.program(
        join(List.of(COUNT_IN_S0, 0xa130_0001, SET_STATUS_FROM_T0, 0xa12a_0000), Host.SPIN));
    host.setRegister(T0, 0x1001);
    host.setRegister(T1, UART);
    host.setRegister(T1 + 1, '!');
    host.send("0 c 1 0");
    host.line.readUntil("!");
  }

  private static void hook(Host host, List<Integer> handler) {
    host.write(HANDLER, handler);
    host.write(VECTOR, List.of(JUMP_TO_HANDLER, 0));
  }

  private static List<Integer> join(List<Integer> first, List<Integer> second) {
    List<Integer> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
