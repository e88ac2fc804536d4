package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** gdb loads 64 KiB by each path. The board's RAM is then read behind the monitor's back. */
class DownloadIT {
  private static final int IMAGE_BYTES = 64 * 1024;
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final int TFTP_BLOCK = 512;

  @Test
  void binarySRecords() {
    assertThat(load(Profile.IDT, 0, board -> "serial").toBoard())
        .contains("load -b -s tty0", "S3")
        .hasSizeGreaterThan(IMAGE_BYTES);
  }

  @Test
  void theFastFormatOverTheSerialLine() {
    assertThat(load(Profile.PMON, 0, board -> "serial").toBoard())
        .contains("load -bse tty0", "/E/E")
        .hasSizeGreaterThan(IMAGE_BYTES);
  }

  @Test
  void theFastFormatOverUdp() {
    assertThat(load(Profile.PMON, 0, board -> "udp:127.0.0.1:" + board.udpPort()).toBoard())
        .contains("load -bse udp")
        .hasSizeLessThan(IMAGE_BYTES / 8);
  }

  @Test
  void theBuiltInTftpServer() {
    // The board must know the port beforehand. Below 32768 the kernel hands it to nobody meanwhile.
    int port =
        new Random().ints(100, 20_000, 32_768).filter(DownloadIT::isFree).findFirst().orElseThrow();
    assertThat(load(Profile.PMON, port, board -> "tftp:127.0.0.1:" + port).toBoard())
        .contains("load -bse 127.0.0.1:")
        .hasSizeLessThan(IMAGE_BYTES / 8);
  }

  @Test
  void theFolderOfAnotherTftpServer(@TempDir Path folder) throws IOException {
    try (DatagramSocket server = new DatagramSocket(0, HERE)) {
      Unchecked.inBackground("tftp", () -> serve(server, folder));
      assertThat(
              load(Profile.LSI, server.getLocalPort(), board -> "tftp:127.0.0.1,tftp-dir=" + folder)
                  .toBoard())
          .contains("initEther", "load -b -s 127.0.0.1:")
          .hasSizeLessThan(IMAGE_BYTES / 8);
    }
    assertThat(folder).isEmptyDirectory();
  }

  private static boolean isFree(int port) {
    try {
      new DatagramSocket(port, HERE).close();
      return true;
    } catch (SocketException taken) {
      return false;
    }
  }

  /** Returns what the load put on the serial line. */
  private static Traffic load(
      Profile profile, int tftpPort, Function<SimulatedBoard, String> download) {
    BoardOptions options = WiredBoard.options(profile).withTftpPort(tftpPort);
    try (SimulatedBoard board = SimulatedBoard.start(options);
        UartServer console = UartServer.start(board.uart(0), 0);
        LineTap tap = new LineTap(console.port());
        Bridge bridge =
            new Bridge(
                "--board",
                tap.link()
                    + ",monitor="
                    + profile.monitor()
                    + ",download="
                    + download.apply(board));
        Gdb gdb = bridge.connectGdb(Programs.ofSize(Build.O32, IMAGE_BYTES))) {
      tap.takeTraffic();
      String loaded = gdb.run("load");
      Traffic traffic = tap.takeTraffic();
      Matcher section =
          Pattern.compile("\\.rodata, size 0x10000 lma 0x\\w*80(\\w{6})\n").matcher(loaded);
      assertThat(section.find()).as(loaded).isTrue();
      ByteBuffer ram = ByteBuffer.allocate(IMAGE_BYTES);
      while (ram.hasRemaining()) {
        ram.putInt(board.peekWord(Integer.parseInt(section.group(1), 16) + ram.position()));
      }
      byte[] image = new byte[IMAGE_BYTES];
      new Random(IMAGE_BYTES).nextBytes(image);
      assertThat(ram.array()).isEqualTo(image);
      // The other monitors would take 16,384 requests over the ballast.
      assertThat(gdb.run(profile == Profile.PMON ? "compare-sections" : "compare-sections .text"))
          .contains("matched")
          .doesNotContain("MIS-MATCHED");
      assertThat(gdb.run("continue")).contains("exited normally");
      return traffic;
    }
  }

  /** As much of TFTP as a board on a lossless network needs. */
  private static void serve(DatagramSocket server, Path folder) {
    DatagramPacket request = new DatagramPacket(new byte[TFTP_BLOCK], TFTP_BLOCK);
    while (!server.isClosed()) {
      try (DatagramSocket transfer = new DatagramSocket(0, HERE)) {
        server.receive(request);
        String name =
            new String(request.getData(), 2, request.getLength() - 2, US_ASCII).split("\0", -1)[0];
        byte[] file = Files.readAllBytes(folder.resolve(name));
        for (int at = 0; at <= file.length; at += TFTP_BLOCK) {
          int length = Math.min(TFTP_BLOCK, file.length - at);
          byte[] block =
              ByteBuffer.allocate(4 + length)
                  .putShort((short) 3)
                  .putShort((short) (at / TFTP_BLOCK + 1))
                  .put(file, at, length)
                  .array();
          transfer.send(new DatagramPacket(block, block.length, request.getSocketAddress()));
          transfer.receive(new DatagramPacket(new byte[4], 4));
        }
      } catch (IOException closedOrNoSuchFile) {
        // The board reports its own failure.
      }
    }
  }
}
