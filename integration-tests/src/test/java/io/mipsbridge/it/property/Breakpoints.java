package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The session's breakpoints. All are in code that runs in every round, with conditions that soon
 * hold, so no run is long. None is in the handler or in code that the program writes.
 */
final class Breakpoints {
  private static final Pattern HIT =
      Pattern.compile("(?m)^(?:Temporary b|B)reakpoint (\\d+)[.\\d]*, ");
  private static final int MOST = 4;
  private static final int NO_FUNCTION = -1;

  /** {@code function} is the one whose every call must stop here, if there is one. */
  private record Breakpoint(boolean temporary, BooleanSupplier condition, int function) {}

  private final Dialogue gdb;
  private final Truth truth;
  private final RandomProgram program;
  private final Setup setup;
  private final Dice dice;
  private final Map<Integer, Breakpoint> set = new TreeMap<>();

  Breakpoints(Dialogue gdb, Truth truth, RandomProgram program, Setup setup, Dice dice) {
    this.gdb = gdb;
    this.truth = truth;
    this.program = program;
    this.setup = setup;
    this.dice = dice;
  }

  void addOne() {
    if (set.size() == MOST) {
      deleteOne();
    }
    int function = dice.below(RandomProgram.FUNCTIONS);
    String line = RandomProgram.FILE + ":" + dice.pick(program.sharedLines());
    int task = dice.below(setup.tasks());
    int due = (truth.isRunning() ? truth.variable("ticks") : 0) + dice.between(2, 12);
    BooleanSupplier isDue = () -> truth.variable("ticks") >= due;
    switch (dice.below(7)) {
      case 0 -> add(dice.pick(List.of("f", "*f")) + function, () -> true, function);
      case 1 -> add(line + " if current == " + task, () -> truth.task() == task, NO_FUNCTION);
      case 2 -> add(line + " if ticks >= " + due, isDue, NO_FUNCTION);
      case 3 ->
          add(
              "*f%d if $a0 == %d && ticks >= %d".formatted(function, task, due),
              () -> truth.task() == task && isDue.getAsBoolean(),
              NO_FUNCTION);
      case 4 ->
          add(
              dice.pick(List.of("*answer", "change_code", "run_overlay", "work")),
              () -> true,
              NO_FUNCTION);
      default -> add(line, () -> true, NO_FUNCTION);
    }
  }

  /** Makes sure that a {@code continue} has somewhere to stop. */
  void requireOne() {
    if (set.isEmpty()) {
      addOne();
    }
  }

  void deleteOne() {
    if (!set.isEmpty()) {
      int number = dice.pick(new ArrayList<>(set.keySet()));
      gdb.run("delete " + number);
      set.remove(number);
    }
  }

  void deleteAll() {
    gdb.run("delete");
    set.clear();
  }

  private void add(String place, BooleanSupplier condition, int function) {
    boolean temporary = dice.oneIn(2);
    String number =
        gdb.expect((temporary ? "tbreak " : "break ") + place, "reakpoint (\\d+) at").group(1);
    set.put(Integer.parseInt(number), new Breakpoint(temporary, condition, function));
  }

  /** Whether this output reports a breakpoint, whose condition must then hold. */
  boolean noteHit(String output) {
    Matcher hit = HIT.matcher(output);
    if (!hit.find()) {
      return false;
    }
    Breakpoint breakpoint = set.get(Integer.parseInt(hit.group(1)));
    if (breakpoint != null) {
      assertThat(breakpoint.condition().getAsBoolean())
          .as("the condition of " + hit.group())
          .isTrue();
    }
    // gdb names one breakpoint, but deletes every temporary one that counted at that address.
    if (set.values().stream().anyMatch(Breakpoint::temporary)) {
      String listed = gdb.run("info breakpoints");
      set.keySet().removeIf(number -> !listed.contains("\n" + number + " "));
    }
    return true;
  }

  List<Integer> addresses() {
    return Pattern.compile(" y +0x(\\p{XDigit}+)")
        .matcher(gdb.run("info breakpoints"))
        .results()
        .map(row -> (int) Dialogue.hex(row.group(1)))
        .toList();
  }

  /** The counters of calls, one for each task, that cannot pass a breakpoint unseen. */
  List<Integer> guardedCounters() {
    return set.values().stream()
        .filter(breakpoint -> breakpoint.function() != NO_FUNCTION)
        .map(breakpoint -> truth.address("entries") + 12 * breakpoint.function())
        .flatMap(first -> Stream.of(first, first + 4))
        .toList();
  }
}
