package io.mipsbridge.monitor.prompt;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Echo;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Sayings;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Types commands at a prompt that is already showing.
 *
 * <p>Nothing checksums a command, so it is entered only once its echo has shown that it arrived
 * unharmed. A damaged one is abandoned with ^C, never with a CR, which would run it.
 */
public final class Console {
  static final String MORE = "more... ";
  private static final List<String> PAGER = List.of(MORE);
  private static final int MAX_OUTPUT = 1 << 20;
  private static final int CANCELS = 5;
  // PMON's line editor keeps 161 characters, and a mark and a space are added.
  private static final int LONGEST_COMMAND = 159;
  private static final Duration LAST_WORD = Duration.ofMillis(150);
  private static final Duration LONGEST_CANCEL = Duration.ofMillis(400);
  private static final Pattern ERASED_MORE =
      Pattern.compile("more\\.\\.\\. (?:\\x08 \\x08|\\x08+ +\\x08+|\\r +\\r)*+");

  private final Wires wires;
  private final PromptFinder finder;
  private final CutGuard cuts;
  private Consumer<String> onBoot = banner -> {};
  private BooleanSupplier fallBack = () -> false;
  private boolean doubtful;
  // A slow board may still be answering the nudges that found its prompt. That is no line fault.
  private boolean justFound = true;

  /**
   * What a command printed.
   *
   * @param text all before the prompt
   * @param complete whether the prompt came back after it
   */
  public record Output(String text, boolean complete) {}

  /** A console on the console line of {@code wires}. */
  public Console(Wires wires, PromptFinder finder) {
    this.wires = wires;
    this.finder = finder;
    this.cuts = new CutGuard(wires);
  }

  /**
   * For a monitor that may have a line editor: from now on a line fault cannot enter the first part
   * of a command. On a trusted line, the bytes for that are saved where it is {@code
   * harmlessIfCut}.
   */
  public void guardAgainstCuts(Predicate<String> harmlessIfCut) {
    cuts.allow(harmlessIfCut);
  }

  /** Names what to call, with the banner, when the board is heard booting. It may throw. */
  public void onBoot(Consumer<String> handler) {
    onBoot = handler;
  }

  /** Names the test for {@link #fellBackToNormalRate}. */
  public void onGarbage(BooleanSupplier test) {
    fallBack = test;
  }

  /** Returns whether the rate was raised and a reset has undone that. If so, the link follows. */
  public boolean fellBackToNormalRate() {
    return fallBack.getAsBoolean();
  }

  /** Runs a command and returns its output, which may be damaged. It ends at the prompt. */
  public String run(String command) {
    return run(command, () -> {});
  }

  /** As {@link #run(String)}. If {@code eachLine} refuses, the command is interrupted. */
  public String run(String command, Runnable eachLine) {
    type(command);
    return finish(wires.patience().timeout(), eachLine);
  }

  /** Runs a command that changes nothing until it has printed the same text twice. */
  public String runConfirmed(String command) {
    Set<String> outputs = new HashSet<>();
    for (int tries = 0; tries <= wires.patience().retries(); tries++) {
      String output = run(command).strip();
      if (!outputs.add(output)) {
        return output;
      }
      if (tries > 0) {
        wires.health().fault();
      }
    }
    throw new RefusedException("the answer to `" + command + "` keeps arriving damaged");
  }

  /** As {@link #run}, for a user's command: its output may be late, or hold the prompt's text. */
  public String runUnknown(String command) {
    type(command);
    Output output =
        read(() -> wires.console().deadline(wires.patience().timeout(), 1), true, () -> {});
    if (!output.complete()) {
      recover();
    }
    return output.text();
  }

  /** Reads what a command still prints, and ends at the prompt whatever happens. */
  public String finish(Duration silence) {
    return finish(silence, () -> {});
  }

  private String finish(Duration silence, Runnable eachLine) {
    Output output;
    try {
      output = read(() -> wires.console().deadline(silence, 1), false, eachLine);
    } catch (RefusedException givenUp) {
      cancel();
      throw givenUp;
    }
    overhear(output.text());
    if (!output.complete()) {
      wires.health().fault();
      cancel();
    }
    return output.text();
  }

  /** Reads up to the prompt, or up to a silence that lasts until what {@code silence} gives. */
  public Output awaitPrompt(Supplier<Deadline> silence) {
    Output output = read(silence, false, () -> {});
    overhear(output.text());
    return output;
  }

  /** Finds the prompt from an unknown state. */
  public void recover() {
    try {
      finder.reach();
    } catch (BoardLostException e) {
      if (!fellBackToNormalRate()) {
        throw e;
      }
      onBoot.accept(finder.heard());
    }
    justFound = true;
    doubtful = false;
  }

  /**
   * Notes that something may have reached the command line, and must go before the next command.
   */
  public void doubtLine() {
    doubtful = true;
  }

  /** Empties the command line of a board that is probably at its prompt. */
  public void cancel() {
    Line line = wires.console();
    for (int tries = 0; tries < CANCELS; tries++) {
      int earlier = tries + 1;
      line.write(Keys.XON + Keys.CONTROL_C);
      Output output =
          awaitPrompt(
              () -> wires.overdue(line, earlier).orSooner(line.deadline(LONGEST_CANCEL, 16)));
      // An earlier prompt may have been on its way.
      if (output.complete() && staysQuiet()) {
        doubtful = false;
        return;
      }
    }
    recover();
    overhear(finder.heard());
  }

  private boolean staysQuiet() {
    Output more;
    do {
      more = awaitPrompt(() -> wires.quiet(wires.console()));
    } while (more.complete());
    return more.text().isBlank();
  }

  /** Passes on text that the board sent unasked, in case it is a banner. */
  public void overhear(String text) {
    if (Sayings.isBanner(text)) {
      doubtful = true;
      onBoot.accept(text);
    }
  }

  /** Types and enters a command, once. Its output is left to be read. */
  public void type(String command) {
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      typeWithoutEntering(command);
      if (enter()) {
        return;
      }
      wires.health().fault();
      doubtful = true;
    }
    throw noEcho();
  }

  /** Puts a command on the command line, and nothing else. */
  public void typeWithoutEntering(String command) {
    if (!command.matches("[ -~]*") || command.length() > LONGEST_COMMAND) {
      throw new RefusedException(
          "a command is one line of printable ASCII, " + LONGEST_COMMAND + " characters at most");
    }
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      if (doubtful) {
        cancel();
      }
      boolean marked = cuts.isNeededFor(command, this::cancel);
      long began = System.nanoTime();
      // Without the space, a doubled last character would show only after the CR had gone.
      String typed = (marked ? CutGuard.MARK : "") + command + " ";
      Echo echo = Echo.of(typed, wires.console(), wires, tries + 1);
      long took = System.nanoTime() - began;
      boolean arrived = echo.faithful() || followsSpace(echo, typed);
      if (arrived && marked) {
        echo = cuts.unmark(command + " ", tries + 1);
        arrived = echo.faithful();
      }
      if (arrived) {
        wires.health().answeredIn(took);
        justFound = false;
        return;
      }
      if (!justFound || tries > 0) {
        wires.health().fault();
      }
      doubtful = true;
      overhear(echo.heard().replace(command, ""));
    }
    throw noEcho();
  }

  /** Types text without entering it, and returns whether its echo was right. It stays there. */
  public boolean echoes(String text) {
    return Echo.of(text, wires.console(), wires, 2).heard().strip().equals(text);
  }

  // Versions differ on whether a space follows the prompt. Once seen, it is expected.
  private boolean followsSpace(Echo echo, String typed) {
    boolean follows = echo.heard().equals(" " + typed);
    if (follows) {
      wires.expectSpaceAfterPrompt();
    }
    return follows;
  }

  /** False if the CR became something else. One fault cannot hide both CR and LF of its echo. */
  private boolean enter() {
    Line line = wires.console();
    for (int tries = 0; tries < wires.patience().retries(); tries++) {
      line.write(tries == 0 ? "\r" : Keys.XON + "\r");
      int value = line.read(wires.overdue(line, tries + 2));
      if (value == Line.SILENCE) {
        wires.health().fault();
        continue;
      }
      boolean entered = false;
      for (int count = 0; value != Line.SILENCE && value != '\n' && count < 3; count++) {
        entered |= value == '\r';
        value = line.read(wires.overdue(line, 2));
      }
      return entered || value == '\n';
    }
    throw noEcho();
  }

  private BoardLostException noEcho() {
    return new BoardLostException(
        "The board on %s does not echo what is typed. Check the cable and the line settings."
            .formatted(wires.console().link().name()));
  }

  private Output read(Supplier<Deadline> silence, boolean promptMustBeLast, Runnable eachLine) {
    Line line = wires.console();
    Transcript text = new Transcript(MAX_OUTPUT);
    Optional<String> prompt = Optional.empty();
    int unpaged = 0;
    for (int count = 0; count < MAX_OUTPUT && (prompt.isEmpty() || promptMustBeLast); count++) {
      boolean waits = !line.hasInput();
      boolean paged = waits && text.nearlyShows(PAGER) && unpaged < CANCELS;
      boolean nearlyDone = waits && !promptMustBeLast && text.nearlyShows(wires.prompts());
      int value =
          prompt.isPresent()
              ? line.read(LAST_WORD)
              : line.read(
                  paged || nearlyDone
                      ? wires.overdue(line, 2).orSooner(silence.get())
                      : silence.get());
      if (value == Line.SILENCE && paged) {
        // Either the question or our answer was damaged.
        unpaged++;
        line.write(Keys.XON + " ");
        continue;
      }
      if (value == Line.SILENCE) {
        break;
      }
      text.add(value);
      if (value == '\r' || value == '\n') {
        eachLine.run();
      }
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
