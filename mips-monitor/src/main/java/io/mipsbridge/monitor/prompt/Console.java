package io.mipsbridge.monitor.prompt;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Types commands at a prompt that is already showing. */
public final class Console {
  private static final String MORE = "more... ";
  private static final int MAX_OUTPUT = 1 << 20;
  private static final Duration SETTLE = Duration.ofMillis(150);
  private static final Pattern ERASED_MORE =
      Pattern.compile("more\\.\\.\\. (\\x08 \\x08|\\x08+ +\\x08+|\\r +\\r)*");

  private final Wires wires;
  private final PromptFinder finder;

  /** What a command printed; {@code complete} if the prompt came back after it. */
  public record Output(String text, boolean complete) {}

  public Console(Wires wires, PromptFinder finder) {
    this.wires = wires;
    this.finder = finder;
  }

  /** Runs a command and returns its output. If that ends badly, the prompt is found again. */
  public String run(String command) {
    type(command);
    return finish(read(wires.patience().timeout(), false));
  }

  /** As {@link #run}, for a user's command: its output may be late, or hold the prompt's text. */
  public String runUnknown(String command) {
    type(command);
    return finish(read(wires.patience().timeout(), true));
  }

  /** Reads what a command still prints, and ends at the prompt whatever happens. */
  public String finish(Duration silence) {
    return finish(read(silence, false));
  }

  private String finish(Output output) {
    if (!output.complete()) {
      recover();
    }
    return output.text();
  }

  /** Finds the prompt from an unknown state. */
  public void recover() {
    finder.reach();
  }

  /** Types a command, and enters it only once its echo shows that it arrived unharmed. */
  public void type(String command) {
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      typeWithoutEntering(command);
      wires.console().write("\r");
      if (await(text -> text.endsWith("\n"), 2)) {
        return;
      }
      recover();
    }
    throw noEcho();
  }

  public void typeWithoutEntering(String command) {
    if (!command.matches("[ -~]*")) {
      throw new RefusedException("a command is one line of printable ASCII");
    }
    Line line = wires.console();
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      line.write(command);
      if (await(text -> text.endsWith(command), command.length())) {
        return;
      }
      line.write("\003");
      line.discardInput(SETTLE);
      recover();
    }
    throw noEcho();
  }

  private BoardLostException noEcho() {
    return new BoardLostException(
        "The board on %s does not echo what is typed. Check the cable and the line settings."
            .formatted(wires.console().link().name()));
  }

  /** Reads until the text satisfies {@code done}; false if it does not in time. */
  public boolean await(Predicate<Transcript> done, int expectedBytes) {
    Line line = wires.console();
    Transcript text = new Transcript(1024);
    Deadline deadline = line.deadline(wires.patience().retransmitTimeout(), expectedBytes);
    for (int count = 0; !done.test(text); count++) {
      int value = line.read(deadline);
      if (value == Line.SILENCE || count > expectedBytes + 1024) {
        return false;
      }
      text.add(value);
    }
    return true;
  }

  private Output read(Duration silence, boolean promptMustBeLast) {
    Line line = wires.console();
    Transcript text = new Transcript(MAX_OUTPUT);
    Optional<String> prompt = Optional.empty();
    for (int count = 0; count < MAX_OUTPUT && (prompt.isEmpty() || promptMustBeLast); count++) {
      int value = line.read(prompt.isPresent() ? SETTLE : silence);
      if (value == Line.SILENCE) {
        break;
      }
      text.add(value);
      if (text.endsWith(MORE)) {
        line.write(" ");
      }
      prompt = text.prompt(wires.prompts());
    }
    String all = ERASED_MORE.matcher(text.toString()).replaceAll("");
    return prompt
        .map(found -> new Output(all.substring(0, Math.max(0, all.lastIndexOf(found))), true))
        .orElseGet(() -> new Output(all, false));
  }
}
