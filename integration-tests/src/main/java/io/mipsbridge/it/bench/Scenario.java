package io.mipsbridge.it.bench;

import io.mipsbridge.it.Programs;
import io.mipsbridge.it.Unchecked;
import java.nio.file.Files;
import java.util.Locale;
import java.util.regex.Pattern;

/** The parts of {@code session.gdb}, in order, each with its budgets and its right answer. */
enum Scenario {
  LOAD(91_500, 53_000, Scenario.LOADED),
  RUN_TO_BREAKPOINT(3_000, 3_000, "Breakpoint 1, leaf \\(.*count=64\\)"),
  BACKTRACE(1_600, 1_600, "#0 +leaf .*\n(#\\d .* descend .*\n){9}#10 .* main .*\n\\z"),
  INFO_REGISTERS(2_800, 2_800, "(?s) pc\\b.*80100\\p{XDigit}{3}"),
  READ_4K(10_800, 10_800, "\\A\\z"),
  NEXT_OVER_LOOP(3_000, 3_000, "= 7554\n"),
  NEXT_8_LINES(8_000, 8_000, 4_200, "alarm_level = x \\+ y;\n\\z"),
  SOFTWARE_WATCH(2_550, 2_550, 2_000, "Old value = 0\nNew value = 42\n"),
  STEPI_20(6_500, 6_500, 5_000, "0x\\w+\t38\t\\{\n\\z"),
  CONDITIONAL_BREAKPOINT(80_000, 80_000, 35_000, "(?s)tick \\(n=99\\).*= 4851\n"),
  COMPARE_SECTIONS(166_000, 3_000, "\\ASection .*: matched.\n\\z"),
  RELOAD_AFTER_EDIT(91_500, 4_500, Scenario.LOADED);

  /** The last line of a load: today's gdb's, or the old client's. */
  private static final String LOADED = "Start address 0x\\w*80100000|\\.data\t: .*\n\\z";

  private final int budget;
  private final int budgetWithScratch;
  private final int budgetCachingCode;
  private final String answer;

  Scenario(int budget, int budgetWithScratch, String answer) {
    this(budget, budgetWithScratch, budget, answer);
  }

  Scenario(int budget, int budgetWithScratch, int budgetCachingCode, String answer) {
    this.budgetCachingCode = budgetCachingCode;
    this.budget = budget;
    this.budgetWithScratch = budgetWithScratch;
    this.answer = answer;
  }

  /** Bytes on the line, both ways added, on a board with Algorithmics PMON. */
  int budget(Column column) {
    return switch (column) {
      case PLAIN -> budget;
      case SCRATCH -> budgetWithScratch;
      case CACHE_CODE -> budgetCachingCode;
    };
  }

  /** Found in what gdb prints. */
  Pattern answer() {
    return Pattern.compile(answer);
  }

  String[] commands() {
    String[] commands =
        Unchecked.get(() -> Files.readAllLines(Programs.workloadFile("session.gdb"))).stream()
            .dropWhile(line -> !line.equals("# scenario: " + this))
            .skip(1)
            .takeWhile(line -> !line.startsWith("#"))
            .toArray(String[]::new);
    if (commands.length == 0) {
      throw new IllegalStateException("session.gdb has no scenario " + this);
    }
    return commands;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
