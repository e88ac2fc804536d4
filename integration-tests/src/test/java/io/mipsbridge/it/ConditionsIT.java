package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Breakpoint conditions in the bridge, held against gdb's own evaluation of them. */
class ConditionsIT {
  private static final int ROUNDS = 6;
  private static final int FIRST_PLACE = 10;

  /** Each holds on some rounds of conditions.c and not on others. */
  private static final List<String> CONDITIONS =
      """
      i == 3
      local < 0
      i > 1 && i <= 3
      i == 0 || !local
      (i & 1 ? word : 0) > 0
      small < 0
      byte >= 180
      half < -1000
      unsigned_half > 40000
      word < 0
      unsigned_word > 0x80000000
      word + local - 2 * i == 3
      word / 1000 < -1000000
      local % 2 == -1
      unsigned_word / 7 > 400000000
      unsigned_word % 5 == 2
      1 << i == 16
      word >> 28 == -4
      unsigned_word >> 28 == 12
      (byte | 3) == 63
      (byte ^ 0xff) == 135
      ~i == -5
      -i < -4
      (char) unsigned_half == -56 || (unsigned char) half == 144
      wide < 0
      unsigned_wide > 0x9000000000000000
      wide >> 32 == 0x60000001
      fields.low == 4
      fields.middle < 0
      fields.high == 0x60000
      colour == BLUE
      table[i] == -4
      *cursor == 100
      node->next->value == -20
      !maybe
      cursor == &table[2]
      cursor == table
      cursor != table
      cursor > table
      cursor - table == 4
      cursor - &table[3] < 0
      node == nodes
      node->next == &nodes[1]
      either == &local
      either == outer
      (char *) either - (char *) $sp < 32
      maybe && *maybe == -4
      """
          .lines()
          .toList();

  static Stream<Arguments> setups() {
    return Stream.of(
        Arguments.of("sim", Build.O32),
        Arguments.of("sim,endian=little,registers=32", Build.O32.with(Endian.LITTLE)),
        Arguments.of("sim", Build.N64));
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("setups")
  void theBridgeStopsWhereGdbWouldAndPassesMostOtherHits(String board, Build build) {
    try (Bridge bridge = new Bridge("--board", board);
        Gdb gdb = bridge.connectGdb(Programs.fromFile(build, "conditions.c"))) {
      Pass byGdb = play(gdb, "host");
      Pass byBridge = play(gdb, "target");

      assertThat(byGdb.hits())
          .allSatisfy(
              (condition, rounds) ->
                  assertThat(rounds).as(condition).hasSizeBetween(1, ROUNDS - 1));
      assertThat(byBridge.hits()).containsExactlyInAnyOrderEntriesOf(byGdb.hits());
      assertThat(byBridge.stopReplies()).isLessThan(byGdb.stopReplies() * 2 / 3);
    }
  }

  /** The rounds on which each condition held, and how often the bridge reported a stop. */
  private record Pass(Map<String, List<String>> hits, long stopReplies) {}

  private static Pass play(Gdb gdb, String evaluator) {
    gdb.run("delete", "load", "set breakpoint condition-evaluation " + evaluator, "break _exit");
    for (int n = 0; n < CONDITIONS.size(); n++) {
      // A dprintf goes on by itself; the format marks its output off from the packet log.
      gdb.run("dprintf *place%d, \"<%d:%%d>\", i".formatted(FIRST_PLACE + n, n));
      assertThat(gdb.run("condition $bpnum " + CONDITIONS.get(n))).isEmpty();
    }
    String output = gdb.run("set debug remote 1", "continue", "set debug remote 0");
    assertThat(output).contains("_exit ()");
    Map<String, List<String>> hits = new LinkedHashMap<>();
    for (int n = 0; n < CONDITIONS.size(); n++) {
      hits.put(CONDITIONS.get(n), Members.matches(output, "<" + n + ":(\\d)>"));
    }
    return new Pass(
        hits, output.lines().filter(line -> line.contains("Packet received: T05")).count());
  }
}
