package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Registers, packet by packet and as gdb shows them. */
class RegisterPacketsIT {

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "'sim', 8877665544332211, ffffffff80100000",
    "'sim,endian=little,registers=32', 44332281, 00001080"
  })
  void registersAreReadAndWrittenInTheBoardsWidthAndOrder(String board, String value, String pc) {
    String zero = "0".repeat(value.length());
    try (Bridge bridge = new Bridge("--board", board)) {
      try (RspClient client = new RspClient(bridge.port())) {
        assertThat(client.request("g"))
            .as("all, for a client that is no gdb")
            .startsWith(zero)
            .hasSize(72 * zero.length());
        assertThat(client.request("G" + zero + value + "x".repeat(zero.length()) + pc))
            .isEqualTo("OK");
        for (String number : List.of("10", "21", "22", "28")) {
          assertThat(client.request("P" + number + "=" + value)).isEqualTo("OK");
        }
        assertThat(client.request("P25=" + pc)).isEqualTo("OK");

        assertThat(client.request("P0=" + value)).contains("E.", "cannot be changed");
        assertThat(client.request("P1=12"))
            .contains("E.", "a value of " + 4 * zero.length() + " bits");
        assertThat(client.request("P48=" + value)).contains("E.", "no register 72");
        assertThat(client.request("p48")).contains("E.", "no register 72");
        assertThat(client.request("G" + zero + pc + "12")).contains("E.", "whole registers");
        assertThat(client.request("G" + zero + pc + "z".repeat(zero.length())))
            .contains("E.", "hex digits");
        client.request("D");
      }
      // A new connection remembers nothing, so these come from the board.
      try (RspClient client = new RspClient(bridge.port())) {
        for (String number : List.of("1", "10", "21", "22", "28")) {
          assertThat(client.request("p" + number)).as(number).isEqualTo(value);
        }
        assertThat(client.request("p2")).isEqualTo(zero);
        assertThat(client.request("p3")).isEqualTo(pc);
        assertThat(client.request("?")).contains("25:" + pc + ";");
      }
    }
  }

  @Test
  void statusAndBadVaddrAreThoseOfTheProgram() {
    String source =
        """
        unsigned status;
        int main(void) {
          __asm__ volatile("mfc0 %0, $12; nop" : "=r"(status));
          __asm__ volatile("lw $2, 0(%0)" : : "r"(0x80100123));
        }
        """;
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = bridge.connectGdb(Programs.fromText(Build.O32, "misaligned.c", source))) {
      assertThat(gdb.run("load", "set var $sr = $sr | 0x300", "continue"))
          .containsPattern("SIGBUS|SIGSEGV");
      assertThat(gdb.valueOf("/x (unsigned) $bad")).isEqualTo("0x80100123");
      assertThat(gdb.valueOf("/x status & 0x300")).isEqualTo("0x300");
      assertThat(gdb.valueOf("$sr == status")).isEqualTo("1");
      assertThat(gdb.valueOf("$cause >> 2 & 31")).as("an address error on a load").isEqualTo("4");
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "sim,monitor=idt,registers=32",
        "sim,monitor=idt,registers=32,disable-packet=p,disable-packet=P"
      })
  void whatAMonitorCannotShowIsUnavailableAndGdbStillCallsFunctions(String board) {
    try (Bridge bridge = new Bridge("--board", board);
        Gdb gdb = bridge.connectGdb(Programs.workload(Build.O32))) {
      gdb.run("load", "tbreak tick", "continue");
      assertThat(gdb.valueOf("$sr")).isEqualTo("<unavailable>");
      assertThat(gdb.valueOf("$bad")).isEqualTo("<unavailable>");
      assertThat(gdb.valueOf("mix(3, 4)")).isEqualTo("42");
      assertThat(gdb.run("continue")).contains("exited with code 021");
    }
  }

  static Stream<Arguments> floatingPointLayouts() {
    return Stream.of(
        Arguments.of("sim", Build.O32),
        Arguments.of("sim,endian=little", Build.O32.with(Endian.LITTLE)),
        Arguments.of("sim,registers=32", Build.O32),
        Arguments.of("sim", Build.N64));
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("floatingPointLayouts")
  void floatsAndDoublesPassThroughRegistersBothWays(String board, Build build) {
    try (Bridge bridge = new Bridge("--board", board);
        Gdb gdb = bridge.connectGdb(Programs.fromFile(build, "floats.c"))) {
      checkFloatingPoint(gdb);
    }
  }

  // With 64-bit registers, gdb 13 puts an o32 argument that follows a double in the wrong one.
  @Test
  void aWideBoardShownAsNarrowTakesAnyO32Call() {
    try (Rig rig = Rig.overTcp(Board.PMON, "registers=32");
        Gdb gdb = rig.connectGdb(Programs.fromFile(Build.O32, "floats.c"))) {
      checkFloatingPoint(gdb);
      assertThat(gdb.valueOf("scale(1.5, 3)")).isEqualTo("4.5");
    }
  }

  private static void checkFloatingPoint(Gdb gdb) {
    gdb.run("load", "tbreak halve", "continue");
    assertThat(gdb.run("finish")).containsPattern("Value returned is \\$\\d+ = 2.5\n");
    gdb.run("tbreak add", "continue", "up");
    assertThat(gdb.valueOf("kept")).isEqualTo("1.1000000000000001");
    assertThat(gdb.run("down", "finish"))
        .containsPattern("Value returned is \\$\\d+ = 3.6000000000000001\n");
    assertThat(gdb.valueOf("halve(3)")).isEqualTo("1.5");
    assertThat(gdb.valueOf("add(0.1, 1e10)")).isEqualTo("10000000000.1");
    gdb.run("tbreak add", "continue", "return -1e10 - 0.3", "tbreak _exit", "continue");
    assertThat(gdb.valueOf("sum == 3.6 + (-1e10 - 0.3)")).isEqualTo("1");
    assertThat(gdb.valueOf("$a0")).as("main's result").isEqualTo("0");
  }
}
