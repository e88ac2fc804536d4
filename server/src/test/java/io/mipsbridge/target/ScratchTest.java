package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the helper is used, and when it is not. */
@SideBySide
class ScratchTest {
  private static final Address DATA = new Address(0x8020_0002L);
  private static final int SIZE = 30_001;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PMON | 0x80f00000 | 0x800  | it is too small",
        "PMON | 0x80010000 | 0x8000 | it is in the monitor's own memory",
        "PMON | 0x9fc40000 | 0x8000 | 0x9fc40000 is in ROM",
        "PMON | 0x81800000 | 0x8000 | it cannot be read",
        "IDT  | 0x81800000 | 0x8000 | it cannot be read",
        "PMON | 0xa0204000 | 0x8000 | it overlaps the program's",
        "PMON | 0x80ffc000 | 0x4000 | it overlaps the program, whose pc or stack is in it"
      })
  void anAreaThatWillNotDoIsRefusedByNameAndTheWriteGoesOn(
      MonitorProfile profile, long start, int size, String why) {
    try (Desk desk = lend(profile, start, size)) {
      write(desk, compressible(1));

      assertThat(desk.notices).singleElement().asString().contains(" is not used: " + why);
    }
  }

  @Test
  void romThatWasDeclaredAsRamIsNeverRun() {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON))
            .declare(MemoryMap.Kind.RAM, 0x9fc4_0000L, 0x8000)) {
      desk.scratch = Optional.of(new Span(new Address(0x9fc4_0000L), 0x8000));
      write(desk.attach(), compressible(1));

      assertThat(desk.notices)
          .singleElement()
          .asString()
          .contains("the monitor refuses to load there");
    }
  }

  @Test
  void theSmallestAreaGivesCheapReloadsEvenOfNoiseWhoseFirstLoadCostsNothingExtra() {
    byte[] noise = new byte[SIZE];
    new Random(1).nextBytes(noise);
    try (Desk desk = lend(MonitorProfile.PMON, 0x80f0_0001L, 0x1000);
        Desk plain = Desk.attachedTo(MonitorProfile.PMON)) {
      assertThat(write(desk, noise)).isLessThanOrEqualTo(write(plain, noise) + 20);

      for (int at : List.of(0, 700, 20_000, SIZE - 1)) {
        noise[at]++;
      }
      assertThat(write(desk, noise)).isLessThan(SIZE / 2);
      assertThat(desk.notices).isEmpty();
    }
  }

  @Test
  void aLoadReportsRisingProgressAndItsVerificationAsksTheBoard() {
    Image image =
        new Image(List.of(new Image.Piece(DATA, compressible(1))), DATA.plus(2), Optional.empty());
    try (Desk desk = lend(MonitorProfile.ROCKHOPPER, 0x80f0_0000L, 0x4000)) {
      List<Long> progress = new ArrayList<>();
      desk.target.start(image, List.of(), progress::add);
      assertThat(progress)
          .isSorted()
          .endsWith((long) SIZE)
          .anyMatch(bytes -> bytes > SIZE / 4 && bytes < SIZE / 2);

      long before = bytes(desk);
      List<Long> checked = new ArrayList<>();
      desk.target.verify(image, checked::add);
      assertThat(checked).endsWith(image.size());
      assertThat(bytes(desk) - before).isLessThan(5000);
      desk.target.rawRequest("D 0x80203000 0x12345678");
      assertThatThrownBy(() -> desk.target.verify(image, bytes -> {}))
          .hasMessageContaining("read back differently");
    }
  }

  @Test
  void whereStatusIsHiddenTheHelperKeepsAwayFromAProgramThatMayHaveEnabledInterrupts() {
    try (Desk desk = lend(MonitorProfile.LSI, 0x80f0_0000L, 0x4000)) {
      String program = "li $8, 0x8001\n mtc0 $8, $12\n nop\n done: nop\n .space 512";
      desk.load(program).runTo("done");
      assertThat(write(desk, compressible(1))).isGreaterThan(SIZE);
      assertThat(desk.board.peekWord(0xf0_0000)).isZero();

      // Now it may run, and sees for itself.
      desk.load(program);
      assertThat(write(desk, compressible(2))).isGreaterThan(SIZE);
      assertThat(desk.notices).singleElement().asString().contains("interrupts are enabled");
      assertThat(desk.get(Desk.T0)).isEqualTo(0x8001);
    }
  }

  private static Desk lend(MonitorProfile profile, long start, int size) {
    Desk desk = new Desk(Desk.board(profile));
    desk.scratch = Optional.of(new Span(new Address(start), size));
    return desk.attach();
  }

  private static byte[] compressible(int seed) {
    Random random = new Random(seed);
    byte[] data = new byte[SIZE];
    IntStream.range(0, SIZE).forEach(at -> data[at] = (byte) (1 + random.nextInt(3)));
    return data;
  }

  /** Returns what it cost, having looked into the board's RAM. */
  private static long write(Desk desk, byte[] data) {
    long before = bytes(desk);
    desk.target.memory().write(DATA, data);
    ByteBuffer ram = ByteBuffer.allocate(SIZE + 7);
    while (ram.hasRemaining()) {
      ram.putInt(desk.board.peekWord(DATA.physical() - 2 + ram.position()));
    }
    assertThat(ram.array()).isEqualTo(ByteBuffer.allocate(SIZE + 7).put(2, data).array());
    return bytes(desk) - before;
  }

  private static long bytes(Desk desk) {
    var traffic = desk.target.lineCounts().traffic();
    return traffic.bytesSent() + traffic.bytesReceived();
  }
}
