package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What reaches a serial device, directly and through ser2net, and a board's second UART. */
class SerialLinkIT {
  private static final Path PROGRAM = Programs.workload(Build.O32);

  @Test
  void theLinesSettingsReachTheDevice() {
    List<String> keys =
        List.of(
            "", ",parity=even,stop-bits=2,flow-control=rtscts", ",parity=odd,flow-control=xonxoff");
    List<String> expected =
        List.of("line 9600 8N1 none", "line 9600 8E2 rtscts", "line 9600 8O1 xonxoff");
    SideBySide.forEachIndex(
        keys.size(),
        index -> {
          try (WiredBoard near = new WiredBoard(Profile.PMON);
              WiredBoard far = new WiredBoard(Profile.PMON);
              Ser2net server = new Ser2net(far.cable().device());
              WiredBridge bridge =
                  new WiredBridge(
                      near.cable().device() + keys.get(index), server.link() + keys.get(index));
              RspClient direct = new RspClient(bridge.port(0));
              RspClient remote = new RspClient(bridge.port(1))) {
            assertThat(direct.request("?")).startsWith("T05");
            assertThat(remote.request("?")).startsWith("T05");
            assertThat(lineSettings(near)).containsOnly(expected.get(index));
            assertThat(lineSettings(far)).endsWith(expected.get(index));
          }
        });
  }

  private static List<String> lineSettings(WiredBoard board) {
    return board.cable().signals().stream().filter(signal -> signal.startsWith("line")).toList();
  }

  @Test
  void aDeviceStaysOpenBetweenConnectionsSoThatItsModemLinesRest() {
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        WiredBridge bridge = new WiredBridge(board.cable().device())) {
      for (int i = 0; i < 2; i++) {
        try (RspClient client = new RspClient(bridge.port(0))) {
          assertThat(client.request("?")).startsWith("T05");
          assertThat(client.request("D")).isEqualTo("OK");
        }
      }
      // Each opening would set the line up again.
      assertThat(board.cable().signals()).containsExactly("line 9600 8N1 none");
    }
  }

  @Test
  void gdbWaitsOutALoadAndALargeReadAt9600Baud() {
    // Each packet takes longer than gdb's three waits, shortened here from 2 s to 1 s.
    Path program = Programs.ofSize(Build.O32, 3200);
    try (WiredBoard loaded = new WiredBoard(WiredBoard.options(Profile.PMON).withBaud(9600));
        WiredBoard read = new WiredBoard(WiredBoard.options(Profile.PMON).withBaud(9600));
        WiredBridge bridge = new WiredBridge(loaded.cable().device(), read.cable().device())) {
      SideBySide.forEachIndex(
          2,
          index -> {
            try (Gdb gdb = bridge.connectGdb(index, program)) {
              gdb.run("set remotetimeout 1");
              if (index == 0) {
                assertThat(gdb.run("load", "continue"))
                    .contains("Start address", "exited normally");
              } else {
                assertThat(gdb.run("dump binary memory read.bin 0x80200000 0x80200800")).isEmpty();
                assertThat(gdb.folder().resolve("read.bin")).hasBinaryContent(new byte[0x800]);
              }
              assertThat(gdb.transcript()).doesNotContain("Ignoring packet error");
            }
          });
    }
  }

  @Test
  void throughSer2netTheRateIsRaisedAndRestored() {
    try (WiredBoard board = new WiredBoard(WiredBoard.options(Profile.PMON).withBaud(57600));
        Ser2net server = new Ser2net(board.cable().device());
        WiredBridge bridge = new WiredBridge(server.link() + ",baud=57600,fast-baud=230400");
        Gdb gdb = bridge.connectGdb(0, PROGRAM)) {
      assertThat(board.baud()).isEqualTo(230400);
      assertThat(gdb.run("load", "continue")).contains("exited with code 021");
      Eventually.holds(() -> board.baud() == 57600);
      // ser2net has one place, which the last connection must have given up.
      gdb.connect(bridge.remote(0));
      assertThat(gdb.valueOf("ticks")).isEqualTo("4950");
    }
  }

  @Test
  void throughSer2netEveryByteValueCrossesBothWays() throws IOException {
    Path printer =
        Programs.fromText(
            Build.O32,
            "printer.c",
            """
        #include "pmon.h"
        int main(void) { pmon_write(1, "<\\xff|\\xff\\xff|\\xff\\xf4>", 9); return 0; }
        """);
    byte[] data = new byte[1024];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) (i < 512 ? i : i % 3 == 0 ? '\r' : i % 5 == 0 ? 0 : 0xff);
    }
    // IDT/sim's downloads are binary.
    try (WiredBoard board = new WiredBoard(Profile.IDT);
        Ser2net server = new Ser2net(board.cable().device());
        WiredBridge bridge = new WiredBridge(server.link() + ",monitor=idt");
        Gdb gdb = bridge.connectGdb(0, printer)) {
      Files.write(gdb.folder().resolve("data"), data);
      gdb.run("restore data binary 0x80200000");
      assertThat(board.cable().sent()).contains("\u00fe\u00ff\0\1");
      for (int at = 0; at < data.length; at += 4) {
        assertThat(board.peek(0x80200000L + at)).isEqualTo(ByteBuffer.wrap(data).getInt(at));
      }
      assertThat(gdb.run("load", "continue")).contains("<\u00ff|\u00ff\u00ff|\u00ff\u00f4>");
    }
  }

  @Test
  void aBoardCanBeDebuggedOnItsSecondUart() {
    SideBySide.forEach(
        List.of(Profile.PMON, Profile.IDT, Profile.DDB),
        profile -> {
          try (WiredBoard board = new WiredBoard(profile);
              WiredBridge bridge =
                  new WiredBridge(
                      board.cable(1).device()
                          + ",hostport=tty1,monitor="
                          + profile.monitor()
                          + ",console="
                          + board.cable(0).tcp());
              Gdb gdb = bridge.connectGdb(0, Programs.fromFile(Build.O32, "unruly.c"))) {
            assertThat(gdb.run("load", "compare-sections .text", "continue"))
                .containsSubsequence(": matched", "hello 7 from the board", "SIGSEGV");
            assertThat(gdb.run("return 5", "tbreak spin", "signal 0"))
                .containsSubsequence("spinning", "spin ()");
            Cable.Hold resumed = board.cable(1).holdAt("0 c ");
            gdb.start("continue");
            resumed.awaitReached();
            resumed.release();
            gdb.interrupt();
            assertThat(gdb.awaitPrompt()).contains("SIGINT");
            assertThat(gdb.run("set var released = 1", "continue")).contains("exited with code 05");
            assertThat(board.cable(0).sent())
                .as("no packets on the console")
                .doesNotContain("\026");
          }
        });
  }
}
