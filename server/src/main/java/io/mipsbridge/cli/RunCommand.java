package io.mipsbridge.cli;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Values;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.rsp.ListenRule;
import io.mipsbridge.run.BridgeAddress;
import io.mipsbridge.run.Display;
import io.mipsbridge.run.JUnitStyle;
import io.mipsbridge.run.Plan;
import io.mipsbridge.run.Program;
import io.mipsbridge.run.Reports;
import io.mipsbridge.run.Runner;
import java.io.Console;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description =
        "Run programs on boards to a verdict, without gdb. Words after -- are the programs' arguments.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every program passed.",
      "N:The program's own code.",
      "1:A pattern or a test case failed, or the code is unknown or a multiple of 256.",
      "2:The command line or a file is wrong.",
      "124:The program timed out.",
      "125:The bench failed: no board, a dead line or a failed load.",
      "128+N:The program was stopped by signal N."
    })
final class RunCommand implements Callable<Integer> {
  private static final Duration TIME_TO_REPORT = Duration.ofSeconds(5);
  private static final Duration TIME_TO_LEAVE_A_DEAD_BOARD = Duration.ofSeconds(1);
  private static final List<String> LAB_OPTIONS =
      List.of("--board", "--config", "--trace", "--state-dir");

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "PROGRAM",
      arity = "1..*",
      description = "Several are spread over the matching boards.")
  private List<String> words = new ArrayList<>();

  @Mixin private LabOptions labOptions = new LabOptions();

  @Option(
      names = "--connect",
      paramLabel = "HOST:PORT",
      description = "Use the boards of a running `serve`.")
  private @Nullable String connect;

  @Mixin private ProgramOptions programOptions = new ProgramOptions();

  @Mixin private JobOptions jobOptions = new JobOptions();

  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--junit-style",
      paramLabel = "default|xunit",
      description = "xunit leaves out what the schema of Jenkins's xUnit plugin forbids.")
  private @Nullable String junitStyle;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      arity = "0..1",
      fallbackValue = "-",
      description =
          "Write JSON; with no FILE to standard output, and then the console goes to standard error.")
  private @Nullable Path json;

  @Option(names = "--raw", description = "Pass one program's console on byte for byte.")
  private boolean raw;

  @Override
  public Integer call() {
    quietenServer();
    Optional<BridgeAddress> remote = remote();
    Plan plan = plan();
    if (raw && plan.programs().size() > 1) {
      throw new ConfigException("--raw takes one program");
    }
    Display display;
    Runner runner;
    try {
      Reports reports =
          new Reports(Optional.ofNullable(junit), junitStyle(), Optional.ofNullable(json));
      display =
          new Display(
              plan.programs(),
              new Display.Style(isTerminal(), raw, reports.useStandardOutput()),
              System.out,
              System.err);
      runner = new Runner(plan, display, reports, RunCommand::isEnding);
    } catch (IOException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
    CompletableFuture<Runner> reported = new CompletableFuture<>();
    // A signal ends the jobs, which look at isEnding(); the process stays until they have reported.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    reported
                        .completeOnTimeout(runner, TIME_TO_REPORT.toMillis(), TimeUnit.MILLISECONDS)
                        .join(),
                "reports"));
    try {
      int code = run(runner, remote);
      display.drain();
      if (runner.leftABoardStalled()) {
        // Every other board has been tidied up; this one would hold the exit up for nothing.
        CompletableFuture.delayedExecutor(
                TIME_TO_LEAVE_A_DEAD_BOARD.toMillis(), TimeUnit.MILLISECONDS)
            .execute(() -> Runtime.getRuntime().halt(code));
      }
      return code;
    } finally {
      reported.complete(runner);
    }
  }

  private int run(Runner runner, Optional<BridgeAddress> remote) {
    try {
      return runner.run(
          remote.isPresent()
              ? remote.get()
              : new BridgeAddress.InProcess(
                  Bridge.open(labOptions, ListenRule.DEFAULT).listenInProcess()));
    } catch (IOException | MonitorException e) {
      return runner.giveUp(String.valueOf(e.getMessage()));
    }
  }

  private JUnitStyle junitStyle() {
    if (junitStyle == null) {
      return JUnitStyle.DEFAULT;
    }
    if (junit == null) {
      throw new ConfigException("--junit-style needs --junit FILE");
    }
    return Main.parse(
        "--junit-style",
        junitStyle,
        text -> Values.choice(text, List.of(JUnitStyle.values()), Enum::name));
  }

  private Optional<BridgeAddress> remote() {
    if (connect == null) {
      return Optional.empty();
    }
    for (String option : LAB_OPTIONS) {
      if (parsed().hasMatchedOption(option)) {
        throw new ConfigException(
            option
                + " cannot go with --connect: the boards are the server's. Choose one with --tag.");
      }
    }
    Values.Endpoint endpoint = Main.parse("--connect", connect, Values::endpoint);
    return Optional.of(new BridgeAddress.Remote(endpoint.host(), endpoint.port()));
  }

  private Plan plan() {
    List<String> typed = parsed().originalArgs();
    int count = words.size() - (typed.contains("--") ? typed.size() - 1 - typed.indexOf("--") : 0);
    if (count <= 0) {
      throw new ConfigException("name a program before --");
    }
    try {
      List<Program> programs = programOptions.read(words.subList(0, count));
      return jobOptions.plan(programs, words.subList(count, words.size()));
    } catch (RefusedException | InvalidPathException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
  }

  private CommandLine.ParseResult parsed() {
    return requireNonNull(spec).commandLine().getParseResult();
  }

  // The in-process server would log what the jobs say anyway. They do not hear of a failed tidy-up.
  private static void quietenServer() {
    Map.of(
            "defaultLogLevel",
            "warn",
            "log.io.mipsbridge.session",
            "error",
            "log.io.mipsbridge.session.Inferiors",
            "warn")
        .forEach(
            (key, level) ->
                System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, level));
  }

  // Asked, and not told by a hook: the server's hook may close a connection before ours has run.
  private static boolean isEnding() {
    try {
      return Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Both behaviours are handled.
  private static boolean isTerminal() {
    Console console = System.console();
    if (console == null || System.getenv("CI") != null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // From Java 22 on there may be a console that is no terminal.
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
