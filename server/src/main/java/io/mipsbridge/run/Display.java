package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.wire.Deadline;
import java.io.PrintStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a person or a CI log sees: the programs' consoles, and our own lines on standard error. */
public final class Display {
  private static final Duration BETWEEN_PLAIN_LINES = Duration.ofSeconds(5);
  private static final Duration BETWEEN_BARS = Duration.ofMillis(100);
  private static final String ERASE_LINE = "\r\033[K";
  private static final int LONGEST_HELD_LINE = 4096;
  private static final int MOST_FAILURES_NAMED = 20;

  /**
   * How the display behaves.
   *
   * @param terminal standard output is one, so a progress bar can be drawn there
   * @param raw the console's bytes pass unchanged
   * @param consoleOnError standard output is kept for a report
   */
  public record Style(boolean terminal, boolean raw, boolean consoleOnError) {}

  private final Style style;
  private final PrintStream out;
  private final PrintStream err;
  private final PrintStream consoleStream;
  private final Printer printer = new Printer();
  private final Map<Program, Lane> lanes = new LinkedHashMap<>();
  private Defuser consoleDefuser = new Defuser();
  private Deadline nextBar = Deadline.in(Duration.ZERO);
  private boolean barShown;
  private boolean lineOpen;

  public Display(List<Program> programs, Style style, PrintStream out, PrintStream err) {
    this.style = style;
    this.out = out;
    this.err = err;
    this.consoleStream = style.consoleOnError() ? err : out;
    programs.forEach(program -> lanes.put(program, new Lane(program.name())));
  }

  /** Returns when all has been written. */
  public void drain() {
    printer.drain();
  }

  Lane laneOf(Program program) {
    return requireNonNull(lanes.get(program));
  }

  synchronized void say(String text) {
    ownLine("mipsbridge: " + text);
  }

  synchronized void report(byte[] bytes) {
    printer.write(out, bytes);
  }

  synchronized void conclude(Summary summary) {
    if (lanes.size() > 1) {
      say(
          "%s in %s: %d passed, %d failed, %s"
              .formatted(
                  Text.count(lanes.size(), "program"),
                  Text.time(summary.time()),
                  summary.count(Verdict.Status.PASSED),
                  summary.count(Verdict.Status.FAILURE),
                  Text.count(summary.count(Verdict.Status.ERROR), "error")));
      summary.results().stream()
          .filter(result -> result.verdict().status() != Verdict.Status.PASSED)
          .forEach(result -> ownLine("  " + result.program().name() + ": " + verdictLine(result)));
    }
  }

  private static String verdictLine(Result result) {
    String word =
        switch (result.verdict().status()) {
          case PASSED -> "PASSED";
          case FAILURE -> "FAILED";
          case ERROR -> "ERROR";
        };
    return word
        + result.board().map(board -> " on " + board).orElse("")
        + ": "
        + result.verdict().message();
  }

  private void ownLine(String text) {
    eraseBar();
    if (lineOpen) {
      // Raw bytes stay as they are; ours then begin a line of their own in a shared log.
      print(style.raw() ? err : consoleStream, "\n");
      consoleDefuser = new Defuser();
      lineOpen = false;
    }
    print(err, new Defuser().defuse(Text.oneLine(text)) + "\n");
    drawBar();
  }

  private void drawBar() {
    Optional<Progress> all =
        lanes.values().stream().flatMap(lane -> lane.load.stream()).reduce(Progress::plus);
    if (style.terminal() && all.isPresent()) {
      print(out, ERASE_LINE + all.get().bar());
      barShown = true;
      nextBar = Deadline.in(BETWEEN_BARS);
    }
  }

  private void eraseBar() {
    if (barShown) {
      print(out, ERASE_LINE);
      barShown = false;
    }
  }

  private void print(PrintStream stream, String text) {
    printer.write(stream, text.getBytes(UTF_8));
  }

  /** One program's share of the display. */
  final class Lane {
    private final String name;
    private final StringBuilder held = new StringBuilder();
    private Optional<Progress> load = Optional.empty();
    private long phaseBegan = System.nanoTime();
    private Deadline nextPlainLine = Deadline.in(Duration.ZERO);
    private long notShown;

    private Lane(String name) {
      this.name = name;
    }

    void say(String text) {
      Display.this.say(name + ": " + text);
    }

    void progress(Progress.Phase phase, long done, long total) {
      synchronized (Display.this) {
        boolean begins =
            load.filter(before -> before.phase() == phase && before.done() <= done).isEmpty();
        if (begins) {
          endPhase();
          phaseBegan = System.nanoTime();
          nextPlainLine = Deadline.in(BETWEEN_PLAIN_LINES);
        }
        Progress now =
            new Progress(phase, done, total, Duration.ofNanos(System.nanoTime() - phaseBegan));
        load = Optional.of(now);
        if (!style.terminal() && nextPlainLine.passed()) {
          nextPlainLine = Deadline.in(BETWEEN_PLAIN_LINES);
          say(now.line());
        } else if (begins || nextBar.passed()) {
          drawBar();
        }
      }
    }

    void running() {
      synchronized (Display.this) {
        endPhase();
      }
    }

    private void endPhase() {
      Optional<Progress> last = load;
      load = Optional.empty();
      last.filter(progress -> progress.done() >= progress.total())
          .ifPresent(progress -> say(progress.outcome()));
      eraseBar();
    }

    void raw(byte[] bytes) {
      synchronized (Display.this) {
        if (style.raw() && bytes.length > 0 && hasRoomFor(bytes.length)) {
          printer.write(consoleStream, bytes);
          lineOpen = bytes[bytes.length - 1] != '\n';
        }
      }
    }

    /**
     * Takes printable text. Among several programs only whole lines are shown, each with a name.
     */
    void console(String text) {
      synchronized (Display.this) {
        if (style.raw() || text.isEmpty() || !hasRoomFor(text.length())) {
          return;
        }
        if (lanes.size() == 1) {
          show(text);
          return;
        }
        held.append(text);
        showHeld(held.length() > LONGEST_HELD_LINE ? held.length() : held.lastIndexOf("\n") + 1);
      }
    }

    private void showHeld(int end) {
      if (end > 0) {
        show(
            held.substring(0, end)
                .lines()
                .map(line -> "[" + name + "] " + line + "\n")
                .collect(Collectors.joining()));
        held.delete(0, end);
      }
    }

    private void show(String text) {
      eraseBar();
      print(consoleStream, consoleDefuser.defuse(text));
      lineOpen = !text.endsWith("\n");
      drawBar();
    }

    private boolean hasRoomFor(int size) {
      notShown += printer.keepsUp() ? 0 : size;
      return printer.keepsUp();
    }

    void finished(Result result) {
      synchronized (Display.this) {
        load = Optional.empty();
        showHeld(held.length());
        if (notShown > 0) {
          say(
              notShown
                  + " characters of the console were judged but not shown: the output was not being read");
        }
        Cases cases = result.cases();
        if (cases.total() > 0) {
          say(
              "%s: %d passed, %d failed, %d skipped"
                  .formatted(
                      Text.count(cases.total(), "case"),
                      cases.count(TestCase.Status.PASSED),
                      cases.count(TestCase.Status.FAILED),
                      cases.count(TestCase.Status.SKIPPED)));
        }
        cases.failures().stream()
            .limit(MOST_FAILURES_NAMED)
            .forEach(test -> ownLine("  failed: " + test.name() + ": " + test.message()));
        result
            .incomplete()
            .filter(problem -> !problem.equals(result.verdict().message()))
            .ifPresent(this::say);
        say(verdictLine(result));
        result.snapshot().ifPresent(snapshot -> snapshot.lines().forEach(line -> ownLine(line)));
      }
    }
  }
}
