package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Remains;
import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs finish only if their handler is still called. */
@SideBySide
class VectorsTest {
  private static final Address DATA = new Address(0x8030_0000L);
  private static final Address UNBACKED = new Address(0x8800_0000L);

  @TempDir Path folder;

  private static Assembly program(boolean onintr) {
    return onintr ? Ticking.WITH_ONINTR : Ticking.WITH_VECTOR;
  }

  private static Map<String, Consumer<Desk>> trips() {
    byte[] block = new byte[2048];
    new Random(1).nextBytes(block);
    Map<String, Consumer<Desk>> trips = new LinkedHashMap<>();
    trips.put("a download", desk -> desk.target.write(DATA.value(), block, false));
    trips.put(
        "a dump", desk -> assertThat(desk.target.memory().readFresh(DATA, 2048)).isEqualTo(block));
    trips.put("Status", desk -> desk.target.registers().read(Register.STATUS));
    trips.put(
        "a bad address",
        desk -> assertThatThrownBy(() -> desk.word(UNBACKED)).isInstanceOf(RefusedException.class));
    trips.put("a command", desk -> desk.target.rawCommand("help"));
    return trips;
  }

  @Test
  void afterDetachingTheProgramCanBeContinuedFromThePromptAndExit() {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load("nop; stop: lui $25, 0xbfc0; lw $25, 0x520($25); jalr $25; nop")) {
      desk.runTo("stop");
      desk.target.release();

      desk.cable.write("c\r".getBytes(US_ASCII));

      StringBuilder said = new StringBuilder();
      byte[] buffer = new byte[256];
      Desk.await(
          () ->
              said.append(
                      new String(
                          buffer, 0, desk.cable.read(buffer, Duration.ofMillis(50)), US_ASCII))
                  .toString()
                  .endsWith("PMON> "));
      assertThat(said).hasToString("c\r\nPMON> ");
    }
  }

  private static void assertSurvives(Desk desk, Map<String, Consumer<Desk>> actions) {
    desk.runTo("body");
    List<Integer> vector = Ticking.vector(desk);
    actions.forEach(
        (name, action) -> {
          int ticks = Ticking.ticks(desk);
          action.accept(desk);
          assertThat(Ticking.ticks(desk)).as(name).isEqualTo(ticks);
          desk.runTo("called");
          assertThat(Ticking.vector(desk)).as(name).isEqualTo(vector);
          assertThat(Ticking.ticks(desk)).as(name).isGreaterThan(ticks);
          desk.runTo("body");
        });
    assertThat(desk.run()).isEqualTo(Ticking.FINISHED);
  }

  private static Map<String, Consumer<Desk>> tripsAndReconnections() {
    Map<String, Consumer<Desk>> actions = trips();
    actions.put(
        "a detach",
        desk -> {
          desk.target.release();
          desk.leftovers = desk.target.discard();
          desk.attach();
        });
    actions.put("a killed bridge", Desk::attach);
    return actions;
  }

  @OnEveryMonitor
  void aProgramKeepsItsVector(MonitorProfile profile) {
    try (Desk desk = new Desk(Desk.board(profile))) {
      desk.journal = Optional.of(folder.resolve("journal"));
      assertSurvives(desk.attach().load(Ticking.WITH_VECTOR), tripsAndReconnections());
    }
  }

  @ParameterizedTest(name = "onintr: {0}")
  @ValueSource(booleans = {true, false})
  void alsoWithScratchAndADataCacheOnALittleEndianBoard(boolean onintr) {
    try (Desk desk =
        new Desk(
            Desk.board(MonitorProfile.PMON)
                .withByteOrder(ByteOrder.LITTLE_ENDIAN)
                .withRegisterBits(32)
                .withDataCache(true))) {
      desk.scratch = Optional.of(new Span(new Address(0x8070_0000L), 0x10000));
      assertSurvives(desk.attach().load(program(onintr)), tripsAndReconnections());
    }
  }

  @ParameterizedTest(name = "onintr: {0}")
  @ValueSource(booleans = {true, false})
  void alsoWithTheConsoleOnASecondUart(boolean onintr) {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      Map<String, Consumer<Desk>> actions = trips();
      actions.put(
          "a detach",
          same -> {
            desk.target.release();
            attachByTwoUarts(desk);
          });
      actions.put("a killed bridge", VectorsTest::attachByTwoUarts);
      attachByTwoUarts(desk);
      assertSurvives(desk.load(program(onintr)), actions);
    }
  }

  // Real PMON leaves copies of a search's pattern on its stack.
  @Test
  void whatOnlyLooksLikeTheConsolesSettingsIsPassedOver() {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON).withByteOrder(ByteOrder.LITTLE_ENDIAN))) {
      desk.attach().setWord(new Address(0x8001_0000L), 0x0800_0311);
      desk.target.release();
      assertSurvives(desk.attach().load(Ticking.WITH_ONINTR), tripsAndReconnections());
    }
  }

  private static void attachByTwoUarts(Desk desk) {
    MonitorOptions options =
        new MonitorOptions(
            Dialect.PMON,
            null,
            null,
            0,
            "tty1",
            new DownloadPath.Serial(),
            Patience.DEFAULT,
            0,
            Duration.ofMillis(1),
            Remains.NONE);
    desk.interrupts = new Interrupts();
    desk.target =
        Target.attach(
            (left, listener) ->
                Monitor.connect(
                    new Cable(desk.board.uart(1)),
                    new Cable(desk.board.uart(0)),
                    options.after(left),
                    listener),
            new TargetOptions(
                new MemoryMap(List.of()),
                true,
                true,
                List.of(),
                List.of(),
                Optional.empty(),
                true,
                Optional.empty()),
            Leftovers.NONE,
            new DataCache().newSpace(),
            desk.interrupts,
            desk);
  }

  @ParameterizedTest(name = "{0}")
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void aMonitorThatErasesTheVectorIsFoundOutAndMadeUpFor(MonitorProfile profile) {
    try (Desk desk = new Desk(Desk.board(profile))) {
      desk.board.resetVectorsOnLeavingDebugMode();
      assertSurvives(desk.attach().load(Ticking.WITH_VECTOR), trips());
      assertThat(desk.notices).filteredOn(text -> text.contains("puts them back")).hasSize(1);
    }
  }

  @ParameterizedTest(name = "erases: {0}")
  @ValueSource(booleans = {true, false})
  void aDetachSaysWhetherItHasCostTheVector(boolean erases) {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.DDB))) {
      if (erases) {
        desk.board.resetVectorsOnLeavingDebugMode();
      }
      desk.attach().load(Ticking.WITH_VECTOR).runTo("body");
      List<Integer> vector = Ticking.vector(desk);
      desk.target.release();
      assertThat(Ticking.vector(desk).equals(vector)).isEqualTo(!erases);
      assertThat(desk.notices.stream().anyMatch(text -> text.contains("has erased")))
          .isEqualTo(erases);
    }
  }

  /** -Dmipsbridge.killStride=1 tries every write. */
  static Stream<Integer> deaths() {
    return Stream.iterate(
        1,
        writes -> writes < 60,
        writes -> writes + Integer.getInteger("mipsbridge.killStride", 7));
  }

  @ParameterizedTest(name = "after {0} writes")
  @MethodSource("deaths")
  void whereverTheBridgeIsKilledTheNextOneFindsTheHandlerAndLiftsTheMask(int writes) {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      desk.journal = Optional.of(folder.resolve("journal"));
      desk.attach().load(Ticking.WITH_ONINTR).runTo("body");
      int status = Ticking.status(desk);
      desk.cable.killAfter(writes);
      assertThatThrownBy(
              () -> {
                while (true) {
                  desk.step();
                  desk.target.memory().readFresh(DATA, 512);
                }
              })
          .isInstanceOf(Cable.Killed.class);
      // Just after entering debug mode ^C is off, and the only way out erases the handler.
      boolean noWayOut = desk.cable.takeSent().matches("(?s).*debug -s -h tty0 \r+");

      assertThat((int) desk.attach().get(Register.STATUS)).isEqualTo(status);
      assertThat(Ticking.status(desk)).isEqualTo(status);
      assertThat(desk.run()).isEqualTo(noWayOut ? Outcome.INTERRUPTED : Ticking.FINISHED);
    }
  }
}
