package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit, met by a bridge with a small heap, which then serves on. */
class LimitsIT {
  private static final int CONNECTIONS = 12;
  private static final int PIECE = 0x20000;

  @TempDir static Path images;
  private static Bridge bridge;

  @BeforeAll
  static void start() {
    bridge =
        new Bridge(
            Map.of("MIPSBRIDGE_JAVA_OPTS", "-Xmx40m -XX:MaxDirectMemorySize=24m"),
            "--board",
            "sim",
            "--board",
            "sim",
            "--images",
            images.toString(),
            "--max-connections",
            Integer.toString(CONNECTIONS));
  }

  @AfterEach
  void itStillServes() {
    try (Gdb gdb = bridge.connectGdb(Members.program(11))) {
      assertThat(gdb.run("load", "continue")).contains("exited with code 013");
    }
    assertThat(bridge.process().errors().text()).doesNotContain("\tat ", "OutOf");
  }

  @AfterAll
  static void stop() {
    bridge.close();
  }

  @Test
  void aPacketLargerThanTheHeapIsRefused() {
    try (RspClient client = new RspClient(bridge.port())) {
      client.sendRaw("$");
      for (int i = 0; i < 64; i++) {
        client.sendRaw("@".repeat(1 << 20));
      }
      client.sendRaw("#00");
      assertThat(client.reply()).isEqualTo("E01");
      assertThat(lastError(client)).contains("262144 bytes long at most");
    }
  }

  @Test
  void aHugeLengthAllocatesNothingHuge() {
    try (RspClient client = new RspClient(bridge.port())) {
      for (String packet :
          List.of("m80100000,7fffffff", "x80100000,7fffffff", "m80100000,ffffffffffffffff")) {
        assertThat(client.request(packet).length()).isBetween(0x10000, 0x40000);
      }
      for (String packet :
          List.of(
              "M80100000,7fffffff:00",
              "X80100000,7fffffff:a",
              "Z0,80100000,4;X7fffffff,27",
              "qCRC:80100000,ffffffffff")) {
        assertThat(client.request(packet)).as(packet).startsWith("E");
      }
    }
  }

  @Test
  void uploadsAreLimitedInSizeAndNumberAndStayOutOfTheHeap() {
    try (RspClient client = new RspClient(bridge.port())) {
      client.request("!");
      assertThat(client.request("vFile:open:61,601,1c0")).isEqualTo("F3");
      String piece = "@".repeat(PIECE);
      for (int at = 0; at < 64 << 20; at += PIECE) {
        assertThat(client.request("vFile:pwrite:3,%x,%s".formatted(at, piece))).isEqualTo("F20000");
      }
      assertThat(client.request("vFile:pwrite:3,4000000,@")).as("no space").isEqualTo("F-1,1c");
      assertThat(client.request("vRun;61")).contains("too large for the memory", "-Xmx");
      assertThat(
              IntStream.range(0, 100)
                  .mapToObj(
                      n -> client.request("vFile:open:" + RspClient.hex("f" + n) + ",601,1c0")))
          .contains("F-1,18");
    }
  }

  @Test
  void anElfFileThatIsHugeOrClaimsToBeIsRefused() throws IOException {
    try (RandomAccessFile huge = new RandomAccessFile(images.resolve("huge").toFile(), "rw")) {
      huge.setLength(3L << 30);
    }
    byte[] boasting = Files.readAllBytes(Members.program(11));
    ByteBuffer elf = ByteBuffer.wrap(boasting);
    // The size of section 1, by way of e_shoff.
    elf.putInt(elf.getInt(32) + 40 + 20, 0x1000_0000);
    Files.write(images.resolve("boasting"), boasting);
    try (RspClient client = new RspClient(bridge.port())) {
      client.request("!");
      assertThat(client.request("vRun;" + RspClient.hex("huge"))).contains("larger than 64 MiB");
      assertThat(client.request("vRun;" + RspClient.hex("boasting"))).startsWith("E.boasting ");
    }
  }

  @Test
  void aClientThatOnlyWritesIsNoLongerRead() throws IOException {
    String request = "$qXfer:osdata:read:processes:0,ffff#";
    ByteBuffer requests =
        ByteBuffer.wrap(
            (request + "%02x".formatted(request.chars().sum() - '$' - '#' & 0xff))
                .repeat(1000)
                .getBytes(UTF_8));
    try (SocketChannel client =
            SocketChannel.open(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), bridge.port()));
        Selector selector = Selector.open()) {
      client.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
      long sent = 0;
      while (sent < 200 << 20 && selector.select(key -> {}, 1000) > 0) {
        sent += client.write(requests.hasRemaining() ? requests : requests.rewind());
      }
      assertThat(sent).as("no more than the kernel buffers").isLessThan(200 << 20);
    }
  }

  @Test
  void outputThatNobodyCollectsIsDroppedAndSaidToBe() {
    String text =
        "#include \"pmon.h\"\nint main(void) { for (int i = 0; i < 4000; i++) pmon_printf(\"%099d\\n\", i); return 3; }";
    try (Gdb gdb = new Gdb(Programs.fromText(Build.O32, "flood.c", text))) {
      gdb.run("set non-stop on");
      gdb.connect("extended-remote 127.0.0.1:" + bridge.port());

      gdb.run("attach 2", "monitor set g-packet short");

      assertThat(gdb.run("load", "continue")).contains("exited with code 03");
      // The monitor sends each line as 99 digits, CR and LF.
      int kept = 64 << 10;
      assertThat(gdb.run("monitor output"))
          .contains("%099d".formatted(kept / 101 - 1))
          .doesNotContain("%099d".formatted(kept / 101 + 1))
          .endsWith("mipsbridge: " + (4000 * 101 - kept) + " bytes of output were dropped.\n");
    }
  }

  @Test
  void aConnectionBeyondTheLimitIsClosedUntilAnotherEnds() {
    List<RspClient> clients = new ArrayList<>();
    try {
      Eventually.holds(() -> !admits(clients) && clients.size() >= CONNECTIONS);
      assertThat(clients).hasSize(CONNECTIONS);
      bridge.process().errors().await(CONNECTIONS + " are open already (--max-connections)");
      clients.remove(0).close();
      Eventually.holds(() -> admits(clients));
    } finally {
      clients.forEach(RspClient::close);
    }
  }

  private static boolean admits(List<RspClient> clients) {
    RspClient client = new RspClient(bridge.port());
    try {
      client.request("qAttached");
      return clients.add(client);
    } catch (UncheckedIOException closed) {
      client.close();
      return false;
    }
  }

  private static String lastError(RspClient client) {
    client.request("qRcmd," + RspClient.hex("last-error"));
    return client.console();
  }
}
