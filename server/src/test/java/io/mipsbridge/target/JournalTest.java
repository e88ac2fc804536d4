package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.target.mips.Instruction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@SideBySide
class JournalTest {
  private static final Assembly PROGRAM =
      Assembly.of(
          """
      li $4, 41; li $5, 42; addiu $sp, -64
      first: li $8, 3
      loop: addiu $8, -1; bnez $8, loop; nop
      second: li $6, 43
      spin: b spin; nop
      never: li $8, 1
      """);

  @TempDir Path folder;

  private Path journal() {
    return folder.resolve("state/board.journal");
  }

  private String journalText() {
    return Files.exists(journal()) ? contentOf(journal().toFile()) : "";
  }

  private Desk desk(MonitorProfile profile, Path journal) {
    Desk desk = new Desk(Desk.board(profile));
    desk.journal = Optional.of(journal);
    return desk;
  }

  /** Each desk is killed at its own place; -Dmipsbridge.killStride=1 tries every write. */
  static Stream<Arguments> deaths() {
    int stride = Integer.getInteger("mipsbridge.killStride", 7);
    return Stream.of(MonitorProfile.PMON, MonitorProfile.ROCKHOPPER, MonitorProfile.LSI)
        .flatMap(
            profile ->
                IntStream.iterate(2, writes -> writes < 45, writes -> writes + stride)
                    .mapToObj(writes -> Arguments.of(profile, writes)));
  }

  @ParameterizedTest(name = "{0}, after {1} writes")
  @MethodSource("deaths")
  void whereverTheBridgeIsKilledTheNextOneLeavesTheProgramAsItWas(
      MonitorProfile profile, int writes) {
    try (Desk desk = desk(profile, journal()).attach().load(PROGRAM)) {
      desk.cable.killAfter(writes);
      assertThatThrownBy(
              () -> {
                desk.add(new Trap(Trap.Kind.HARDWARE_BREAKPOINT, desk.at("never"), 4));
                desk.runTo("first");
                desk.stepRange("first", "second");
                while (true) {
                  desk.step();
                }
              })
          .isInstanceOf(Cable.Killed.class);

      desk.attach().assertProgramIsIntact();
      desk.set(Register.PC, Assembly.START.value());
      desk.runTo("spin");
    }
  }

  @OnEveryMonitor
  void killedWhileStoppedTheProgramGoesOnWithItsRegisters(MonitorProfile profile) {
    try (Desk desk = desk(profile, journal()).attach().load(PROGRAM)) {
      desk.runTo("second");
      desk.set(Register.general(5), 99);
      for (int deaths = 0; deaths < 2; deaths++) {
        desk.attach().assertProgramIsIntact();
      }
      desk.runTo("spin");
      assertThat(Stream.of(4, 5, 6, 29).map(Register::general).map(desk::get))
          .containsExactly(41L, 99L, 43L, Assembly.STACK.value() - 64);
      desk.target.release();
      assertThat(desk.attach().get(Register.SP))
          .as("and after an orderly end")
          .isEqualTo(Assembly.STACK.value() - 64);
    }
  }

  @OnEveryMonitor
  void killedWhileRunningTheBreakpointsComeOutAfterAResetEvenTheMonitorsOwn(
      MonitorProfile profile) {
    try (Desk desk = desk(profile, journal()).attach().load(PROGRAM)) {
      desk.breakAt(desk.at("never"));
      CompletableFuture<Outcome> run = desk.begin(new Motion.Continue());
      desk.awaitRunning();
      desk.cable.killAfter(0);
      desk.interrupts.abandon();
      assertThatThrownBy(run::join).hasCauseInstanceOf(Cable.Killed.class);
      desk.board.reset();

      desk.attach().assertProgramIsIntact();
      assertThat(desk.notices).last().asString().startsWith("Took out 1 breakpoint that");
      assertThat(desk.notices.toString().contains("has reset sp"))
          .isEqualTo(profile != MonitorProfile.PMON);
      desk.target.release();
      assertThat(journalText()).doesNotContain("word", "variable");
    }
  }

  @Test
  void withNoFileTheNextConnectionOfTheSameBridgeStillTakesThemOut() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.DDB).load(PROGRAM)) {
      desk.runTo("second");
      desk.leftovers = desk.target.discard();
      desk.attach().assertProgramIsIntact();
      assertThat(desk.notices).singleElement().asString().startsWith("Took out 1");
    }
  }

  @Test
  void onlyAWordThatIsStillOurBreakIsPutBack() throws IOException {
    try (Desk desk =
        desk(MonitorProfile.PMON, journal()).attach().load("break 5; break 0; break 7; li $8, 1")) {
      List<Address> places =
          IntStream.range(0, 4).mapToObj(n -> Assembly.START.plus(4L * n)).toList();
      Map<Address, Integer> words = new HashMap<>(Map.of(new Address(0x8200_0000L), 1));
      places.forEach(place -> words.put(place, 0x1234));
      new JournalFile(journal(), desk::notice)
          .write(new JournalFormat.Contents(words, Optional.empty(), Map.of(), false));

      assertThat(places.stream().map(desk.attach()::word))
          .containsExactly(0x1234, 0x1234, 0x0007_000d, 0x2408_0001);
      assertThat(desk.notices)
          .anyMatch(text -> text.contains("0x82000000"))
          .anyMatch(text -> text.startsWith("Took out 2"));
    }
  }

  @Test
  void aBreakThatTheUserWritesOverAnOldBreakpointStays() {
    try (Desk desk = desk(MonitorProfile.PMON, journal()).attach().load(PROGRAM)) {
      desk.runTo("first");
      desk.setWord(desk.at("first"), Instruction.BREAKPOINT.word());
      assertThat(desk.attach().word(desk.at("first"))).isEqualTo(Instruction.BREAKPOINT.word());
    }
  }

  @Test
  void aNewerFormatIsNamedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("newer"), "mipsbridge-journal 2\nanything\n");
    assertThat(noticesOfASessionWith(file))
        .singleElement()
        .asString()
        .contains(file.toString(), "format 2", "left alone");
    assertThat(file).hasContent("mipsbridge-journal 2\nanything\n");
  }

  @Test
  void aDamagedFileIsNamedAndKeptAside() throws IOException {
    Path file = Files.writeString(folder.resolve("torn"), "mipsbridge-journal 1\nword 0x8010");
    assertThat(noticesOfASessionWith(file))
        .singleElement()
        .asString()
        .contains("is damaged", "torn.damaged");
    assertThat(folder.toFile().list()).containsExactly("torn.damaged");
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamedOnceAndDebuggingGoesOn() throws IOException {
    Path file = Files.createFile(folder.resolve("no folder")).resolve("journal");
    assertThat(noticesOfASessionWith(file))
        .singleElement()
        .asString()
        .contains("cannot be written", "--state-dir");
  }

  private List<String> noticesOfASessionWith(Path file) {
    try (Desk desk = desk(MonitorProfile.PMON, file).attach().load(PROGRAM)) {
      desk.runTo("first");
      desk.runTo("second");
      desk.target.release();
      return desk.notices;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "DDB"})
  void theMonitorsVariablesGetTheirValuesBackUnlessSomebodyHasSetThemSince(MonitorProfile profile) {
    try (Desk desk = desk(profile, journal()).attach()) {
      desk.target.rawCommand("set dlproto none");
      desk.target.rawCommand("set dlecho lfeed");
      desk.target.memory().write(Assembly.START, new byte[300]);
      assertThat(desk.target.rawCommand("set dlproto")).containsIgnoringCase("= etxack");

      desk.attach().target.rawCommand("set dlecho on");
      desk.cable.takeSent();
      desk.target.release();

      assertThat(desk.cable.takeSent())
          .contains("set dlproto none")
          .doesNotContain("set dlecho lfeed");
      assertThat(journalText()).doesNotContain("variable");
    }
  }

  @OnEveryMonitor
  void killedWhileRunningTheProgramKeepsItsRegistersOnceItHasStopped(MonitorProfile profile) {
    try (Desk desk = desk(profile, journal()).attach().load(PROGRAM)) {
      desk.breakAt(desk.at("spin"));
      desk.cable.killOnceItHasSent("0 c ");
      assertThatThrownBy(
              () -> {
                desk.run();
                desk.target.idle();
              })
          .isInstanceOf(Cable.Killed.class);

      desk.attach().assertProgramIsIntact();

      assertThat(desk.pc()).isEqualTo(desk.at("spin"));
      assertThat(Stream.of(4, 5, 6, 29).map(Register::general).map(desk::get))
          .containsExactly(41L, 42L, 43L, Assembly.STACK.value() - 64);
      assertThat(desk.notices).noneMatch(text -> text.contains("Load the program again"));
    }
  }

  @OnEveryMonitor
  void killedInADownloadTheStoppedProgramKeepsItsRegisters(MonitorProfile profile) {
    try (Desk desk = desk(profile, journal()).attach().load(PROGRAM)) {
      desk.runTo("second");
      desk.cable.afterBytes(3000, () -> desk.cable.killAfter(0));
      byte[] data = "data".repeat(2000).getBytes(ISO_8859_1);
      assertThatThrownBy(() -> desk.target.memory().write(new Address(0x8020_0000L), data))
          .isInstanceOf(Cable.Killed.class);

      assertThat(desk.attach().pc()).isEqualTo(desk.at("second"));
      assertThat(desk.get(Register.A0)).isEqualTo(41);
    }
  }
}
