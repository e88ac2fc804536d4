package io.mipsbridge.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.net.tftp.TFTP;
import org.apache.commons.net.tftp.TFTPAckPacket;
import org.apache.commons.net.tftp.TFTPDataPacket;
import org.apache.commons.net.tftp.TFTPPacket;
import org.apache.commons.net.tftp.TFTPPacketException;
import org.apache.commons.net.tftp.TFTPReadRequestPacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to load a board, with a 64 KiB image, and the loaders' habits. */
class DownloadTest {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789,.";
  private static final String ACK = "\6";
  private static final String NAK = "\25";
  private static final String END = "/ACAEAAA/EAA\n";
  private static final int LINE_BYTES = 384;

  private final byte[] image = new byte[64 * 1024 + 2];

  DownloadTest() {
    new Random(1).nextBytes(image);
  }

  @ParameterizedTest
  @CsvSource({
    "PMON, ACK total = 0x10002 bytes Entry Address = 80100000",
    "PMON_COGENT, Entry Address = 80100000 ACK total = 0x10002 bytes",
    "DDB, Entry Address = 80100000 ACK total = 0x10002 bytes",
    "LSI, ACK Entry address is 80100000 total = 0x10002 bytes",
    "ROCKHOPPER, total = 0x10002 bytes Entry Address = 80100000"
  })
  void theFastFormatEndsAsEachMonitorEndsIt(MonitorProfile profile, String ending) {
    try (Host host = new Host(profile)) {
      start(host, "tty0");
      for (String line : fastLines()) {
        host.line.send(line);
        host.line.expect(ACK);
      }
      host.line.send(END);
      assertThat(host.line.readUntil(host.prompt).replace(ACK, " ACK "))
          .isEqualToNormalizingWhitespace(ending);
      assertLoaded(host);
    }
  }

  @Test
  void linesByUdpAreAcknowledgedOnTheirSocket() throws IOException {
    try (Host host = new Host(MonitorProfile.LSI);
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.connect(InetAddress.getLoopbackAddress(), host.board.udpPort());
      socket.setSoTimeout(30_000);
      start(host, "udp");
      for (String line : Stream.concat(fastLines().stream(), Stream.of(END)).toList()) {
        socket.send(new DatagramPacket(line.getBytes(US_ASCII), line.length()));
        DatagramPacket answer = new DatagramPacket(new byte[1], 1);
        socket.receive(answer);
        assertThat(answer.getData()).containsExactly(6);
      }
      assertThat(host.line.readUntil(host.prompt)).contains("total = 0x10002");
      assertLoaded(host);
    }
  }

  @ParameterizedTest
  @CsvSource({"DDB, true", "ROCKHOPPER, false"})
  void tftpNeedsInitEtherExceptOnRockhopper(MonitorProfile profile, boolean needsIt)
      throws Exception {
    try (TFTP server = tftpSocket()) {
      BoardOptions options = BoardOptions.defaults().withMonitor(profile);
      try (Host host = new Host(options.withTftpPort(server.getLocalPort()))) {
        if (needsIt) {
          assertThat(host.command("load -b -s localhost:image")).contains("can't open");
        }
        assertThat(host.command("initEther").isEmpty()).isEqualTo(needsIt);
        host.type("load -b -s localhost:image");
        serve(server, (String.join("", fastLines()) + END).getBytes(US_ASCII));
        assertThat(host.line.readUntil(host.prompt))
            .contains("total = 0x10002")
            .doesNotContain(ACK);
        assertLoaded(host);
      }
    }
  }

  @Test
  void idtTakesTheBinaryRecordsThatSrecCatWritesAndAsksForABadOneAgain() throws Exception {
    String records = srecCat("-Integrated_Device_Technology");
    try (Host host = new Host(MonitorProfile.IDT)) {
      host.type("load -b -s tty0");
      for (int at = 0; at < records.length(); at += 3 + records.charAt(at + 2)) {
        String record = records.substring(at, at + 3 + records.charAt(at + 2));
        host.line.send(
            record.substring(0, 4) + (char) (record.charAt(4) ^ 1) + record.substring(5));
        host.line.expect(NAK);
        host.line.send(record);
        host.line.expect(ACK);
      }
      host.line.expect("<IDT>");
      assertLoaded(host);
    }
  }

  @Test
  void pmonTakesTheTextRecordsThatSrecCatWrites() throws Exception {
    try (Host host = new Host(MonitorProfile.PMON)) {
      start(host, "tty0");
      host.line.send(srecCat("-Motorola"));
      assertThat(host.line.readUntil(host.prompt)).contains("total = 0x10002");
      assertLoaded(host);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/ACAEAAA, 135, total = 0x195 bytes",
    "/ACAEAAA, 136, 1 bad length",
    "/A..AEAAA, 0, 1 bad length",
    "/A.AEAAA/CAA, 0, 1 bad checksum",
    "/ACAAf.., 1, 1 bad load address",
    "/ACBAAAA, 1, 1 bad load address",
    "/QAA, 0, 1 bad type"
  })
  void aLineHolds548CharactersAndTheFirstBadOneEndsIt(String start, int groups, String outcome) {
    try (Host host = new Host(MonitorProfile.PMON)) {
      start(host, "tty0");
      host.line.send(start + "AAAB".repeat(groups) + "\n");
      if (host.line.read(1).equals(ACK)) {
        host.line.send(END);
      }
      assertThat(host.line.readUntil(host.prompt)).contains(outcome);
    }
  }

  @Test
  void aLineSentWithTheCommandIsLostAndCtrlCAbortsNothing() {
    try (Host host = new Host(MonitorProfile.PMON)) {
      host.line.send("load -b -s tty0\r/X\n");
      host.line.readUntil("abort\r\n");
      host.line.send("\3");
      host.line.expect(ACK);
      host.line.send(END);
      assertThat(host.line.readUntil(host.prompt)).contains("Entry Address  = 80100000");
    }
  }

  @Test
  void aDownloadWithNoAddressGoesOnWhereTheLastOneStopped() {
    try (Host host = new Host(MonitorProfile.PMON)) {
      for (String line : List.of(END, "/KAAAAAB/EAA\n")) {
        start(host, "tty0");
        host.line.send(line);
        host.line.readUntil(host.prompt);
      }
      assertThat(host.board.peekWord(0x10_0000)).isEqualTo(0x100);
    }
  }

  @Test
  void aTextRecordIsStoredUpToItsBadCharacter() {
    try (Host host = new Host(MonitorProfile.PMON)) {
      start(host, "tty0");
      host.line.send("S3098010000011223!44BC\n");
      assertThat(host.line.readUntil(host.prompt)).contains(NAK, "1 bad char");
      assertThat(host.board.peekWord(0x10_0000)).isEqualTo(0x1122_0000);
    }
  }

  private static void start(Host host, String port) {
    host.command("set dlproto etxack");
    host.command("set dlecho off");
    host.type("load -b -s " + port);
    host.line.expect("Downloading from " + port + ", ^C to abort\r\n");
  }

  private void assertLoaded(Host host) {
    ByteBuffer ram = ByteBuffer.allocate(image.length + 2);
    while (ram.hasRemaining()) {
      ram.putInt(host.board.peekWord(0x10_0000 + ram.position()));
    }
    assertThat(ram.array()).isEqualTo(Arrays.copyOf(image, image.length + 2));
    assertThat(host.debug().register(96)).isEqualTo(Host.CODE);
  }

  private List<String> fastLines() {
    List<String> lines = new ArrayList<>(List.of("/ACAEAAA/KAA\n"));
    for (int at = 0; at < image.length; at += LINE_BYTES) {
      StringBuilder line = new StringBuilder();
      int sum = 0;
      for (int i = at; i < Math.min(image.length, at + LINE_BYTES); i += 3) {
        int group = new BigInteger(1, image, i, 3).intValue();
        line.append(field(group >> 12)).append(field(group));
        sum += (group >> 12) + group;
      }
      lines.add(line + "/C" + field(sum) + "\n");
    }
    return lines;
  }

  private static String field(int value) {
    return "" + DIGITS.charAt(value >> 6 & 63) + DIGITS.charAt(value & 63);
  }

  private String srecCat(String format) throws IOException {
    String command =
        "srec_cat - -binary -offset 0x80100000 -execution-start-address 0x80100000"
            + " -o - "
            + format
            + " -disable=data-count";
    Process process = new ProcessBuilder(command.split(" ")).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(image);
    }
    return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
  }

  private static TFTP tftpSocket() throws SocketException {
    TFTP socket = new TFTP();
    socket.setDefaultTimeout(Duration.ofSeconds(30));
    socket.open(0, InetAddress.getLoopbackAddress());
    return socket;
  }

  private static void serve(TFTP server, byte[] file) throws IOException, TFTPPacketException {
    TFTPReadRequestPacket request = (TFTPReadRequestPacket) server.receive();
    assertThat(request.getFilename()).isEqualTo("image");
    try (TFTP transfer = tftpSocket()) {
      for (int at = 0, block = 1; at <= file.length; at += TFTPPacket.SEGMENT_SIZE, block++) {
        int length = Math.min(TFTPPacket.SEGMENT_SIZE, file.length - at);
        transfer.send(
            new TFTPDataPacket(request.getAddress(), request.getPort(), block, file, at, length));
        TFTPPacket answer;
        do {
          answer = transfer.receive();
        } while (!(answer instanceof TFTPAckPacket ack && ack.getBlockNumber() == block));
      }
    }
  }
}
