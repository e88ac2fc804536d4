package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A gdb, a board and a program, brought to the stage at which something is to die. */
final class Victim implements AutoCloseable {
  static final Path PROGRAM = Programs.fromFile(Build.O32, "patient.c");

  enum Stage {
    STOPPED,
    RUNNING,
    STEPPING,
    DOWNLOADING,
    IN_HELPER
  }

  final Stage stage;
  final WiredBoard board;
  private final Profile profile;
  private final int number;
  private Gdb gdb;
  private Cable.Hold hold;
  private long breakpoint;
  private int instruction;
  private long laps;

  private Victim(Profile profile, Stage stage, int number) {
    this.profile = profile;
    this.stage = stage;
    this.number = number;
    this.board = new WiredBoard(profile);
  }

  /**
   * Every stage, twice: Algorithmics PMON on a serial device at a raised rate, and behind a
   * terminal server a monitor whose breakpoints the bridge itself writes into memory.
   */
  static List<Victim> atEveryStage() {
    List<Victim> all = new ArrayList<>();
    for (Profile profile : List.of(Profile.PMON, Profile.PMON_COGENT)) {
      for (Stage stage : Stage.values()) {
        // Under a program that has run, the helper needs a monitor that shows Status.
        if (stage != Stage.IN_HELPER || profile == Profile.PMON) {
          all.add(new Victim(profile, stage, all.size()));
        }
      }
    }
    return all;
  }

  int number() {
    return number;
  }

  String boardText() {
    return (profile == Profile.PMON
            ? board.cable().device() + ",fast-baud=115200"
            : board.cable().tcp())
        + (stage == Stage.IN_HELPER ? ",scratch=0x80e00000:0x8000" : "");
  }

  Gdb gdb() {
    return gdb;
  }

  /** Returns with gdb's command under way and, unless the program runs, its request held back. */
  void reachStage(WiredBridge bridge, String... settings) {
    gdb = bridge.connectGdb(number, PROGRAM);
    gdb.run("load");
    breakpoint = addressOf("finish");
    laps = addressOf("&laps");
    instruction = board.peek(breakpoint);
    assertThat(gdb.run("break *finish", "tbreak spin", "continue")).contains("spin ()");
    assertThat(gdb.valueOf("released")).isEqualTo("0");
    if (profile == Profile.PMON) {
      assertThat(board.baud()).isEqualTo(115200);
    } else {
      assertThat(board.peek(breakpoint)).as("gdb's removal is deferred").isNotEqualTo(instruction);
    }
    gdb.run(settings);
    switch (stage) {
      case STOPPED -> {}
      case RUNNING -> {
        gdb.start("continue");
        Eventually.holds(() -> board.peek(laps) > 0);
      }
      case STEPPING -> startAndHold("stepi 1000000", "(0 s .*){3}");
      case DOWNLOADING -> {
        byte[] noise = new byte[6000];
        new Random(1).nextBytes(noise);
        Unchecked.run(() -> Files.write(gdb.folder().resolve("noise"), noise));
        startAndHold("restore noise binary 0x80200000", "load .{2000}");
      }
      case IN_HELPER -> startAndHold("compare-sections .rodata", "load .*0 c ");
    }
  }

  private long addressOf(String symbol) {
    return Long.parseLong(gdb.valueOf("(unsigned) " + symbol));
  }

  private void startAndHold(String command, String bytes) {
    hold = board.cable().holdAt(bytes);
    gdb.start(command);
    hold.awaitReached();
  }

  void releaseLine() {
    if (hold != null) {
      hold.release();
    }
  }

  /** Waits for the end of the command that was under way. */
  void awaitCommand() {
    if (stage != Stage.STOPPED) {
      gdb.awaitPrompt();
    }
  }

  boolean boardIsTidy() {
    return board.peek(breakpoint) == instruction && board.baud() == 9600;
  }

  /** The program is where it was left, stands still, and runs to its right end. */
  void nextGdbCarriesOn(WiredBridge bridge) {
    int before = board.peek(laps);
    try (Gdb next = bridge.connectGdb(number, PROGRAM)) {
      assertThat(next.run("backtrace")).containsPattern("\\A#0 .*spin .*\n#1 .* main .*\n\\z");
      assertThat(next.valueOf("(int) laps")).isEqualTo(Integer.toString(before));

      assertThat(next.run("set var released = 1", "continue")).contains("exited with code 07");
    }
  }

  /** As {@link #nextGdbCarriesOn}, for a board that has lost its registers. */
  void nextGdbStartsAfresh(WiredBridge bridge) {
    try (Gdb next = bridge.connectGdb(number, PROGRAM)) {
      assertThat(next.run("load", "set var released = 1", "continue"))
          .contains("exited with code 07");
    }
  }

  @Override
  public void close() {
    releaseLine();
    if (gdb != null) {
      gdb.close();
    }
  }

  @Override
  public String toString() {
    return "b" + number + ", " + profile + ", " + stage;
  }
}
