package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.download.Downloader;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.link.ForwardingLink;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.packet.Packet;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.prompt.PromptFinder;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConnectingTest {
  private static final Packet.Data READ_SP = new Packet.Data(0, "0x0 d 0x80100000 0x0");

  /** What a host that died, or a person at a terminal, may have left behind. */
  enum State {
    HALF_A_COMMAND,
    WAITING_TO_ENTER_DEBUG_MODE,
    AWAITING_AN_ACKNOWLEDGEMENT,
    DEBUG_MODE,
    MID_PACKET,
    STOPPED_AFTER_RUNNING,
    MID_DOWNLOAD,
    RUNNING_AND_PRINTING
  }

  static Stream<Arguments> everyStateOfEveryMonitor() {
    return Stream.of(MonitorProfile.values())
        .flatMap(profile -> Stream.of(State.values()).map(state -> Arguments.of(profile, state)));
  }

  @ParameterizedTest
  @MethodSource("everyStateOfEveryMonitor")
  void theBoardIsReachedFromAnyStateWithItsMemoryIntact(MonitorProfile profile, State state) {
    try (Bench bench = new Bench(profile)) {
      Monitor dead = bench.connect();
      dead.memory().write(Bench.CODE.plus(0x100), 4, 0x1234_5678);
      leaveIn(state, bench, dead);
      try (Monitor monitor = bench.connect()) {
        assertThat(monitor.memory().read(Bench.CODE.plus(0x100), 4)).isEqualTo(0x1234_5678);
        assertThat(monitor.wires().prompts())
            .as("half a command is not run")
            .containsExactly(bench.usualPrompt());
      }
    }
  }

  private static void leaveIn(State state, Bench bench, Monitor dead) {
    switch (state) {
      case HALF_A_COMMAND -> {
        dead.close();
        bench.link.say("set prompt half", "half");
      }
      case WAITING_TO_ENTER_DEBUG_MODE -> {
        dead.rawCommand("");
        bench.link.say(
            bench.profile == MonitorProfile.IDT
                ? "db tty0\r"
                : bench.profile == MonitorProfile.PMON ? "debug -s -h tty0\r" : "debug\r",
            "\n");
      }
      case AWAITING_AN_ACKNOWLEDGEMENT -> dead.roundTrip();
      case DEBUG_MODE -> dead.idle();
      case MID_PACKET -> {
        dead.idle();
        bench.link.write(READ_SP.encode().substring(0, 12).getBytes(ISO_8859_1));
      }
      case STOPPED_AFTER_RUNNING -> {
        Bench.program(dead, Bench.COUNT, Bench.BREAK);
        Bench.run(dead);
      }
      case MID_DOWNLOAD -> {
        bench.link.toBoard.afterBytes(
            1500,
            () -> {
              throw new CancellationException();
            });
        assertThatThrownBy(() -> dead.memory().download(Bench.DATA, Bench.randomBytes(4000, 1)))
            .isInstanceOf(CancellationException.class);
        bench.mendLine();
      }
      case RUNNING_AND_PRINTING -> {
        Bench.program(dead, Bench.printing(dead, "tick\n", 0x0804_0000, 0)); // j CODE
        dead.execution().startRunning(0);
        bench.link.await("tick");
      }
    }
  }

  @Test
  void aBoardWaitingAtMoreIsReached() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      bench.link.say("set\r", "more... ");
      try (Monitor monitor = bench.connect()) {
        assertThat(monitor.rawCommand("set"))
            .contains("brkcmd", "validpc")
            .doesNotContain("more...");
      }
    }
  }

  static Stream<Arguments> everyBuild() {
    return Stream.of(MonitorProfile.values())
        .flatMap(
            profile ->
                Stream.of(
                    Arguments.of(profile, ByteOrder.BIG_ENDIAN, 32),
                    Arguments.of(profile, ByteOrder.LITTLE_ENDIAN, 64)));
  }

  @ParameterizedTest
  @MethodSource("everyBuild")
  void theMonitorItsByteOrderAndItsWidthAreFoundByAsking(
      MonitorProfile profile, ByteOrder order, int bits) {
    try (Bench bench =
        new Bench(Bench.options(profile).withByteOrder(order).withRegisterBits(bits))) {
      bench.dialect = null;
      // The others have no request that could show the upper halves.
      int shown = Math.min(bits, Bench.options(profile).registerBits());
      try (Monitor monitor = bench.connect()) {
        assertThat(monitor.features())
            .isEqualTo(
                new Features(
                    Bench.dialectOf(profile), profile == MonitorProfile.PMON, order, shown));
        assertThat(Bench.value(monitor, Register.SP)).as("sign-extended").isNegative();
      }
    }
  }

  @Test
  void aPromptThatLostAByteIsNotTakenForAnotherMonitors() {
    try (Bench bench = new Bench(MonitorProfile.DDB)) {
      bench.dialect = null;
      bench.link.toHost.damageOnce("NEC010", Fault.DROP);
      try (Monitor monitor = bench.connect()) {
        assertThat(monitor.features().dialect()).isEqualTo(Dialect.DDB);
      }
    }
  }

  @Test
  void anUnknownPromptIsQuotedWithTheKeysThatWouldHelp() {
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      bench.link.say("set prompt lab7%\r", "\nlab7%");
      bench.dialect = null;
      assertThatThrownBy(bench::connect)
          .isInstanceOf(BoardLostException.class)
          .hasMessageContainingAll("lab7%", "monitor=", "prompt=");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangedPromptServesOnceItAndTheMonitorAreNamed(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      bench.link.say("set prompt lab7%\r", "\nlab7%");
      bench.prompt = "lab7%";
      try (Monitor monitor = bench.connect()) {
        assertThat(monitor.memory().download(Bench.DATA, new byte[] {1, 2, 3, 4})).isTrue();
        assertThat(monitor.memory().read(Bench.DATA, 4)).isEqualTo(0x0102_0304);
      }
      bench.dialect = null;
      assertThatThrownBy(bench::connect)
          .hasMessageContainingAll("\"lab7%\" does not tell", "monitor=");
    }
  }

  @Test
  void aByteOrderOrWidthThatTheBoardContradictsIsRefused() {
    try (Bench bench = new Bench(BoardOptions.defaults().withRegisterBits(32))) {
      bench.byteOrder = ByteOrder.LITTLE_ENDIAN;
      assertThatThrownBy(bench::connect).hasMessageContaining("Leave out endian=");
      bench.byteOrder = null;
      bench.registerBits = 64;
      assertThatThrownBy(bench::connect).hasMessageContaining("Leave out registers=64");
    }
  }

  @Test
  void leavingPutsBackTheVariablesThatWereChanged() {
    try (Bench bench = new Bench(MonitorProfile.LSI)) {
      bench.connect().close();
      bench.link.say("set\r", "PMON> ");
      assertThat(bench.link.toHost.sent().replaceAll("(?s).*set\r", ""))
          .containsPattern(
              "(?s)brkcmd = \"l @pc 1\".*dlecho = on.*dlproto = none.*hostport = tty1");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LSI", "PMON_COGENT"})
  void onlyThePortIsSetUntilTheMonitorIsKnown(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      bench.dialect = null;
      bench.connect().close();
      String[] sent = bench.link.toBoard.sent().split("b 0xff", 2);
      assertThat(sent[0]).doesNotContain("regsize", "brkcmd", "db *");
      assertThat(sent[1]).contains("set brkcmd \"\"", "db *");
      assertThat(sent[1].contains("regsize")).isEqualTo(profile != MonitorProfile.LSI);
    }
  }

  private record SevenBits(Link link) implements ForwardingLink {
    @Override
    public boolean carriesEightBits() {
      return false;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLinkOfSevenBitsServesEveryMonitorButIdt(MonitorProfile profile) {
    try (Bench bench = new Bench(profile)) {
      Supplier<Monitor> connect =
          () -> Monitor.connect(new SevenBits(bench.link), null, MonitorOptions.of(null), bench);
      if (profile == MonitorProfile.IDT) {
        assertThatThrownBy(connect::get).hasMessageContaining("the idt monitor's downloads need");
      } else {
        try (Monitor monitor = connect.get()) {
          assertThat(monitor.memory().download(Bench.DATA, Bench.randomBytes(300, 1))).isTrue();
        }
        assertThat(bench.notices).singleElement().asString().contains("not ASCII may be damaged");
      }
      assertThat(bench.link.toBoard.sent()).matches("\\p{ASCII}+");
    }
  }

  @Test
  void aPortThatTheMonitorCannotOpenIsNamed() {
    try (Bench bench = new Bench(MonitorProfile.PMON);
        Monitor monitor = bench.connect()) {
      Console console = new Console(monitor.wires(), new PromptFinder(monitor.wires(), List.of()));
      monitor.rawCommand("");
      Downloader downloader =
          new Downloader(
              monitor.wires(),
              console,
              new Variables(console, Map.of(), changes -> {}),
              new Downloader.Loader(false, "tty7", List.of()),
              bench::notice);
      assertThatThrownBy(
              () -> downloader.download(bench.path, Bench.DATA.low(), new byte[4], 0, bytes -> {}))
          .hasMessageContaining("cannot download from tty7; it said");
    }
  }
}
