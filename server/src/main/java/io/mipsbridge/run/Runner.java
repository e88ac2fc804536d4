package io.mipsbridge.run;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Runs a plan's programs side by side, and keeps the reports up to date. */
public final class Runner {
  private static final int MOST_IN_PARALLEL = 32;

  private final Plan plan;
  private final Display display;
  private final Reports reports;
  private final BooleanSupplier cancelled;
  private final long startedAt = System.nanoTime();
  private final List<Result> results = new ArrayList<>();
  private final List<Result> unserved = new ArrayList<>();
  private int boards;
  private int attemptsUnderWay;
  private int boardsGivenBack;
  private volatile boolean stalled;

  /** Writes the reports at once, so that no outdated one survives a kill. */
  public Runner(Plan plan, Display display, Reports reports, BooleanSupplier cancelled)
      throws IOException {
    this.plan = plan;
    this.display = display;
    this.reports = reports;
    this.cancelled = cancelled;
    plan.programs()
        .forEach(
            program ->
                results.add(
                    Result.notRun(
                        program,
                        Verdict.cancelled("the run ended before this program's verdict"))));
    reports.update(summary());
  }

  /** Returns the exit code. */
  public int run(BridgeAddress bridge) {
    ExecutorService workers = Executors.newFixedThreadPool(parallel(bridge));
    CompletableFuture.allOf(
            IntStream.range(0, plan.programs().size())
                .mapToObj(index -> CompletableFuture.runAsync(() -> runOne(bridge, index), workers))
                .toArray(CompletableFuture<?>[]::new))
        .join();
    workers.shutdown();
    return conclude();
  }

  /** Returns the exit code of a run that could not begin. */
  public int giveUp(String why) {
    plan.programs()
        .forEach(
            program ->
                record(
                    plan.programs().indexOf(program), Result.notRun(program, Verdict.bench(why))));
    return conclude();
  }

  /** Whether a board was given up while its bridge was still waiting for it. */
  public boolean leftABoardStalled() {
    return stalled;
  }

  private int conclude() {
    Summary summary = summary();
    display.conclude(summary);
    try {
      reports.finish(summary, display);
      return summary.exitCode();
    } catch (IOException e) {
      display.say(String.valueOf(e.getMessage()));
      return summary.exitCode() == 0 ? ExitCodes.BENCH_ERROR : summary.exitCode();
    }
  }

  // More would only take places in the line from other people's jobs.
  private int parallel(BridgeAddress bridge) {
    if (plan.programs().size() == 1) {
      return 1;
    }
    try (JobClient client =
        new JobClient(bridge, plan.booking(), cancelled, new JobClient.Listener() {})) {
      client.greet();
      boards = client.countBoards();
      return plan.parallel().orElse(Math.max(1, Math.min(MOST_IN_PARALLEL, boards)));
    } catch (Abort e) {
      plan.programs().forEach(program -> unserved.add(Result.notRun(program, e.verdict())));
      return 1;
    }
  }

  private void runOne(BridgeAddress bridge, int index) {
    Program program = plan.programs().get(index);
    if (!cancelled.getAsBoolean()) {
      record(index, knownFate(program).orElseGet(() -> attempt(bridge, program)));
    }
  }

  // Or a dead line would cost its time-outs once for each program.
  private synchronized Optional<Result> knownFate(Program program) {
    return unserved.stream()
        .filter(other -> other.program().suitsSameBoardsAs(program))
        .findFirst()
        .map(other -> Result.notRun(program, other.verdict()));
  }

  private Result attempt(BridgeAddress bridge, Program program) {
    while (true) {
      int givenBackBefore = begin();
      Attempt attempt = new Attempt(plan, program, display.laneOf(program));
      Result result;
      try {
        result = attempt.run(bridge, cancelled);
      } catch (RuntimeException | StackOverflowError e) {
        // The second is how Java's regular expressions fail on a long line.
        result = Result.notRun(program, Verdict.bench("the run could not be judged: " + e));
      }
      if (!endAndRetry(attempt, result, givenBackBefore)) {
        return result;
      }
    }
  }

  private synchronized int begin() {
    attemptsUnderWay++;
    return boardsGivenBack;
  }

  /** Waiting behind this run's own programs is no reason to fail, however short --wait is. */
  private synchronized boolean endAndRetry(Attempt attempt, Result result, int givenBackBefore) {
    attemptsUnderWay--;
    boardsGivenBack +=
        attempt.hadBoard() && result.verdict().status() != Verdict.Status.ERROR ? 1 : 0;
    stalled |= attempt.stalled();
    if (attempt.stalled() && boards == 1 && result.verdict().kind() == Verdict.Kind.BENCH) {
      unserved.add(result);
    }
    notifyAll();
    if (!attempt.foundNoService() || result.verdict().kind() != Verdict.Kind.BENCH) {
      return false;
    }
    try {
      while (boardsGivenBack == givenBackBefore && attemptsUnderWay > 0) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    if (boardsGivenBack == givenBackBefore) {
      unserved.add(result);
    }
    return boardsGivenBack != givenBackBefore;
  }

  private synchronized void record(int index, Result result) {
    results.set(index, result);
    display.laneOf(result.program()).finished(result);
    try {
      reports.update(summary());
    } catch (IOException e) {
      display.say(String.valueOf(e.getMessage()));
    }
  }

  private synchronized Summary summary() {
    return new Summary(List.copyOf(results), Duration.ofNanos(System.nanoTime() - startedAt));
  }
}
