package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the harness, and the answers that {@link SessionIT} expects, on QEMU's own gdb stub. */
class GdbDriverIT {
  /** Not n32: on QEMU's 64-bit CPU such a program never stops at its breakpoints. */
  static Stream<Build> builds() {
    return Stream.of(Build.O32, Build.N64.with(Endian.LITTLE));
  }

  @ParameterizedTest
  @MethodSource("builds")
  void theSessionsAnswersAreThoseOfAnIndependentStub(Build build) {
    try (Gdb gdb = onQemu(build, Programs.workload(build))) {
      SessionIT.loadAndWalkTheStack(gdb);
      SessionIT.changeVariablesAndCallFunctions(gdb);
      SessionIT.stepAndWatch(gdb);
      gdb.run("tbreak *_exit", "continue");
      assertThat(gdb.valueOf("$a0")).isEqualTo("17");
    }
  }

  @Test
  void aStartedCommandCanBeAwaitedAndInterrupted() {
    Path spinner = Programs.fromText(Build.O32, "spin.c", "int main(void) { for (;;); }");
    try (Gdb gdb = onQemu(Build.O32, spinner)) {
      gdb.run("load", "tbreak main", "continue", "set debug remote 1");
      gdb.start("continue");
      gdb.awaitText("Sending packet: $vCont;c");
      gdb.interrupt();
      assertThat(gdb.awaitPrompt()).containsSubsequence("signal SIGINT", "main ()");

      gdb.start("print 6 * 7");
      assertThatIllegalStateException()
          .isThrownBy(() -> gdb.awaitText("43"))
          .withMessageContaining("= 42");
    }
  }

  @Test
  void aFailedConnectionThrows() {
    try (Gdb gdb = new Gdb(Programs.workload(Build.O32))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> gdb.connect("remote | true"))
          .withMessageContaining("did not connect");
    }
  }

  private static Gdb onQemu(Build build, Path program) {
    String qemu =
        "qemu-system-mips"
            + (build.abi().equals("o32") ? "" : "64")
            + (build.endian() == Endian.LITTLE ? "el" : "");
    Gdb gdb = new Gdb(program);
    gdb.run("set remotetimeout 60");
    gdb.connect(
        "remote | exec %s -M malta -nodefaults -display none -S -gdb stdio -kernel '%s'"
            .formatted(qemu, program));
    // Its boot code brings the CPU out of the reset state.
    gdb.run("tbreak *_start", "continue");
    return gdb;
  }
}
