package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Optimized code keeps its floats in registers. What it goes on to compute is the truth. */
class FloatRegistersIT {
  private static final String SOURCE =
      """
      #define APART __attribute__((noipa))
      APART double add(double x, double y) { return x + y; }
      APART float halve(float x) { return x / 2; }
      APART int check(double d, float f) { return (d == -7.3) + 2 * (f == -2.2f); }
      int main(void) {
        double first = add(1.1, 2.5);
        double second = add(1, 2);
        return check(0.1, 0.3f) + 4 * (first == 1.1 + 2.5) + 8 * (second == -0.3);
      }
      """;

  static Stream<Arguments> boards() {
    return Stream.of(
        Arguments.of("sim", Build.O32),
        Arguments.of("sim,monitor=rockhopper,endian=little", Build.O32.with(Endian.LITTLE)),
        Arguments.of("sim,monitor=ddb,registers=32", Build.O32));
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("boards")
  void variablesArgumentsAndResultsAreRight(String board, Build build) {
    try (Bridge bridge = new Bridge("--board", board);
        Gdb gdb = bridge.connectGdb(program(build))) {
      assertThat(gdb.run("load", "tbreak *add", "continue", "finish"))
          .contains("= 3.6000000000000001\n");
      gdb.run("tbreak *add", "continue", "return -0.3", "tbreak *check", "continue");
      assertThat(gdb.valueOf("add(0.1, 1e10)")).isEqualTo("10000000000.1");
      assertThat(gdb.valueOf("halve(3)")).isEqualTo("1.5");
      assertThat(gdb.valueOf("d")).isEqualTo("0.10000000000000001");
      assertThat(gdb.valueOf("f")).isEqualTo("0.300000012");
      assertThat(gdb.run("set var d = -7.3", "set var f = -2.2", "continue"))
          .contains("exited with code 017");
    }
  }

  @Test
  void aMonitorThatCannotProveTheLayoutRefusesAndChangesNothing() {
    try (Bridge bridge = new Bridge("--board", "sim,monitor=ddb");
        Gdb gdb = bridge.connectGdb(program(Build.O32))) {
      gdb.run("load", "tbreak *add", "continue");
      assertThat(gdb.run("print add(3, 4)")).contains("Could not fetch register");
      assertThat(gdb.run("finish")).contains("Could not fetch register");
      assertThat(gdb.run("monitor last-error")).contains("registers=32");
      assertThat(gdb.run("continue")).contains("exited with code 04");
    }
  }

  private static Path program(Build build) {
    return Programs.fromText(build.with("-O2"), "registers.c", SOURCE);
  }
}
