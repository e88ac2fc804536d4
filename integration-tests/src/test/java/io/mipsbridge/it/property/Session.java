package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;

/** A random debugging session. The program's rounds are counted, so every command ends. */
final class Session {
  private static final int ADDIU_V0_ZERO = 0x24020000;

  private final Dialogue gdb;
  private final int port;
  private final Truth truth;
  private final RandomProgram program;
  private final Setup setup;
  private final Dice dice;
  private final Looks looks;
  private final Breakpoints breakpoints;
  private final Moves moves;
  // The program's exit code is made of these two, which gdb sets.
  private int knob;
  private int answer;

  Session(Dialogue gdb, int port, Truth truth, RandomProgram program, Setup setup, Dice dice) {
    this.gdb = gdb;
    this.port = port;
    this.truth = truth;
    this.program = program;
    this.setup = setup;
    this.dice = dice;
    looks = new Looks(gdb, truth, setup, dice);
    breakpoints = new Breakpoints(gdb, truth, program, setup, dice);
    moves = new Moves(gdb, truth, looks, breakpoints, setup);
  }

  /** Returns how many values were compared. */
  long play(int actions) {
    gdb.connect(port);
    load();
    for (int i = 0; i < actions; i++) {
      try {
        act();
        look();
      } catch (Dialogue.ProgramEnded end) {
        checkExit(end);
        gdb.connect(port);
        load();
      }
    }
    breakpoints.deleteAll();
    try {
      gdb.run("continue");
    } catch (Dialogue.ProgramEnded end) {
      checkExit(end);
      return looks.comparisons();
    }
    throw new AssertionError("the program did not end");
  }

  private void checkExit(Dialogue.ProgramEnded end) {
    assertThat(truth.variable("failed_line")).as("the line of a failed self-check").isZero();
    assertThat(end.code()).as("the exit code").isEqualTo(2 + knob + answer);
  }

  private void look() {
    truth.assertCodeAndVectorsAreIntact(true);
    looks.takeSome();
    truth.assertCodeAndVectorsAreIntact(true);
  }

  private void act() {
    int choice = dice.below(40);
    switch (choice) {
      case 0, 1, 2, 3, 4 -> repeat(8, moves::stepi);
      case 5, 6, 7, 8, 9 -> repeat(4, () -> moves.inTask("next"));
      case 10, 11, 12 -> repeat(4, () -> moves.inTask("step"));
      case 13 -> repeat(4, () -> moves.inTask("nexti"));
      case 14, 15, 16, 17 -> breakpoints.addOne();
      case 18, 19 -> breakpoints.deleteOne();
      case 20, 21, 22, 23, 24 -> {
        breakpoints.requireOne();
        moves.freely("continue");
      }
      case 25 -> reconnect();
      case 26 -> {
        if (dice.oneIn(2) && setup.showsStatus()) {
          load();
        } else {
          looks.compareSections();
        }
      }
      default -> {
        if (truth.isRunning()) {
          actOnTasks();
        } else {
          moves.inTask("next");
        }
      }
    }
  }

  private void actOnTasks() {
    switch (dice.below(12)) {
      case 0, 1 -> moves.inTask(isInSharedFunction() ? "finish" : "next");
      // In a task's own loop, until would step through all the rounds that are left.
      case 2 -> moves.inTask(isInSharedFunction() ? "until" : "next");
      case 3 ->
          moves.freely(
              "%s %s:%d"
                  .formatted(
                      isInSharedFunction() ? "until" : "advance",
                      RandomProgram.FILE,
                      dice.pick(program.sharedLines())));
      case 4 -> moves.watch();
      case 5, 6 -> {
        int function = dice.below(RandomProgram.FUNCTIONS);
        int argument = dice.word();
        moves.call(function, argument, program.result(function, argument));
      }
      case 7, 8 -> visitOverlay();
      default -> set();
    }
  }

  private boolean isInSharedFunction() {
    return gdb.run("info symbol $pc").matches("(?s)(f\\d|await_tick|overlay|patched|answer) .*");
  }

  private void repeat(int most, Runnable move) {
    for (int left = dice.below(most); left > 0; left--) {
      move.run();
      look();
    }
    move.run();
  }

  // The breakpoint is set after the copy and met before the next, which would overwrite it.
  private void visitOverlay() {
    moves.runTo("overlay_ready");
    looks.changingCode();
    int address = truth.address("overlay") + 4 * dice.below(RandomProgram.OVERLAY_STRAIGHT_WORDS);
    moves.runTo("*0x%x".formatted(address));
    looks.compare("the pc in an overlay", truth.pc(), address);
    repeat(8, moves::stepi);
    looks.changingCode();
  }

  private void set() {
    int value = dice.below(100);
    switch (dice.below(4)) {
      case 0 -> {
        gdb.run("set var knob = " + value);
        knob = value;
        looks.compare("a variable that it set", value, truth.variable("knob"));
        looks.global("knob");
      }
      case 1 -> {
        gdb.run("set var *(unsigned *) answer = " + (ADDIU_V0_ZERO | value));
        answer = value;
        truth.gdbHasPatched(truth.address("answer"), ADDIU_V0_ZERO | value);
        looks.examine(truth.address("answer"), 1, 4);
      }
      case 2 -> setCounterOnStack(value);
      default -> setRegisterAndBack(value);
    }
  }

  private void setCounterOnStack(int value) {
    int counter = truth.variable("beats");
    if (counter != 0) {
      gdb.run("set var *beats[0] = " + (value + 1));
      looks.compare("a local that it set", value + 1, truth.word(counter));
    }
  }

  private void setRegisterAndBack(int value) {
    String name = dice.pick(List.of("v0", "a0", "a2", "t3", "s0", "hi", "lo"));
    long old = truth.register(name);
    gdb.run("set var $%s = %d".formatted(name, value));
    looks.compare("a register that it set", value, truth.register(name));
    looks.register(name);
    gdb.run("set var $%s = %d".formatted(name, old));
    looks.compare("a register that it set back", old, truth.register(name));
  }

  private void reconnect() {
    // The bridge leaves the monitor at its prompt, where this one has erased the vectors.
    if (setup.leavingResetsVectors()) {
      return;
    }
    Map<String, Long> registers = truth.registers();
    int[] data = truth.data();
    if (dice.oneIn(3)) {
      gdb.run("disconnect");
    } else {
      gdb.run("detach");
      truth.assertCodeAndVectorsAreIntact(false);
      assertThat(truth.register("sr")).as("Status after detach").isEqualTo(registers.get("sr"));
    }
    gdb.connect(port);
    truth.assertCodeAndVectorsAreIntact(false);
    assertThat(truth.registers()).as("the registers after reconnecting").isEqualTo(registers);
    assertThat(truth.data()).as("the data after reconnecting").isEqualTo(data);
  }

  private void load() {
    breakpoints.deleteAll();
    gdb.expect("load", "Transfer rate");
    truth.gdbHasLoaded();
    knob = 1;
    answer = 0;
    moves.runTo(dice.pick(List.of("board_init", "board_init", "take_exceptions", "task")));
    look();
  }
}
