package io.mipsbridge.monitor.wire;

import io.mipsbridge.monitor.link.Link;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one or two lines to a board, and the settings that every mode obeys. */
public final class Wires {
  private static final Duration QUIET = Duration.ofMillis(150);

  private final Line host;
  private final Line console;
  private final LineHealth health;
  private Patience patience;
  private List<String> prompts;

  /** {@code console} is null when the prompt is on the line that carries the packets. */
  public Wires(Link host, @Nullable Link console, Patience patience, List<String> prompts) {
    this.host = new Line(host);
    this.console = console == null ? this.host : new Line(console);
    this.patience = patience;
    this.prompts = List.copyOf(prompts);
    this.health =
        new LineHealth(() -> host().bytesCarried() + (shared() ? 0 : console().bytesCarried()));
  }

  /** Carries packets and downloads. */
  public Line host() {
    return host;
  }

  /** Carries the prompt and the program's output. */
  public Line console() {
    return console;
  }

  /** Returns whether one line carries both packets and the prompt. */
  public boolean shared() {
    return host == console;
  }

  /** Returns the limits in force. */
  public Patience patience() {
    return patience;
  }

  /** Changes the limits, from the next wait on. */
  public void setPatience(Patience patience) {
    this.patience = patience;
  }

  /** Each text that counts as the monitor's prompt. */
  public List<String> prompts() {
    return prompts;
  }

  /** Changes what counts as the prompt. */
  public void setPrompts(List<String> prompts) {
    this.prompts = List.copyOf(prompts);
  }

  /** Takes a space as part of each prompt that lacks one. */
  public void expectSpaceAfterPrompt() {
    prompts = prompts.stream().map(prompt -> prompt.endsWith(" ") ? prompt : prompt + " ").toList();
  }

  /** Returns what is known of the lines' faults and pace. */
  public LineHealth health() {
    return health;
  }

  /**
   * Returns when an answer that has not begun counts as lost: after the retransmit time-out on a
   * trusted line, and much sooner on a suspect one.
   */
  public Deadline overdue(Line line, int earlierTries) {
    Deadline limit = line.deadline(patience.retransmitTimeout(), 16);
    return health.suspect() ? Deadline.in(health.overdue(earlierTries)).orSooner(limit) : limit;
  }

  /** Returns when a board that sends nothing more counts as having finished. */
  public Deadline quiet(Line line) {
    Deadline limit = line.deadline(QUIET, 8);
    return health.suspect() ? Deadline.in(health.overdue(0)).orSooner(limit) : limit;
  }

  /** Returns whether the board has said nothing, on either line, for longer than the time-out. */
  public boolean longSilent() {
    return Stream.of(host, console)
        .allMatch(line -> line.silence().compareTo(patience.timeout()) > 0);
  }

  /** Returns what has crossed both lines. */
  public Traffic traffic() {
    return shared() ? host.traffic() : host.traffic().plus(console.traffic());
  }
}
