package io.mipsbridge.it;

import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A real gdb that runs nothing natively and otherwise has its defaults, given one command at a
 * time.
 *
 * <p>Output is standard output and standard error together, so a command that fails returns its
 * message. gdb answers its own questions, because its input is not a terminal.
 */
public final class Gdb implements AutoCloseable {
  private static final String PROMPT = "<gdb is ready>";
  private static final Pattern PROMPT_PATTERN = Pattern.compile(PROMPT, Pattern.LITERAL);

  private final TemporaryFolder folder = TemporaryFolder.create();
  private final Child process;
  private Duration patience = Child.PATIENCE;
  private int commandStart;

  /** Starts {@code gdb-multiarch} on a program. */
  public Gdb(Path program) {
    this("gdb-multiarch", program);
  }

  public Gdb(String executable, Path program) {
    String file = program.toAbsolutePath().toString();
    ProcessBuilder command =
        new ProcessBuilder(executable, "-nx", "-q", "-ex", "set prompt " + PROMPT, file)
            .directory(folder.path().toFile())
            .redirectErrorStream(true);
    command.environment().remove("DEBUGINFOD_URLS");
    command.environment().put("LC_ALL", "C");
    process = new Child(command);
    process.awaitStart(process.output(), PROMPT);
    run("set width 0", "set height 0", "set auto-connect-native-target off");
  }

  /** A gdb connected to a bridge. A failure to connect quotes the bridge's log. */
  static Gdb connectedTo(int port, Path program, Transcript log) {
    Gdb gdb = new Gdb(program);
    try {
      gdb.connect("remote 127.0.0.1:" + port);
      return gdb;
    } catch (IllegalStateException e) {
      gdb.close();
      throw new IllegalStateException(e.getMessage() + "\nThe bridge said:\n" + log.text(), e);
    }
  }

  /** Its working folder, which is its own and goes with it. */
  public Path folder() {
    return folder.path();
  }

  /** Changes how long a command may take before the harness gives up on it. */
  public void setPatience(Duration patience) {
    this.patience = patience;
  }

  /** Runs {@code target TARGET}, and throws unless gdb is then connected. */
  public String connect(String target) {
    // On a busy machine a new bridge can outlast gdb's repeats of its first packet.
    String output = run("with remotetimeout 60 -- target " + target);
    // Asking for a register instead would cost bytes on the line.
    if (!run("maint print target-stack").contains("remote (")) {
      throw new IllegalStateException("gdb did not connect to " + target + ":\n" + output);
    }
    return output;
  }

  /** Runs commands in turn, and returns all that they printed. */
  public String run(String... commands) {
    StringBuilder output = new StringBuilder();
    for (String command : commands) {
      start(command);
      output.append(awaitPrompt());
    }
    return output.toString();
  }

  /** What {@code output EXPRESSION} prints: the bare value, or an error message. */
  public String valueOf(String expression) {
    return run("output " + expression).strip();
  }

  /** Starts a command without waiting for it. {@link #awaitPrompt()} must follow. */
  public void start(String command) {
    commandStart = process.output().length();
    process.type(command + "\n");
  }

  /** Waits until the started command has printed this text. Throws if it ends first. */
  public void awaitText(String text) {
    Pattern textOrPrompt = Pattern.compile(Pattern.quote(text) + "|" + PROMPT);
    if (!process.output().await(textOrPrompt, commandStart, patience).group().equals(text)) {
      throw new IllegalStateException(
          "The command ended without printing \"" + text + "\":\n" + awaitPrompt());
    }
  }

  /** Waits for the started command to end, and returns all that it printed. */
  public String awaitPrompt() {
    MatchResult prompt = process.output().await(PROMPT_PATTERN, commandStart, patience);
    return transcript().substring(commandStart, prompt.start());
  }

  /** Presses Ctrl-C: a real SIGINT. */
  public void interrupt() {
    process.signal("INT");
  }

  /** All that gdb has printed since it started. */
  public String transcript() {
    return process.output().text();
  }

  public Child process() {
    return process;
  }

  /**
   * Kills gdb, so that its connection just drops. Run {@code detach} or {@code kill} first for an
   * orderly end.
   */
  @Override
  public void close() {
    process.family().forEach(ProcessHandle::destroyForcibly);
    process.close();
    folder.close();
  }
}
