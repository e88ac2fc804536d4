package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** gdb does not set a pc that is at the entry already, and a load is one all the same. */
class ReloadIT {
  @Test
  void runStartsTheLastProgramThatGdbLoadedWithoutWhatWasSetSince() {
    Path first =
        Programs.fromText(Build.O32, "first.c", "int code = 5; int main(void) { return code; }");
    Path second =
        Programs.fromText(Build.O32, "second.c", "int code = 6; int main(void) { return code; }");
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = new Gdb(first)) {
      gdb.connect("extended-remote 127.0.0.1:" + bridge.port());

      gdb.run("load", "load", "file " + second, "load", "set var code = 7");

      assertThat(gdb.run("run")).contains("exited with code 06");
    }
  }

  @Test
  void aLoadAfterAResetStartsAtTheEntryThatGdbStillTakesForThePc() {
    Path program =
        Programs.fromText(Build.O32, "first.c", "int code = 5; int main(void) { return code; }");
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = bridge.connectGdb(program)) {
      gdb.run("load", "monitor reset", "load");

      assertThat(gdb.run("continue")).contains("exited with code 05");
    }
  }

  @Test
  void runRepeatsTheLoadAloneAndKnowsItsExit() {
    Path program =
        Programs.fromText(
            Build.O32,
            "patched.c",
            "int code = 5; int add(int a) { return a; } int main(void) { return add(code); }");
    try (Bridge bridge = new Bridge("--board", "sim");
        Gdb gdb = new Gdb(program)) {
      gdb.connect("extended-remote 127.0.0.1:" + bridge.port());

      gdb.run(
          "set *(int *) 0x80200000 = 1",
          "load",
          "tbreak main",
          "continue",
          "set *(int *) 0x80200000 = 2");
      gdb.run("set {int[2]} add = {0x03e00008, 0x24020001}");
      assertThat(gdb.valueOf("add(7)")).isEqualTo("1");

      assertThat(gdb.run("tbreak main", "run")).contains("main ()");

      assertThat(gdb.valueOf("*(int *) 0x80200000")).isEqualTo("2");
      // The exit now spins, as bare-metal stubs do, so only its name tells the bridge of it.
      assertThat(gdb.run("set {int[2]} _exit = {0x1000ffff, 0}", "continue"))
          .contains("exited with code 05");
    }
  }
}
