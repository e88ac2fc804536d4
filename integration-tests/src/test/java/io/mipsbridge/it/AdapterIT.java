package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The habits of serial adapters, and of jSerialComm with them. */
class AdapterIT {
  private static final Path PROGRAM = Programs.workload(Build.O32);

  @Test
  void anAdapterThatComesBackAsAnotherDeviceIsFoundThroughItsSymlink(@TempDir Path folder)
      throws IOException {
    try (Sim sim = new Sim(Board.PMON);
        PseudoTerminal before = new PseudoTerminal(sim.port())) {
      Path name = Files.createSymbolicLink(folder.resolve("usb-FTDI"), before.device());
      try (Bridge bridge = new Bridge("--board", name.toString());
          Gdb gdb = bridge.connectGdb(PROGRAM);
          // Made while the first still exists, so it cannot get the same number.
          PseudoTerminal after = new PseudoTerminal(sim.port())) {
        // The simulator hangs up on the first, which then goes.
        Eventually.holds(() -> !Files.exists(before.device()));
        assertThat(gdb.run("monitor pmon r 29 0")).contains("has gone away");
        Files.delete(name);
        Files.createSymbolicLink(name, after.device());

        gdb.connect("remote 127.0.0.1:" + bridge.port());
        assertThat(gdb.run("load", "continue")).contains("exited with code 021");
      }
    }
  }

  @Test
  void aDeviceWithoutModemLinesIsNotSaidToHaveResetTheBoard() {
    try (Rig rig = new Rig(Board.PMON, Rig.Link.PSEUDO_TERMINAL, List.of("reset=dtr"), List.of());
        Gdb gdb = rig.connectGdb(PROGRAM)) {
      assertThat(gdb.run("monitor reset"))
          .contains("cannot send DTR")
          .doesNotContain("has been reset");
      assertThat(gdb.run("load", "continue")).contains("exited with code 021");
    }
  }

  @Test
  void behindASlowAdapterTheBridgeSpendsBytesToSaveRoundTrips() {
    Traffic quick = costOfShowingRegisters("latency=1ms");
    Traffic slow = costOfShowingRegisters("latency=16ms");

    assertThat(slow.bytes()).isGreaterThan(quick.bytes());
    assertThat(slow.roundTrips()).isLessThan(quick.roundTrips() * 3 / 4);
  }

  private static Traffic costOfShowingRegisters(String latency) {
    try (Rig rig = Rig.overTcp(Board.PMON, "baud=115200", "g-packet=short", latency);
        Gdb gdb = rig.connectGdb(PROGRAM)) {
      rig.tap().takeTraffic();
      assertThat(gdb.run("info registers")).contains("80020000");
      return rig.tap().takeTraffic();
    }
  }
}
