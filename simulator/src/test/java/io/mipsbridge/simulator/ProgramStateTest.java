package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramStateTest {
  @ParameterizedTest
  @CsvSource({"PMON, 64, true", "PMON, 32, false", "DDB, 64, false"})
  void floatingPointRegistersFollowStatusFr(MonitorProfile profile, int bits, boolean wide) {
    BoardOptions options = BoardOptions.defaults().withMonitor(profile).withRegisterBits(bits);
    try (Host host = new Host(options).debug()) {
      host.program(List.of(0x4488_1000, 0x4489_1800, Host.BREAK)); // mtc1 t0, f2; mtc1 t1, f3
      host.setRegister(8, 2);
      host.setRegister(9, 3);
      host.resume();
      ProgramState state = host.board.state();
      assertThat(state.hasWideFloats()).isEqualTo(wide);
      assertThat(List.of(state.fprWord(2), state.fprWord(3))).containsExactly(2, 3);
      assertThat(state.fpr(2)).isEqualTo(wide ? 2 : 0x3_0000_0002L);
    }
  }

  @Test
  void aFaultInADelaySlotIsAtItsBranch() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      // mthi t0; mtlo t1; b .; lw t0, 1(t0)
      host.program(List.of(0x0100_0011, 0x0120_0013, 0x1000_ffff, 0x8d08_0001));
      host.setRegister(8, Host.DATA);
      host.setRegister(9, 9);
      host.setRegister(100, 3);
      host.resume();
      ProgramState state = host.board.state();
      assertThat(List.of(state.pc(), state.stopAddress())).containsOnly(Host.CODE + 8L);
      assertThat(List.of(state.gpr(8), state.hi())).containsOnly((long) Host.DATA);
      assertThat(state.lo()).isEqualTo(9);
      assertThat(state.fcsr()).isEqualTo(3);
      assertThat(state.cause()).isEqualTo(0x8000_0010);
      assertThat(state.badVAddr()).isEqualTo(Host.DATA + 1);
    }
  }

  @Test
  void loadsGoThroughTheTlbAndReachOnlyRam() {
    try (Host host = new Host(MonitorProfile.PMON).debug()) {
      host.write(Host.DATA, List.of(0x8182_8384));
      assertThat(host.board.state().load(0x0040_0000, 4)).isEmpty();
      // mtc0 t0, EntryHi; mtc0 t1, EntryLo0; tlbwi
      host.program(List.of(0x4088_5000, 0x4089_1000, 0x4200_0002, Host.BREAK));
      host.setRegister(8, 0x0040_0000);
      host.setRegister(9, 0x10_2000 >> 6 | 0x1e);
      host.resume();
      ProgramState state = host.board.state();
      assertThat(state.load(0x0040_0002, 2)).hasValue(0x8384);
      assertThat(state.load(0x0040_0002, 4)).isEmpty();
      assertThat(state.load(0xbfd0_03f8, 1)).isEmpty();
      assertThatIllegalArgumentException().isThrownBy(() -> state.load(Host.DATA, 3));
    }
  }

  @Test
  void a32BitPmonKeepsTheRegistersInWordsWhereItsHandlerPoints() {
    BoardOptions options =
        BoardOptions.defaults().withByteOrder(ByteOrder.LITTLE_ENDIAN).withRegisterBits(32);
    try (Host host = new Host(options).debug()) {
      int handler = host.word(0xbfc0_0530);
      int saved = (host.word(handler) << 16) + (short) host.word(handler + 4);
      host.setRegister(96, Host.CODE);
      assertThat(host.word(saved + 4 * 40)).isEqualTo(Host.CODE);
      host.write(saved + 4 * 38, List.of(0x2000_0400));
      assertThat(host.board.state().status()).isEqualTo(0x2000_0400);
    }
  }

  @Test
  void aStrictMonitorKeepsNothingButItsVectorsInRam() {
    try (Host host = new Host(MonitorProfile.LSI).debug()) {
      ProgramState state = host.board.state();
      for (int address = 0x8000_0200; address < 0x8002_0000; address += Long.BYTES) {
        assertThat(state.load(address, Long.BYTES)).hasValue(0);
      }
    }
  }
}
