package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The packets that read, write, check and search memory, on one board with no scratch RAM. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MemoryPacketsIT {
  private static final HexFormat HEX = HexFormat.of();
  private static final String ERROR = "E01";

  private final Rig rig = Rig.overTcp(Board.PMON);
  private RspClient client;

  @BeforeEach
  void connect() {
    client = new RspClient(rig.bridge().port());
  }

  @AfterEach
  void disconnect() {
    client.request("D");
    client.close();
  }

  @AfterAll
  void stop() {
    rig.close();
  }

  @Test
  void all256ByteValuesSurviveInHexAndInBinary() {
    byte[] all = new byte[256];
    IntStream.range(0, 256).forEach(n -> all[n] = (byte) n);
    assertThat(client.request("X80200001,100:" + RspClient.escape(all))).isEqualTo("OK");
    assertThat(client.request("M80200203,100:" + HEX.formatHex(all))).isEqualTo("OK");

    // Through kseg1, which is never cached.
    assertThat(client.request("ma0200001,100")).isEqualTo(HEX.formatHex(all));
    assertThat(client.request("xffffffffa0200203,100"))
        .isEqualTo("b" + new String(all, ISO_8859_1));
  }

  @Test
  void aWriteOfAnyAlignmentLeavesItsNeighboursAlone() {
    for (int offset = 0; offset < 4; offset++) {
      for (int length = 1; length <= 6; length++) {
        client.request("M80201000,c:" + "11".repeat(12));
        client.request("M%x,%x:%s".formatted(0x80201000 + offset, length, "ee".repeat(length)));
        assertThat(client.request("ma0201000,c"))
            .isEqualTo(
                "11".repeat(offset) + "ee".repeat(length) + "11".repeat(12 - offset - length));
      }
    }
  }

  @Test
  void everyClientButLldbGetsThePrefixOfBinaryUpload() {
    client.request("M80202000,2:4142");
    assertThat(client.request("qSupported:xmlRegisters=i386,arm,mips"))
        .doesNotContain("binary-upload");
    assertThat(client.request("x0,0")).as("LLDB's probe").isEqualTo("OK");
    assertThat(client.request("x80202000,2")).isEqualTo("AB");

    assertThat(client.request("qSupported:multiprocess+")).contains("binary-upload+");
    assertThat(client.request("x80202000,0")).isEqualTo("b");
    assertThat(client.request("x80202000,2")).isEqualTo("bAB");
  }

  @Test
  void aReadOfAnyLengthIsCutToWhatOnePacketHolds() {
    int packetSize =
        Integer.parseInt(
            client.request("qSupported").replaceAll(".*PacketSize=(\\w+).*", "$1"), 16);
    assertThat(client.request("m80300000,ffffffffffffffff")).hasSize(packetSize - 2);
  }

  @Test
  void aReadThatLeavesMemoryGivesItsReadablePartAndNeverZeros() {
    client.request("M80fffffc,4:01020304");
    assertThat(client.request("m80fffffc,8")).isEqualTo("01020304");
    for (String packet :
        List.of("m81000000,4", "x81000000,4", "m0,4", "M81000000,4:01020304", "qCRC:80fffffc,8")) {
      assertThat(client.request(packet)).as(packet).isEqualTo(ERROR);
    }
  }

  @Test
  void aMalformedPacketIsRefusedAndWritesNothing() {
    client.request("M80203000,4:01020304");
    for (String packet :
        List.of(
            "M80203000,4:ffff",
            "M80203000,1:ffff",
            "M80203000,2:ffzz",
            "X80203000,4:ab",
            "X80203000",
            "m80203000",
            "m,4",
            "m10000000080203000,4",
            "qCRC:80203000,20000001",
            "qSearch:memory:80203000;20000001;a",
            "qSearch:memory:80203000;4")) {
      assertThat(client.request(packet)).as(packet).isEqualTo(ERROR);
    }
    assertThat(client.request("X80203000,0:")).as("gdb's probe").isEqualTo("OK");
    assertThat(client.request("ma0203000,4")).isEqualTo("01020304");
  }

  @Test
  void aCrcIsTakenFromTheBoardEvenWhenTheCacheHoldsTheBytes() {
    client.request("X80204000,9:123456789");
    client.request("m80204000,9");
    rig.tap().takeTraffic();
    client.request("m80204000,9");
    assertThat(rig.tap().takeTraffic().requests()).isEmpty();

    // The published check value of CRC-32/MPEG-2, which is gdb's.
    assertThat(client.request("qCRC:80204000,9")).isEqualTo("C0376e6e7");
    assertThat(rig.tap().takeTraffic().toHost()).contains("31323334");
  }

  @Test
  void aSearchFindsTheFirstWholeMatchInTheClientsSpellingOfTheAddress() {
    String needle = RspClient.escape("n;#}\0".getBytes(ISO_8859_1));
    // The first lies across the end of the first block that is read.
    client.request("X8020503e,5:" + needle);
    client.request("X80205300,5:" + needle);

    assertThat(client.request("qSearch:memory:80205000;400;" + needle)).isEqualTo("1,8020503e");
    assertThat(client.request("qSearch:memory:ffffffff8020503f;400;" + needle))
        .isEqualTo("1,ffffffff80205300");
    assertThat(client.request("qSearch:memory:80205000;43;" + needle)).isEqualTo("1,8020503e");
    assertThat(client.request("qSearch:memory:80205000;42;" + needle)).isEqualTo("0");
    assertThat(client.request("qSearch:memory:80ffff00;200;" + needle))
        .as("beyond RAM")
        .isEqualTo(ERROR);
  }
}
