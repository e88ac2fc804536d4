package io.mipsbridge.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What writes a dirty line back. QEMU has no caches, so this follows PMON's source. */
class PmonDataCacheTest {
  private static final int UNCACHED_DATA = Host.DATA | 0x2000_0000;
  private static final int STORED = 0x1234;

  private final Host host = new Host(BoardOptions.defaults().withDataCache(true)).debug();

  @BeforeEach
  void dirtyALine() {
    host.program(List.of(0xad09_0000, Host.BREAK)); // sw t1, 0(t0)
    host.setRegister(8, Host.DATA);
    host.setRegister(9, STORED);
    host.resume();
  }

  @AfterEach
  void switchOff() {
    host.close();
  }

  @Test
  void readsGoThroughTheCacheAndLeaveTheLineDirty() {
    assertThat(host.word(Host.DATA)).isEqualTo(STORED);
    assertThat(host.word(UNCACHED_DATA)).isZero();
    assertThat(host.board.state().load(Host.DATA, 4)).hasValue(STORED);
    assertThat(host.board.state().load(UNCACHED_DATA, 4)).hasValue(0);
  }

  @Test
  void aWriteFlushesItsOwnLineAndNoOther() {
    host.write(Host.DATA + 16, List.of(5));
    assertThat(host.word(UNCACHED_DATA + 16)).isEqualTo(5);
    assertThat(host.word(UNCACHED_DATA)).isZero();
    host.write(Host.DATA + 4, List.of(5));
    assertThat(host.word(UNCACHED_DATA)).isEqualTo(STORED);
  }

  @ParameterizedTest
  @CsvSource({"0, 16, true", "1, 16, true", "2, 0, true", "2, 16, false"})
  void flushCacheWritesBackAllOrOneLine(int type, int offset, boolean written) {
    host.program(Host.call(11));
    host.setRegister(4, type);
    host.setRegister(5, Host.DATA + offset);
    host.resume();
    assertThat(host.word(UNCACHED_DATA)).isEqualTo(written ? STORED : 0);
  }

  @Test
  void leavingByXWritesBack() {
    host.leave();
    assertThat(host.board.state().load(UNCACHED_DATA, 4)).hasValue(STORED);
  }

  @Test
  void leavingByCtrlCDoesNotButFlushDoes() {
    host.line.readUntil(Host.acknowledgement(7));
    host.line.send("\3");
    host.line.readUntil("PMON> ");
    assertThat(host.board.state().load(UNCACHED_DATA, 4)).hasValue(0);
    host.command("flush -d");
    assertThat(host.board.state().load(UNCACHED_DATA, 4)).hasValue(STORED);
  }

  @Test
  void aResetLosesTheLineAndTheMonitorStillBoots() {
    host.board.reset();
    host.line.readUntil("PMON> ");
    assertThat(host.debug().word(Host.DATA)).isZero();
  }
}
