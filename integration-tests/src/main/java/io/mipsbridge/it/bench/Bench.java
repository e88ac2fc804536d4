package io.mipsbridge.it.bench;

import io.mipsbridge.it.Profile;
import io.mipsbridge.it.Project;
import io.mipsbridge.it.Unchecked;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of {@code bin/bench}. */
@Command(
    name = "bin/bench",
    sortOptions = false,
    description = {
      "Plays integration-tests/workload/session.gdb with stock gdb on a simulated board, checks the"
          + " answers, and prints what each scenario costs on the serial line.",
      "Exits with 1 if a budget is missed or an answer is wrong."
    })
public final class Bench implements Callable<Integer> {
  private static final List<Integer> BAUDS = List.of(115_200, 9_600);

  @Option(names = "--quick", description = "Count bytes only, on an unpaced line.")
  boolean quick;

  @Option(
      names = "--figures",
      description = "With --quick, measure the bridge's own time and memory too.")
  boolean figures;

  @Option(
      names = "--monitor",
      paramLabel = "PROFILE",
      description =
          "${COMPLETION-CANDIDATES}. The default is pmon; on the others, a scenario's budget is its"
              + " cost with optimize=off.")
  Profile profile = Profile.PMON;

  @Option(
      names = "--legacy-gdb",
      paramLabel = "PATH",
      description = "Also measure this GDB's own monitor client (7.11 or older).")
  Optional<Path> legacyGdb = Optional.empty();

  @Option(
      names = "--paced-baseline",
      description = "Time optimize=off and the old client too. That takes about an hour.")
  boolean pacedBaseline;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "Trace the unpaced pass into FILE, and the others into FILE.scratch and FILE.cache-code.")
  Optional<Path> trace = Optional.empty();

  @Option(
      names = "--write-docs",
      description = "Rewrite the tables in docs/performance.md and draw docs/benchmark.svg.")
  boolean writeDocs;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench())
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command.getErr().println("bench: " + failure.getMessage());
                  return 1;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() {
    Page page = new Page(Project.file("docs/performance.md"));
    checkOptions(page);
    if (!quick) {
      System.err.println("bench: timing at 9600 baud takes minutes; --quick counts bytes only");
    }
    List<Integer> bauds = quick ? List.of() : BAUDS;
    Results results =
        new Plan(
                new Player(profile, UnaryOperator.identity()),
                FreshBoard::inItsOwnProcess,
                bauds,
                pacedBaseline ? bauds : List.of(),
                legacyGdb,
                trace)
            .run();
    String report = Report.of(results);
    System.out.print(report);
    if (figures || (!quick && profile == Profile.PMON)) {
      String measured = "\n" + Figures.measure(results);
      System.out.print(measured);
      report += measured;
    }
    if (writeDocs) {
      page.replacePart(report);
      Unchecked.run(() -> Files.writeString(Project.file("docs/benchmark.svg"), Chart.of(results)));
    }
    List<String> failures = new ArrayList<>(results.differencesFromBaseline());
    failures.addAll(results.missedBudgets());
    failures.forEach(failure -> System.err.println("bench: " + failure));
    return failures.isEmpty() ? 0 : 1;
  }

  /** Before the minutes of measuring, not after. */
  private void checkOptions(Page page) {
    if (quick && pacedBaseline) {
      throw new IllegalArgumentException("--quick paces nothing, so it excludes --paced-baseline");
    }
    if (profile != Profile.PMON && (figures || writeDocs)) {
      throw new IllegalArgumentException("--figures and --write-docs are for --monitor pmon");
    }
    if (legacyGdb.isPresent() && !Files.isExecutable(legacyGdb.get())) {
      throw new IllegalArgumentException("--legacy-gdb: cannot run " + legacyGdb.get());
    }
    if (writeDocs) {
      page.check();
    }
  }
}
