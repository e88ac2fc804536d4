package io.mipsbridge.it.bench;

import io.mipsbridge.it.Board;
import io.mipsbridge.it.Bridge;
import io.mipsbridge.it.Build;
import io.mipsbridge.it.Gdb;
import io.mipsbridge.it.LineTap;
import io.mipsbridge.it.Programs;
import io.mipsbridge.it.Rig;
import io.mipsbridge.it.RspClient;
import io.mipsbridge.it.Sim;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** What the bridge itself costs in time and memory, with one PMON board. */
final class Figures {
  private static final int MIB = 1 << 20;
  private static final int PACKETS = 5000;
  private static final int STARTS = 5;

  private Figures() {}

  static String measure(Results results) {
    Table table = new Table().row("figure", "measured", "aim");
    table.row(
        "cached 64-byte read, with the loopback round trip (median)",
        Table.format("%.3f ms", cachedPacketNanos() / 1e6),
        "under 0.2 ms");
    table.row(
        "start to `Listening` (median)", Table.format("%.2f s", startNanos() / 1e9), "under 1 s");
    try (Rig rig = new Rig(Board.PMON, Rig.Link.TCP, Column.SCRATCH.keys(), List.of())) {
      table.row(
          "peak resident memory over the session, one board with scratch",
          memoryAfterSession(rig.bridge()),
          "under 120 MB");
    }
    try (Bridge bridge = new Bridge("--board", "sim")) {
      table.row("the same with the simulator in the process", memoryAfterSession(bridge), "");
    }
    results
        .of(Column.PLAIN)
        .timed()
        .forEach(
            (baud, pass) ->
                table.row("line use during a load at " + baud, lineUse(pass, baud), "over 95%"));
    for (int mebibytes : List.of(1, 2, 4)) {
      table.row(mebibytes + " MiB load, unpaced: time, peak memory", bigLoad(mebibytes), "linear");
    }
    return table + "\n" + machine();
  }

  private static String machine() {
    OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
    return Table.format(
        "Times and memory are from %d %s processors with Java %d, at a load average of %.0f.\n",
        system.getAvailableProcessors(),
        system.getArch(),
        Runtime.version().feature(),
        system.getSystemLoadAverage());
  }

  private static long cachedPacketNanos() {
    try (Rig rig = Rig.overTcp(Board.PMON);
        RspClient client = new RspClient(rig.bridge().port())) {
      client.stopAcknowledging();
      client.request("?");
      String read = "m80100000,40";
      String reply = client.request(read);
      rig.tap().takeTraffic();
      long median = median(PACKETS, () -> nanosOf(() -> client.request(read)));
      if (reply.length() != 128 || !rig.tap().takeTraffic().requests().isEmpty()) {
        throw new IllegalStateException(read + " was not served from the cache: " + reply);
      }
      return median;
    }
  }

  private static long startNanos() {
    try (Sim sim = new Sim(Board.PMON)) {
      return median(
          STARTS,
          () -> {
            long start = System.nanoTime();
            Bridge bridge = new Bridge("--board", sim.link());
            long nanos = System.nanoTime() - start;
            bridge.close();
            return nanos;
          });
    }
  }

  private static String memoryAfterSession(Bridge bridge) {
    try (Gdb gdb = bridge.connectGdb(Player.program())) {
      Player.playUnmeasured(gdb, command -> command);
      return peakMemory(bridge);
    }
  }

  /** The share of the load's wall time in which the host was sending. */
  private static String lineUse(Pass pass, int baud) {
    Pass.Cost load = pass.of(Scenario.LOAD);
    double busy = LineTap.timeOnLine(load.toBoard(), baud).toNanos();
    return Table.format("%.1f%%", 100 * busy / load.time().toNanos());
  }

  /** Random bytes, so that no run of zeros shortens the download. */
  private static String bigLoad(int mebibytes) {
    try (Rig rig = Rig.overTcp(Board.PMON);
        Gdb gdb = rig.connectGdb(Programs.ofSize(Build.O32, mebibytes * MIB))) {
      long nanos = nanosOf(() -> gdb.run("load"));
      String figure = Table.format("%.2f s, %s", nanos / 1e9, peakMemory(rig.bridge()));
      if (!gdb.run("compare-sections .rodata").contains(": matched")) {
        throw new IllegalStateException("a large load went wrong:\n" + gdb.transcript());
      }
      return figure;
    }
  }

  private static String peakMemory(Bridge bridge) {
    return Table.format("%.0f MB", bridge.process().peakResidentBytes() / 1e6);
  }

  private static long nanosOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return System.nanoTime() - start;
  }

  private static long median(int samples, LongSupplier sample) {
    long[] values = LongStream.generate(sample).limit(samples).toArray();
    Arrays.sort(values);
    return values[samples / 2];
  }
}
