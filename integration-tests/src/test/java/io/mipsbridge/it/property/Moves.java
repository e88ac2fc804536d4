package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Commands that run the program, each with what must hold when it stops. */
final class Moves {
  private static final String LEFT_ITS_TASK = "ended in another task";
  private static final int COP0 = 0x10;
  private static final int LL = 0x30;
  private static final int SYSCALL = 0x0c;
  private static final int ROM = 0xbfc;

  private final Dialogue gdb;
  private final Truth truth;
  private final Looks looks;
  private final Breakpoints breakpoints;
  private final Setup setup;

  Moves(Dialogue gdb, Truth truth, Looks looks, Breakpoints breakpoints, Setup setup) {
    this.gdb = gdb;
    this.truth = truth;
    this.looks = looks;
    this.breakpoints = breakpoints;
    this.setup = setup;
  }

  void stepi() {
    int pc = truth.pc();
    boolean known = truth.knows(pc);
    int word = truth.programsWord(pc);
    boolean maskable = known && !needsInterrupts(word);
    long interrupts = truth.interrupts();
    long status = truth.register("sr");
    boolean running = truth.isRunning();
    int task = truth.task();

    String output = gdb.run("stepi");

    boolean hit = breakpoints.noteHit(output);
    boolean masked = maskable && setup.showsStatus();
    if (masked) {
      assertThat(truth.interrupts() - interrupts).as("interrupts taken in a stepi").isZero();
      assertThat(truth.register("sr")).as("Status after a stepi").isEqualTo(status);
    }
    if (masked || !(hit || saysItLeftItsTask(output))) {
      if (running) {
        assertThat(truth.task()).as("the task after a stepi").isEqualTo(task);
      }
      if (known && !isBranch(word) && word >>> 26 != LL) {
        looks.compare("the pc after a stepi", truth.pc(), pc + 4);
      }
    }
  }

  private boolean needsInterrupts(int word) {
    return concernsStatus(word)
        || (isIndirect(word)
            && (int) truth.register(Truth.GENERAL_REGISTERS.get((word >> 21) & 31)) >>> 20 == ROM);
  }

  private static boolean concernsStatus(int word) {
    return word >>> 26 == COP0 || word == SYSCALL;
  }

  private static boolean isIndirect(int word) {
    return (word & 0xfc00003e) == 0x08;
  }

  private static boolean isBranch(int word) {
    int opcode = word >>> 26;
    return isIndirect(word) || (opcode >= 1 && opcode <= 7) || opcode >> 2 == 5;
  }

  private boolean saysItLeftItsTask(String output) {
    return !setup.showsStatus() && output.contains(LEFT_ITS_TASK);
  }

  /** A command that ends in the task where it began, unless another task meets a breakpoint. */
  void inTask(String command) {
    boolean running = truth.isRunning();
    int task = truth.task();
    String output = gdb.run(command);
    if (!breakpoints.noteHit(output) && !saysItLeftItsTask(output) && running) {
      assertThat(truth.task()).as("the task after " + command).isEqualTo(task);
    }
    Matcher returned = Pattern.compile("Value returned is \\$\\d+ = (\\d+)").matcher(output);
    if (returned.find()) {
      looks.compare(
          "the result", Long.parseLong(returned.group(1)), truth.register("v0") & 0xffff_ffffL);
    }
  }

  /** A command that lets the program run freely, and so may end in either task. */
  void freely(String command) {
    List<Integer> counters =
        truth.isRunning() && leavesBreakpointsMasked() ? breakpoints.guardedCounters() : List.of();
    List<Integer> before = counters.stream().map(truth::word).toList();
    breakpoints.noteHit(gdb.run(command));
    for (int i = 0; i < counters.size(); i++) {
      assertThat(truth.word(counters.get(i)) - before.get(i))
          .as("calls of a function that has a breakpoint")
          .isLessThanOrEqualTo(1);
    }
  }

  // A step that lets interrupts in meets no breakpoint in the other task.
  private boolean leavesBreakpointsMasked() {
    return setup.showsStatus()
        && breakpoints.addresses().stream()
            .map(truth::fileWord)
            .noneMatch(word -> concernsStatus(word) || isIndirect(word));
  }

  /** Runs to there, past all other breakpoints. */
  void runTo(String place) {
    gdb.run("disable");
    gdb.run("tbreak " + place);
    gdb.expect("continue", "Temporary breakpoint");
    gdb.run("enable");
  }

  /** Every function writes this variable, so even a watch by steps soon ends. */
  void watch() {
    String number = gdb.expect("watch last", "atchpoint (\\d+):").group(1);
    String output = gdb.run("continue");
    Matcher changed = Pattern.compile("New value = (\\d+)").matcher(output);
    boolean hit = breakpoints.noteHit(output);
    if (changed.find()) {
      looks.compare("the new value", Long.parseLong(changed.group(1)), truth.variable("last"));
    } else {
      assertThat(hit).as("stopped by the watchpoint or a breakpoint").isTrue();
    }
    gdb.run("delete " + number);
  }

  /** Breakpoints are off meanwhile, since gdb gives up a call that meets one. */
  void call(int function, int argument, int expected) {
    Map<String, Long> registers = truth.registers();
    int task = truth.task();
    gdb.run("disable");
    String shown =
        gdb.expect("print/x f%d(2, 0x%x)".formatted(function, argument), "= (0x\\w+)").group(1);
    gdb.run("enable");
    looks.compare("a call's result", Dialogue.hex(shown), Integer.toUnsignedLong(expected));
    assertThat(truth.task()).as("the task after a call").isEqualTo(task);
    assertThat(truth.registers()).as("the registers after a call").isEqualTo(registers);
  }
}
