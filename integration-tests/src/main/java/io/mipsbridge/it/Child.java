package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process whose output is kept. It ends on {@link #close()}, or with this JVM at the latest. */
public final class Child implements AutoCloseable {
  /** How long any wait lasts unless told otherwise. Only a failing test ever waits it out. */
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final long GRACE_SECONDS = 20;

  /** How a process ended. */
  public record Exit(int status, String output, String errors) {}

  private final String name;
  private final Process process;
  private final Transcript output;
  private final Transcript errors;
  private final Thread lastResort;

  public Child(ProcessBuilder command) {
    name = String.join(" ", command.command());
    process = Unchecked.get(command::start);
    output = new Transcript("The output of " + name, process.getInputStream());
    errors = new Transcript("The standard error of " + name, process.getErrorStream());
    lastResort = new Thread(() -> family().forEach(ProcessHandle::destroyForcibly));
    Runtime.getRuntime().addShutdownHook(lastResort);
  }

  /** Runs a command with no input to its end, whatever its status. */
  public static Exit run(ProcessBuilder command) {
    try (Child child = new Child(command)) {
      Unchecked.run(() -> child.process.getOutputStream().close());
      return child.awaitExit();
    }
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String outputOf(ProcessBuilder command) {
    Exit exit = run(command);
    if (exit.status() != 0) {
      throw new IllegalStateException(String.join(" ", command.command()) + " failed: " + exit);
    }
    return exit.output();
  }

  public Transcript output() {
    return output;
  }

  public Transcript errors() {
    return errors;
  }

  public void type(String text) {
    Unchecked.run(
        () -> {
          process.getOutputStream().write(text.getBytes(ISO_8859_1));
          process.getOutputStream().flush();
        });
  }

  /** Sends a real signal, named as {@code kill} names it: INT, TERM, KILL. */
  public void signal(String signal) {
    outputOf(new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()));
  }

  /** The process, and those below it that are running now. */
  public List<ProcessHandle> family() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }

  /** The most memory that it has had resident, in bytes. Linux only. */
  public long peakResidentBytes() {
    String status =
        Unchecked.get(() -> Files.readString(Path.of("/proc/" + process.pid(), "status")));
    MatchResult peak =
        Pattern.compile("VmHWM:\\s*(\\d+) kB").matcher(status).results().findFirst().orElseThrow();
    return Long.parseLong(peak.group(1)) * 1024;
  }

  public Exit awaitExit() {
    if (!endsWithin(PATIENCE.toSeconds())) {
      throw new IllegalStateException(
          name + " has not ended. It wrote:\n" + output.text() + errors.text());
    }
    return new Exit(process.exitValue(), output.awaitEnd(), errors.awaitEnd());
  }

  /** Waits for the line that says it is ready; if that never comes, ends it and says why. */
  MatchResult awaitStart(Transcript stream, String regex) {
    try {
      return stream.await(Pattern.compile(regex), 0, PATIENCE);
    } catch (IllegalStateException e) {
      close();
      throw new IllegalStateException(name + " did not start:\n" + errors.awaitEnd(), e);
    }
  }

  int awaitListening() {
    return Integer.parseInt(awaitStart(output, "(?m)^Listening on port (\\d+)\\R").group(1));
  }

  /** Sends SIGTERM and waits, then kills whatever is left of the family. */
  @Override
  public void close() {
    List<ProcessHandle> family = family();
    // Process.destroy() would also close the streams, and lose the last words.
    process.toHandle().destroy();
    try {
      endsWithin(GRACE_SECONDS);
    } finally {
      family.forEach(ProcessHandle::destroyForcibly);
      Runtime.getRuntime().removeShutdownHook(lastResort);
    }
  }

  private boolean endsWithin(long seconds) {
    return Unchecked.get(() -> process.waitFor(seconds, TimeUnit.SECONDS));
  }
}
