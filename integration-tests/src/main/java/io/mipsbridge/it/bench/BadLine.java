package io.mipsbridge.it.bench;

import io.mipsbridge.it.Build;
import io.mipsbridge.it.FaultInjector;
import io.mipsbridge.it.Gdb;
import io.mipsbridge.it.Profile;
import io.mipsbridge.it.Programs;
import io.mipsbridge.it.Rig;
import io.mipsbridge.it.Traffic;
import io.mipsbridge.it.Unchecked;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A board, a bridge and a gdb that play sessions over a bad line, one seed after another. */
final class BadLine implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** What is played. */
  enum Session {
    /** Load, break, backtrace, finish, call and exit, on the benchmark's program alone. */
    SHORT,
    /** The same with the program's 64 KiB of ballast. */
    BALLAST,
    /** All of the benchmark. */
    WHOLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A session in which every answer was right. */
  record Played(Duration time, long bytes, long faults) {}

  private final Rig rig;
  private final UnaryOperator<String> edit;
  private Gdb gdb;

  BadLine(Profile profile, Column column, UnaryOperator<String> edit) {
    this.edit = edit;
    rig = new Rig(profile.board(), Rig.Link.TCP, column.keys(), List.of());
    try {
      gdb = new Gdb(Player.program());
    } catch (RuntimeException e) {
      rig.close();
      throw e;
    }
  }

  /** Throws IllegalStateException, with what gdb and the bridge said, unless all goes right. */
  Played play(Session session, long seed, int bytesPerFault) {
    FaultInjector faults = new FaultInjector(seed, bytesPerFault);
    int logged = rig.bridge().process().errors().length();
    if (session == Session.WHOLE) {
      // The benchmark's answers count breakpoints from 1.
      gdb.close();
      gdb = new Gdb(Player.program());
    }
    gdb.setPatience(PATIENCE);
    gdb.run(
        "delete",
        "set can-use-hw-watchpoints 1",
        "file " + (session == Session.SHORT ? Programs.workload(Build.O32) : Player.program()));
    long start = System.nanoTime();
    rig.tap().inject(faults);
    try {
      gdb.connect("remote 127.0.0.1:" + rig.bridge().port());
      spoilLastProgram(seed);
      if (session == Session.WHOLE) {
        playBenchmark(faults);
      } else {
        playShort(session, faults);
      }
      expect("exited with code 021", "delete", "continue");
    } catch (IllegalStateException e) {
      Traffic traffic = rig.tap().takeTraffic();
      throw new IllegalStateException(
          "%s%nThe bridge said:%n%s> %s%n< %s"
              .formatted(
                  e.getMessage(),
                  rig.bridge().process().errors().text().substring(logged),
                  lastOf(traffic.toBoard()),
                  lastOf(traffic.toHost())),
          e);
    }
    return new Played(Duration.ofNanos(System.nanoTime() - start), faults.bytes(), faults.faults());
  }

  // Otherwise a load that wrote nothing would pass.
  private void spoilLastProgram(long seed) {
    byte[] noise = new byte[1024];
    new Random(seed).nextBytes(noise);
    Unchecked.run(() -> Files.write(gdb.folder().resolve("noise.bin"), noise));
    expect(
        "\\ARestoring .*\n(Warning: the current language.*\n)?\\z",
        "restore noise.bin binary &_start");
  }

  private void playShort(Session session, FaultInjector faults) {
    for (Scenario scenario :
        List.of(Scenario.LOAD, Scenario.RUN_TO_BREAKPOINT, Scenario.BACKTRACE)) {
      expect(
          scenario.answer().pattern().replace("Breakpoint 1,", "Breakpoint \\d+,"),
          scenario.commands());
    }
    expect("Value returned is \\$\\d+ = 7554\n", "finish");
    expect("= 42\n", "print mix(3, 4)");
    expect("= 42\n", "print alarm_level");
    if (session == Session.SHORT) {
      rig.tap().mend();
      expect("Section .text, .*: matched", "compare-sections .text");
      rig.tap().inject(faults);
    }
  }

  private void playBenchmark(FaultInjector faults) {
    Unchecked.run(() -> Files.deleteIfExists(gdb.folder().resolve("second.elf")));
    Player.playUnmeasured(gdb, edit);
    rig.tap().mend();
    gdb.run("monitor dcache flush", "dump binary value again.bin frame");
    if (Unchecked.get(
            () ->
                Files.mismatch(
                    gdb.folder().resolve("frame.bin"), gdb.folder().resolve("again.bin")))
        >= 0) {
      throw new IllegalStateException("frame differs from what a clean line gives");
    }
    rig.tap().inject(faults);
  }

  private void expect(String answer, String... commands) {
    String output = gdb.run(commands);
    if (!Pattern.compile(answer).matcher(output).find()) {
      throw new IllegalStateException(
          "Expected %s from %s in:%n%s".formatted(answer, List.of(commands), output));
    }
  }

  private static String lastOf(String bytes) {
    return bytes
        .substring(Math.max(0, bytes.length() - 1000))
        .chars()
        .mapToObj(
            value ->
                value >= ' ' && value < 0x7f
                    ? Character.toString(value)
                    : "\\x%02x".formatted(value))
        .collect(Collectors.joining());
  }

  @Override
  public void close() {
    rig.tap().mend();
    gdb.close();
    rig.close();
  }
}
