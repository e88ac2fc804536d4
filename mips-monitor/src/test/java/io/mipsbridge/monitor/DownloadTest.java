package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Patience;
import io.mipsbridge.simulator.MonitorProfile;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private static final byte[] IMAGE = Bench.randomBytes(2001, 1);
  private static final int MARGIN = 16;

  @ParameterizedTest
  @EnumSource
  void anUnalignedBlockArrivesAndNothingAroundItChanges(MonitorProfile profile) {
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      List<Integer> progress = new ArrayList<>();
      assertThat(monitor.memory().download(Bench.DATA.plus(MARGIN + 1), IMAGE, progress::add))
          .isTrue();
      assertArrived(monitor, IMAGE, 1);
      assertThat(progress).isSorted().hasSizeGreaterThan(3).endsWith(IMAGE.length);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBrokenDownloadGoesOnFromTheLastGoodRecord(MonitorProfile profile) {
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      byte[] image = Bench.randomBytes(8000, 2);
      bench.link.toBoard.forget();
      bench.link.toBoard.afterBytes(7000, () -> Fault.flip(1));
      assertThat(monitor.memory().download(Bench.DATA.plus(MARGIN), image)).isTrue();
      assertThat(bench.link.toBoard.sent().length() - monitor.costs().downloadBytes(image))
          .isBetween(200, 2500);
      assertArrived(monitor, image, 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "LSI", "IDT"})
  void aDownloadThatRunsOutOfRamFailsWithTheAddressReachedAndEndsInDebugMode(
      MonitorProfile profile) {
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      monitor.registers().write(Register.PC, Bench.CODE.value());
      assertThatThrownBy(() -> monitor.memory().download(new Address(0x80ff_fa00L), IMAGE))
          .isInstanceOf(RefusedException.class)
          .hasMessageMatching(
              "the download failed after reaching 0x80fff[c-f]..; the monitor said .*(NAK, 10 times|bad load address).*");
      assertThat(bench.link.toHost.sent().chars().filter(c -> c == 0x15).count())
          .isBetween(1L, 10L);
      bench.link.toBoard.forget();
      assertThat(monitor.rawRequest("r 0x60 0x0")).contains("0x80100000");
      assertThat(bench.link.toBoard.sent()).as("no command was needed").doesNotContain("\r");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "IDT"})
  void aListenerThatThrowsEndsTheDownloadTidily(MonitorProfile profile) {
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      assertThatThrownBy(
              () ->
                  monitor
                      .memory()
                      .download(
                          Bench.DATA,
                          IMAGE,
                          bytes -> {
                            throw new CancellationException();
                          }))
          .isInstanceOf(CancellationException.class);
      assertThat(monitor.memory().read(Bench.DATA.plus(1000), 4)).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PMON", "DDB", "IDT"})
  void twoFaultsThatCancelInARecordsChecksumAreCaughtOnANoisyLine(MonitorProfile profile) {
    // As it stands this reads BBBBCCCC in the fast format.
    byte[] image =
        profile == MonitorProfile.IDT
            ? "BBBBCCCC".getBytes(ISO_8859_1)
            : Base64.getDecoder().decode("BBBBCCCC");
    try (Bench bench = new Bench(profile);
        Monitor monitor = bench.connect()) {
      Bench.distrust(monitor);
      bench.link.toBoard.after(
          "BBBB",
          () -> {
            bench.link.toBoard.damageOnce("CC", Fault.flip(0));
            return Fault.flip(0);
          });
      assertThat(monitor.memory().download(Bench.DATA.plus(MARGIN), image)).isTrue();
      assertArrived(monitor, image, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void onANoisyLineNoDamagedCommandIsStoredAsData(int bit) {
    byte[] image = {1, 2, 3, 4};
    try (Bench bench = new Bench(MonitorProfile.PMON);
        Monitor monitor = bench.connect()) {
      monitor.registers().write(Register.PC, Bench.DATA.value());
      for (int slash = 1; slash <= 10; slash++) {
        Bench.distrust(monitor);
        AtomicInteger left = new AtomicInteger(slash);
        bench.link.toBoard.damage(
            () ->
                bench.link.toBoard.sent().endsWith("/") && left.decrementAndGet() == 0
                    ? Fault.flip(bit)
                    : Fault.NONE);
        assertThat(monitor.memory().download(Bench.DATA.plus(MARGIN), image)).isTrue();
        assertThat(left.get()).isNotPositive();
        assertArrived(monitor, image, 0);
      }
    }
  }

  @Test
  void aFirstFaultThatRunsPastTheBlockIsReported() {
    try (Bench bench = new Bench(MonitorProfile.PMON);
        Monitor monitor = bench.connect()) {
      bench.link.toBoard.damageOnce("AQID/", Fault.flip(0));
      assertThat(monitor.memory().download(Bench.DATA, new byte[] {1, 2, 3})).isTrue();
      assertThat(bench.notices).singleElement().asString().contains("were changed at 0x80200003");
    }
  }

  @Test
  void aUdpDownloadToAPortThatNeverAnswersFailsWithTheAddressReached() throws IOException {
    try (Bench bench = new Bench(MonitorProfile.PMON);
        DatagramSocket deaf = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      bench.path = new DownloadPath.Udp("127.0.0.1", deaf.getLocalPort());
      Monitor monitor = bench.connect();
      monitor
          .wires()
          .setPatience(new Patience(Duration.ofSeconds(5), Duration.ofSeconds(3), 1, 10));

      assertThatThrownBy(() -> monitor.memory().download(Bench.DATA, IMAGE))
          .hasMessageContaining("after reaching 0x80200000");
      assertThat(monitor.memory().read(Bench.DATA, 4)).isZero();
    }
  }

  @Test
  void aFileThatIsAlreadyInTheTftpFolderIsLeftAlone(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("image"), "somebody else's");
    try (Bench bench = new Bench(MonitorProfile.PMON)) {
      bench.path = new DownloadPath.TftpFolder("127.0.0.1", "image", folder);
      Monitor monitor = bench.connect();
      assertThatThrownBy(() -> monitor.memory().download(Bench.DATA, IMAGE))
          .hasMessageContaining("cannot create");
      assertThat(file).hasContent("somebody else's");
    }
  }

  private static void assertArrived(Monitor monitor, byte[] image, int offset) {
    byte[] expected = new byte[image.length + 2 * MARGIN];
    System.arraycopy(image, 0, expected, MARGIN + offset, image.length);
    assertThat(Bench.read(monitor, Bench.DATA, expected.length)).isEqualTo(expected);
  }
}
