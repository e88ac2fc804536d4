package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.ProgramState;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SideBySide
class BssTest {
  private static final Address BSS = new Address(0x8020_0001L);
  // Fills the words up to a1 with ones, and then exits.
  private static final Assembly DIRTIER =
      Assembly.of(
          "li $8, -1; lui $4, 0x8020; 1: sw $8, 0($4); bne $4, $5, 1b; addiu $4, 4; li $4, 0; break 1023");

  private static Image image(Desk desk, Span bss, Image.Piece... data) {
    List<Image.Piece> code = List.of(new Image.Piece(Assembly.START, DIRTIER.bytes(desk.order())));
    return new Image(
        Stream.concat(code.stream(), Stream.of(data)).toList(),
        Assembly.START,
        Optional.empty(),
        List.of(bss),
        code,
        Optional.empty(),
        List.of(bss));
  }

  /** Returns the bytes on the line for a load and its check, onto memory that is all ones. */
  private static int clearsExactly(Desk desk, int size) {
    desk.load(DIRTIER).set(Register.general(5), BSS.plus(size).alignedDown(4).value());
    assertThat(desk.run()).isEqualTo(new Outcome.Exited(0));
    Image image = image(desk, new Span(BSS, size));
    desk.cable.afterBytes(0, null);
    desk.target.start(image, List.of(), done -> {});
    desk.target.verify(image, done -> {});
    int bytes = desk.cable.bytesSince();
    ProgramState board = desk.board.state();
    assertThat(
            IntStream.rangeClosed(-1, size)
                .filter(i -> board.load(BSS.low() + i, 1).getAsLong() != 0))
        .containsExactly(-1, size);
    assertThat(desk.pc()).isEqualTo(Assembly.START);
    return bytes;
  }

  @OnEveryMonitor
  void bssOfAnySizeIsClearedInAFewBytes(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      for (int size : List.of(1, 9_001, 300_001)) {
        assertThat(clearsExactly(desk, size)).isLessThan(7_000);
      }
    }
  }

  @Test
  void theLoopKeepsTheArgumentsAndSuitsALittleEndianCpuWithACache() {
    try (Desk desk =
        new Desk(
                Desk.board(MonitorProfile.PMON)
                    .withByteOrder(ByteOrder.LITTLE_ENDIAN)
                    .withDataCache(true))
            .attach()) {
      desk.target.start(image(desk, new Span(BSS, 9_000)), List.of("x", "y"), done -> {});
      assertThat(desk.get(Register.A0)).isEqualTo(3);
      assertThat(desk.target.memory().readFresh(BSS, 9_000)).containsOnly(0);
    }
  }

  @Test
  void withoutOptimisingNoCodeIsRun() {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.IDT))) {
      desk.optimize = false;
      assertThat(clearsExactly(desk.attach(), 13_000)).isGreaterThan(13_000);
    }
  }

  @Test
  void dataThatIsLoadedWhereBssWillBeSurvives() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      Image image = image(desk, new Span(BSS, 4), new Image.Piece(BSS, new byte[] {7}));
      desk.target.start(image, List.of(), done -> {});
      desk.target.verify(image, done -> {});
      assertThat(desk.target.memory().readFresh(BSS, 4)).containsExactly(7, 0, 0, 0);

      desk.target.memory().write(BSS.plus(3), new byte[] {1});
      assertThatThrownBy(() -> desk.target.verify(image, done -> {}))
          .hasMessageContaining(".bss does not read back as zeros at 0x80200004");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x8001f000, 0x2000, .bss at 0x8001f000 is not in RAM",
    "0x802ff000, 0x2000, .bss at 0x80300000 is not in RAM",
    "0x80fff000, 0x2000, refuses to load at 0x81000fd8",
    "0x81000000, 4, refuses to load at 0x81000000"
  })
  void bssOutsideTheProgramsRamIsRefused(long start, int size, String cause) {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON))
            .declare(MemoryMap.Kind.IO, 0x8030_0000L, 16)
            .attach()) {
      Image image = image(desk, new Span(new Address(start), size));
      assertThatThrownBy(() -> desk.target.start(image, List.of(), done -> {}))
          .hasMessageContaining(cause);
    }
  }
}
