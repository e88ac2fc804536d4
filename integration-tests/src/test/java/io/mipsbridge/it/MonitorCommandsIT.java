package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** gdb's {@code monitor} commands, on one bridge that every test connects to anew. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MonitorCommandsIT {
  private static final int ACKNOWLEDGEMENT_BYTES = 7;

  private final Bridge bridge = new Bridge("--board", "sim,retries=7");
  private Gdb gdb;

  @BeforeEach
  void connect() {
    gdb = bridge.connectGdb(Programs.workload(Build.O32));
    gdb.run("load", "tbreak leaf", "continue");
  }

  @AfterEach
  void leave() {
    gdb.run("detach");
    gdb.close();
  }

  @AfterAll
  void endTheBridge() {
    bridge.close();
    assertThat(bridge.process().errors().text()).doesNotContain("\tat ");
  }

  private long count(String name) {
    return Long.parseLong(
        gdb.run("monitor stats").replaceAll("(?s).*" + name + ": (\\d+)\n.*", "$1"));
  }

  @Test
  void settingsEndWithTheirConnection() {
    String before = gdb.run("monitor show");
    assertThat(before)
        .contains(
            "timeout = 5s\n",
            "retransmit-timeout = 3s\n",
            "retries = 7\n",
            "syn-garbage-limit = 10\n");
    gdb.run(
        "monitor set timeout 9",
        "monitor set retries=2",
        "monitor set mask-address off",
        "monitor set dcache-lines 8");
    assertThat(gdb.run("monitor show"))
        .contains("timeout = 9\n", "retries = 2\n", "mask-address = off\n", "dcache-lines = 8\n");
    gdb.run("detach");
    gdb.connect("remote 127.0.0.1:" + bridge.port());
    assertThat(gdb.run("monitor show")).isEqualTo(before);
  }

  @Test
  void aMistakeIsNamedAndChangesNothing() {
    String before = gdb.run("monitor show");
    Map.of(
            "stat", "stats",
            "set timeot 1", "timeout",
            "set timeout soon", "expected a time such as",
            "set timeout", "usage: monitor set timeout VALUE",
            "set retries 0", "from 1 to",
            "set dcache-line-size 48", "power of",
            "set baud 300", "baud is a board key",
            "pmon", "usage: monitor pmon TEXT",
            "pmon c 0x1 0x0", "out of step",
            "info dcache 9999", "there is no line 9999")
        .forEach((command, message) -> assertThat(gdb.run("monitor " + command)).contains(message));
    assertThat(gdb.run("monitor show")).isEqualTo(before);
    assertThat(gdb.run("finish")).contains("= 7554");
  }

  @Test
  void theManualHasEveryCommandAndSettingThatHelpLists() throws IOException {
    String manual = Files.readString(Project.file("docs/monitor-commands.md"));
    List<String> names =
        Pattern.compile("(?m)^(?:  )?([a-z][a-z-]*(?: [a-z-]+)*?)(?= [A-Z\\[]| on\\||  )")
            .matcher(gdb.run("monitor help"))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(names)
        .contains(
            "monitor info dcache", "monitor stats", "monitor pmon", "mask-address", "timeout");
    assertThat(names).allSatisfy(name -> assertThat(manual).contains("`" + name));
  }

  @Test
  void rawRequestsAndCommandsReachTheMonitorAndDropWhatIsCached() {
    String address = gdb.run("output/x (unsigned) &ticks");
    assertThat(gdb.valueOf("ticks")).isEqualTo("0");
    assertThat(gdb.run("monitor pmon D " + address + " 0x2a")).contains(" D 0x0 0x0");
    assertThat(gdb.valueOf("ticks")).isEqualTo("42");
    gdb.run("monitor console m -w " + address + " 2b");
    assertThat(gdb.valueOf("ticks")).isEqualTo("43");
    assertThat(gdb.run("monitor console set"))
        .as("more than a page")
        .contains("brkcmd", "fpdis")
        .doesNotContain("more...", "PMON> \n");
    assertThat(gdb.run("finish")).contains("= 7554");
  }

  @Test
  void theCacheCanBeSeenAndFlushedAndTheLineIsCounted() {
    assertThat(gdb.run("monitor dcache flush", "monitor info dcache"))
        .contains("4096 lines of 64 bytes", "0 lines in use");
    gdb.run("set var *(int *) 0x80200004 = 0x01020304", "monitor dcache flush");
    long sent = count("bytes sent");
    long received = count("bytes received");
    gdb.run("x/wx 0x80200004");
    assertThat(count("bytes sent") - sent).isGreaterThan(ACKNOWLEDGEMENT_BYTES);
    assertThat(count("bytes received") - received).isGreaterThan(ACKNOWLEDGEMENT_BYTES);
    long hits = count("cache hits");
    sent = count("bytes sent");
    gdb.run("x/wx 0x80200004");
    assertThat(count("cache hits")).isEqualTo(hits + 1);
    assertThat(count("bytes sent") - sent)
        .as("nothing, or the acknowledgement that the bridge holds back until it is idle")
        .isIn(0L, (long) ACKNOWLEDGEMENT_BYTES);
    String line =
        gdb.run("monitor info dcache")
            .replaceAll("(?s).*Line (\\d+): board sim, physical address 0x00200000.*", "$1");
    assertThat(gdb.run("monitor info dcache " + line))
        .contains("1 hit\n", "-- -- -- --  01 02 03 04");
  }
}
