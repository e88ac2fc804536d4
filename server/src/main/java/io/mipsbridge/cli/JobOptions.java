package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Values;
import io.mipsbridge.run.Booking;
import io.mipsbridge.run.CaseFormat;
import io.mipsbridge.run.Criteria;
import io.mipsbridge.run.Input;
import io.mipsbridge.run.Plan;
import io.mipsbridge.run.Program;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how {@code run} gets a board and judges a program. */
final class JobOptions {
  private static final Duration SHORTEST_IDLE = Duration.ofSeconds(1);

  @Option(
      names = "--tag",
      paramLabel = "TAG",
      split = ",",
      description = "Only a board with this tag or name (repeatable; all must hold).")
  private List<String> tags = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long each program may run, once loaded (default ${DEFAULT-VALUE}).")
  private String timeout = "60s";

  @Option(
      names = "--expect",
      paramLabel = "REGEX",
      description = "Pass, and stop the program, once a line matches (repeatable; all must match).")
  private List<String> expected = new ArrayList<>();

  @Option(
      names = "--fail-on",
      paramLabel = "REGEX",
      description = "Fail, and stop the program, once a line matches (repeatable).")
  private List<String> forbidden = new ArrayList<>();

  @Option(
      names = "--cases",
      paramLabel = "auto|tap|unity|gtest|ztest|none",
      description = "The test output to read; naming one requires it (default ${DEFAULT-VALUE}).")
  private String cases = "auto";

  @Option(
      names = "--input",
      paramLabel = "FILE|-",
      description = "Type this file, or standard input, to each program.")
  private @Nullable Path input;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The most programs at once (default: as many as there are boards).")
  private @Nullable String jobs;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long to queue behind other people for a board (default ${DEFAULT-VALUE}).")
  private String wait = "10m";

  @Option(
      names = "--idle",
      paramLabel = "TIME",
      description =
          "The lab takes its board back if this process is silent for so long (default ${DEFAULT-VALUE}).")
  private String idle = "30s";

  @Option(
      names = "--bench-timeout",
      paramLabel = "TIME",
      description =
          "How long a reset, an attach or a load may show no progress (default ${DEFAULT-VALUE}).")
  private String stall = "24s";

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "How the lab names this job to others (default: the user's name).")
  private String who = System.getProperty("user.name", "run");

  Plan plan(List<Program> programs, List<String> arguments) {
    Criteria criteria =
        new Criteria(
            Main.parse("--timeout", timeout, Values::positiveTime),
            patterns("--expect", expected),
            patterns("--fail-on", forbidden),
            Main.parse(
                "--cases",
                cases,
                text -> Values.choice(text, List.of(CaseFormat.values()), Enum::name)));
    Booking booking =
        new Booking(
            who,
            tags,
            Main.parse("--wait", wait, Values::time),
            Main.parse("--idle", idle, JobOptions::idleTime),
            Main.parse("--bench-timeout", stall, Values::positiveTime));
    return new Plan(
        programs,
        arguments,
        criteria,
        booking,
        jobs == null
            ? OptionalInt.empty()
            : OptionalInt.of(Main.parse("--jobs", jobs, text -> Values.integer(text, 1, 200))),
        Optional.ofNullable(input)
            .map(
                file -> file.toString().equals("-") ? Input.following(System.in) : Input.of(file)));
  }

  private static Duration idleTime(String text) {
    Duration time = Values.time(text);
    if (time.compareTo(SHORTEST_IDLE) < 0) {
      throw new ConfigException("expected a time of at least 1s");
    }
    return time;
  }

  private static List<Pattern> patterns(String option, List<String> texts) {
    return texts.stream().map(text -> Main.parse(option, text, JobOptions::pattern)).toList();
  }

  private static Pattern pattern(String text) {
    // Most likely a variable that was not set, and it would pass any program.
    if (text.isEmpty()) {
      throw new ConfigException("an empty pattern matches everything");
    }
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      throw new ConfigException("expected a regular expression (" + e.getDescription() + ")");
    }
  }
}
