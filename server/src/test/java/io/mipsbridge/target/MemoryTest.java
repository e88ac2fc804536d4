package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@SideBySide
class MemoryTest {
  private static final Address DATA = new Address(0x8020_0000L);
  private static final Address UNCACHED_DATA = new Address(0xa020_0000L);
  private static final Address END_OF_RAM = new Address(0x8100_0000L);
  private static final Address DEVICE = new Address(0xa030_0000L);
  private static final Assembly COUNTER =
      Assembly.of(
          """
      li $4, 41; li $5, 42; li $6, 43; li $16, 44; lui $9, 0x8020
      again: lw $8, 0($9); addiu $8, 1; sw $8, 0($9)
      stored: b again; nop
      """);

  @OnEveryMonitor
  void failedReadIsAnErrorThatLeavesTheRegistersAsTheyWere(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(COUNTER)) {
      for (int round = 0; round < 2; round++) {
        List<Long> before = freshRegisters(desk);
        for (long address : List.of(0x8200_0000L, 0xa200_0000L, 0L, 0xc000_0000L)) {
          assertThatThrownBy(() -> desk.word(new Address(address)))
              .isInstanceOf(RefusedException.class);
        }
        assertThatThrownBy(() -> desk.target.memory().read(END_OF_RAM, 512))
            .isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> desk.setWord(END_OF_RAM, 1)).isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> desk.target.memory().write(END_OF_RAM, new byte[512]))
            .isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> desk.breakAt(END_OF_RAM)).hasMessageContaining("not there");
        assertThat(freshRegisters(desk)).isEqualTo(before);
        desk.runTo("stored");
        desk.step();
        // Straight after a run, with no trip to the prompt between.
        assertThatThrownBy(() -> desk.word(END_OF_RAM)).isInstanceOf(RefusedException.class);
        assertThat(freshRegisters(desk))
            .containsSubsequence(
                41L, 42L, 43L, 44L, Assembly.STACK.value(), desk.at("again").value());
      }
      assertThat(desk.word(DATA)).isEqualTo(2);
    }
  }

  private static List<Long> freshRegisters(Desk desk) {
    desk.target.forgetCached();
    return Stream.concat(
            IntStream.range(1, 32).filter(n -> n != 26).mapToObj(Register::general),
            Stream.of(Register.HI, Register.LO, Register.FCSR, Register.PC))
        .map(desk::get)
        .toList();
  }

  @OnEveryMonitor
  void failedReadAcrossTheEndOfRamGivesTheReadablePrefix(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      for (int length : List.of(3, 8, 100)) {
        byte[] last = desk.target.memory().readFresh(END_OF_RAM.plus(-length), length);
        assertThat(desk.target.memory().read(END_OF_RAM.plus(-length), length + 200))
            .isEqualTo(last);
      }
    }
  }

  @OnEveryMonitor
  void anyAlignmentAndLengthIsWrittenWithoutTouchingItsNeighbours(MonitorProfile profile) {
    ByteOrder order = profile.ordinal() % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    try (Desk desk = new Desk(Desk.board(profile).withByteOrder(order)).attach()) {
      Random random = new Random(1);
      byte[] model = new byte[320];
      for (int offset = 4; offset < 8; offset++) {
        for (int length : List.of(1, 2, 3, 4, 5, 7, 8, 301)) {
          byte[] data = new byte[length];
          random.nextBytes(data);
          desk.target.memory().write(DATA.plus(offset), data);
          System.arraycopy(data, 0, model, offset, length);
          byte[] around = Arrays.copyOfRange(model, 1, offset + length + 5);
          assertThat(desk.target.memory().read(DATA.plus(1), around.length)).isEqualTo(around);
          assertThat(desk.target.memory().readFresh(DATA.plus(offset - 1), 10))
              .isEqualTo(Arrays.copyOfRange(model, offset - 1, offset + 9));
        }
      }
      assertThat(desk.target.memory().readFresh(DATA, model.length)).isEqualTo(model);
    }
  }

  @OnEveryMonitor
  void aliasesShareCacheLinesBreakpointsAndWatchpoints(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(COUNTER)) {
      assertThat(desk.word(DATA)).isZero();
      desk.setWord(UNCACHED_DATA, 10);
      assertThat(desk.word(DATA)).isEqualTo(10);
      desk.setWord(DATA, 20);
      assertThat(desk.word(UNCACHED_DATA)).isEqualTo(20);

      Address stored = desk.at("stored");
      Trap uncached = desk.breakAt(stored.plus(0x2000_0000));
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      assertThat(desk.pc()).isEqualTo(stored);
      Trap cached = desk.breakAt(stored);
      desk.step();
      desk.run();
      assertThat(desk.word(DATA)).isEqualTo(22);
      desk.assertProgramIsIntact();
      desk.remove(cached);
      desk.remove(uncached);

      desk.add(new Trap(Trap.Kind.WRITE, UNCACHED_DATA, 4));
      assertThat(desk.run()).isEqualTo(new Outcome.Watched(Trap.Kind.WRITE, UNCACHED_DATA));
      assertThat(desk.word(DATA)).isEqualTo(22);
    }
  }

  @Test
  void sixteenBitDeviceAccessHasItsExactWidthAndHappensOnce() {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON))
            .declare(MemoryMap.Kind.IO, 0xa020_0000L, 0x100)
            .attach()) {
      // Declared, through either alias; and undeclared in kseg1.
      for (Address base : List.of(UNCACHED_DATA, DATA, DEVICE)) {
        desk.cable.takeSent();
        desk.target.memory().write(base.plus(2), new byte[] {0x12, 0x34});
        assertThat(desk.target.memory().read(base.plus(2), 2)).containsExactly(0x12, 0x34);
        desk.target.memory().read(base.plus(2), 2);
        desk.target.memory().read(base.plus(3), 1);
        assertThat(accesses(desk))
            .containsExactly(
                "H " + base.plus(2), "h " + base.plus(2), "h " + base.plus(2), "p " + base.plus(3));
      }
    }
  }

  @Test
  void sixteenBitDeviceAccessIsRefusedRatherThanWidenedByAMonitorThatHasOnlyWords() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.IDT)) {
      desk.cable.takeSent();
      assertThatThrownBy(() -> desk.target.memory().read(DEVICE, 2))
          .hasMessageContaining("only as a whole word");
      assertThatThrownBy(() -> desk.target.memory().write(DEVICE, new byte[2]))
          .hasMessageContaining("only as a whole word");
      assertThat(accesses(desk)).isEmpty();
    }
  }

  @Test
  void readAheadStopsAtADeviceAndNeverHappensInOne() {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON))
            .declare(MemoryMap.Kind.IO, 0xa020_0400L, 0x100)
            .attach()) {
      desk.cable.takeSent();
      for (int offset = 0; offset < 0x400; offset += 64) {
        desk.target.memory().read(DATA.plus(offset), 64);
      }
      List<Long> dumpEnds =
          Pattern.compile("dump (\\w+) (\\w+)")
              .matcher(desk.cable.takeSent())
              .results()
              .map(dump -> Long.parseLong(dump.group(1), 16) + Long.parseLong(dump.group(2), 16))
              .toList();
      assertThat(dumpEnds).hasSizeLessThan(16).isSorted().endsWith(0x8020_0400L);

      for (Address base : List.of(DATA.plus(0x400), DEVICE)) {
        for (int offset = 0; offset < 0x100; offset += 64) {
          desk.target.memory().read(base.plus(offset), 64);
        }
        assertThat(accesses(desk))
            .isEqualTo(IntStream.range(0, 64).mapToObj(n -> "d " + base.plus(4L * n)).toList());
      }
    }
  }

  /**
   * The requests for the program's memory, and dumps, since the last call, as a letter and an
   * address.
   */
  private static List<String> accesses(Desk desk) {
    return Pattern.compile("0 ([dDiIhHpP]) (\\w+)|dump")
        .matcher(desk.cable.takeSent())
        .results()
        .filter(
            request ->
                request.group(1) == null
                    || !new Address(Long.decode(request.group(2))).isMonitorsOwn())
        .map(
            request ->
                request.group(1) == null
                    ? "dump"
                    : request.group(1) + " " + new Address(Long.decode(request.group(2))))
        .toList();
  }

  @Test
  void declaredRegionsDecideWhatIsCachedWrittenAndTried() {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      desk.probeUnlisted = false;
      desk.declare(MemoryMap.Kind.RAM, 0xa020_0000L, 0x1000)
          .declare(MemoryMap.Kind.ROM, 0x8020_1000L, 0x1000)
          .attach();
      desk.word(UNCACHED_DATA);
      desk.word(DATA.plus(0x1000));
      desk.cable.takeSent();

      desk.word(UNCACHED_DATA);
      desk.word(DATA.plus(0x1000));
      assertThatThrownBy(() -> desk.target.memory().write(DATA.plus(0xffc), new byte[8]))
          .hasMessage("0x80201000 is in ROM");
      assertThatThrownBy(() -> desk.breakAt(DATA.plus(0x1000))).hasMessageContaining("ROM");
      assertThatThrownBy(() -> desk.word(DATA.plus(0x2000)))
          .hasMessageContaining("unlisted=refuse");
      assertThat(accesses(desk)).isEmpty();
      assertThat(desk.target.memory().read(DATA.plus(0x1ffc), 8)).hasSize(4);
    }
  }

  @Test
  void aWriteThatRomIgnoresIsNotServedFromTheCache() {
    try (Desk desk =
        new Desk(Desk.board(MonitorProfile.PMON))
            .declare(MemoryMap.Kind.RAM, 0x9fc0_0000L, 0x1000)
            .attach()) {
      Address rom = new Address(0x9fc0_0010L);
      int word = desk.word(rom);
      desk.setWord(rom, ~word);
      assertThat(desk.word(rom)).isEqualTo(word);
    }
  }

  private static Controls cachingCode(boolean on) {
    return new Controls(Patience.DEFAULT, Optional.empty(), true, true, on);
  }

  @Test
  void withCacheCodeOnCodeIsKeptAcrossRunsAndDataIsNot() {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      Address constant = Assembly.START.plus(-0x100);
      desk.readOnlySections = List.of(new Image.Piece(constant, new byte[] {0, 0, 0, 9}));
      desk.attach().setWord(constant, 9);
      desk.target.apply(cachingCode(true));
      desk.load(COUNTER).runTo("stored");
      List<Address> places = List.of(desk.at("stored"), constant, DATA);
      places.forEach(desk::word);
      desk.step();
      desk.runTo("stored");
      desk.cable.takeSent();
      places.forEach(desk::word);
      assertThat(accesses(desk)).containsExactly("d " + DATA);
    }
  }

  enum Doubt {
    FAULT,
    RAW_COMMAND,
    RESET,
    CACHE_CODE_OFF
  }

  @ParameterizedTest
  @EnumSource
  void keptCodeIsDroppedAfter(Doubt doubt) {
    try (Desk desk =
        Desk.attachedTo(MonitorProfile.PMON)
            .load(
                """
        nop
        patched: la $9, patched; sw $0, 0($9)
        later: lw $8, 0($0)
        """)) {
      desk.target.apply(cachingCode(true));
      desk.runTo("patched");
      int old = desk.word(desk.at("patched"));
      desk.runTo("later");
      assertThat(desk.word(desk.at("patched")))
          .as("cache-code=on is a promise that the program has broken")
          .isEqualTo(old);
      switch (doubt) {
        case FAULT -> assertThat(desk.run()).isEqualTo(new Outcome.Stopped(11));
        case RAW_COMMAND -> desk.target.rawCommand("flush");
        case CACHE_CODE_OFF -> desk.target.apply(cachingCode(false));
        case RESET -> {
          desk.board.reset();
          Desk.await(
              () -> {
                desk.target.idle();
                return !desk.notices.isEmpty();
              });
          assertThatThrownBy(desk::run).hasMessageContaining("has been reset");
        }
      }
      assertThat(desk.word(desk.at("patched"))).isZero();
    }
  }
}
