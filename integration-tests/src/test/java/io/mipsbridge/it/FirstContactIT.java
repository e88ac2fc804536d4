package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.Uart;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ports}, {@code probe} and {@code --trace}. */
class FirstContactIT {
  @TempDir Path folder;

  @Test
  void portsListsDevicesOrSaysThatThereAreNone() {
    Child.Exit exit = Child.run(Project.mipsbridge(List.of("ports")));
    assertThat(exit.status()).isZero();
    assertThat(exit.errors())
        .isEqualTo(exit.output().isEmpty() ? "No serial ports were found.\n" : "");
    assertThat(exit.output().lines())
        .allSatisfy(line -> assertThat(Path.of(line.substring(0, line.indexOf('\t')))).exists());
  }

  @Test
  void probeFindsOutEveryMonitorAndItsBoardTextWorks() {
    List<Profile> profiles = List.of(Profile.values());
    List<Integer> rates = List.of(38400, 115200, 115200, 57600, 115200, 230400);
    List<Endian> orders =
        List.of(Endian.LITTLE, Endian.BIG, Endian.LITTLE, Endian.BIG, Endian.BIG, Endian.LITTLE);
    List<WiredBoard> boards =
        IntStream.range(0, profiles.size())
            .mapToObj(
                i ->
                    new WiredBoard(
                        WiredBoard.options(profiles.get(i))
                            .withBaud(rates.get(i))
                            .withByteOrder(
                                orders.get(i) == Endian.BIG
                                    ? ByteOrder.BIG_ENDIAN
                                    : ByteOrder.LITTLE_ENDIAN)))
            .toList();
    String[] texts = new String[profiles.size()];
    try {
      SideBySide.forEachIndex(
          profiles.size(),
          i -> {
            String device = boards.get(i).cable().device();
            String report =
                Child.outputOf(
                    UartShim.loadedInto(Project.mipsbridge(List.of("probe", "--board", device))));
            assertThat(report)
                .containsPattern("baud rate: +" + rates.get(i) + "\n")
                .containsPattern("round trip: +\\d+\\.\\d ms");
            assertThat(report.contains("dump")).isEqualTo(profiles.get(i) == Profile.PMON);
            texts[i] = report.replaceAll("(?s).*\n--board (\\S+)\n", "$1");
            assertThat(texts[i])
                .startsWith(
                    "%s,baud=%d,monitor=%s,endian=%s,registers=%d"
                        .formatted(
                            device,
                            rates.get(i),
                            profiles.get(i).monitor(),
                            orders.get(i).word(),
                            profiles.get(i).board().registers()));
          });
      try (WiredBridge bridge = new WiredBridge(texts)) {
        SideBySide.forEachIndex(
            profiles.size(),
            i -> {
              try (Gdb gdb =
                  bridge.connectGdb(i, Programs.workload(Build.O32.with(orders.get(i))))) {
                assertThat(gdb.run("load", "continue")).contains("exited with code 021");
              }
            });
      }
    } finally {
      boards.forEach(WiredBoard::close);
    }
  }

  @Test
  void aTraceHasBothWiresAndItsSerialSideReplaysOnAFreshBoard() throws IOException {
    Path file = folder.resolve("trace.txt");
    try (WiredBoard board = new WiredBoard(Profile.PMON);
        Bridge bridge = new Bridge("--board", board.cable().tcp(), "--trace", file.toString());
        Gdb gdb = bridge.connectGdb(Programs.fromFile(Build.O32, "unruly.c"))) {
      assertThat(gdb.run("load", "continue", "backtrace", "detach")).contains("hello 7", "SIGSEGV");
    }
    List<String> lines = Files.readAllLines(file);
    assertThat(lines)
        .allMatch(line -> line.matches("# \\d+\\.\\d{6} [ -~]+|[<>] [ -~]*[!-~]"))
        .anyMatch(line -> line.matches("# \\S+ gdb > .*\\$qSupported.*"))
        .anyMatch(line -> line.matches("# \\S+ gdb < .*\\$T0b.*"));
    try (SimulatedBoard fresh = SimulatedBoard.start(WiredBoard.options(Profile.PMON))) {
      Uart uart = fresh.uart(0);
      for (String banner = ""; !banner.endsWith("PMON> "); ) {
        banner += read(uart, 1);
      }
      StringBuilder heard = new StringBuilder();
      for (String line : lines) {
        if (line.startsWith("> ")) {
          uart.write(bytesOf(line).getBytes(ISO_8859_1));
        } else if (line.startsWith("< ")) {
          assertThat(read(uart, bytesOf(line).length()))
              .as("after %s", heard)
              .isEqualTo(bytesOf(line));
          heard.append(bytesOf(line));
        }
      }
      assertThat(heard).contains("Downloading", "hello 7 from the board");
    }
  }

  private static String read(Uart uart, int count) {
    StringBuilder text = new StringBuilder();
    byte[] one = new byte[1];
    while (text.length() < count) {
      assertThat(uart.read(one, Duration.ofSeconds(30))).as("a byte after %s", text).isOne();
      text.append((char) (one[0] & 0xff));
    }
    return text.toString();
  }

  private static String bytesOf(String line) {
    return Pattern.compile("\\\\x(..)|\\\\[rn\\\\]")
        .matcher(line.substring(2))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? escape.group().translateEscapes()
                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
