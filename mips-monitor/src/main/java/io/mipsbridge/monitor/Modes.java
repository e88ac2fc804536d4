package io.mipsbridge.monitor;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Moves the board between its prompt and debug mode, and only when the next thing asked needs it: a
 * run of dumps or downloads pays for one trip.
 */
final class Modes {
  private static final Duration FIRST_ENTRY_WAIT = Duration.ofMillis(150);
  private static final Duration SLICE = Duration.ofMillis(10);
  private static final Duration SETTLE = Duration.ofMillis(300);
  private static final Pattern BOOTING = Pattern.compile("(?i)version");

  /** State that a trip to the prompt would lose. */
  interface Luggage {
    void beforeLeaving();

    void afterEntering();
  }

  private enum Mode {
    UNKNOWN,
    PROMPT,
    DEBUG
  }

  final Wires wires;
  final PacketChannel channel;
  private final Console console;
  private final MonitorListener listener;
  private final List<Luggage> luggage = new ArrayList<>();
  private final List<Runnable> forgetOnRestart = new ArrayList<>();
  private Mode mode = Mode.PROMPT;
  private String debugCommand = "debug";
  private boolean algorithmics;
  private boolean programHasRun;
  private @Nullable Reply greeting;

  /** The board must be at its prompt. */
  Modes(Wires wires, Console console, MonitorListener listener) {
    this.wires = wires;
    this.channel = new PacketChannel(wires);
    this.console = console;
    this.listener = listener;
  }

  void enterWith(String command) {
    debugCommand = command;
  }

  /**
   * From the prompt: enters once without keeping the registers, with {@code tail} on the command.
   */
  void enterAfresh(String tail) {
    String usual = debugCommand;
    debugCommand = usual.replace(" -s", "") + tail;
    try {
      debugMode();
    } finally {
      debugCommand = usual;
    }
  }

  void foundAlgorithmics() {
    algorithmics = true;
  }

  void carry(Luggage item) {
    luggage.add(item);
  }

  void onRestart(Runnable forget) {
    forgetOnRestart.add(forget);
  }

  boolean inDebugMode() {
    return mode == Mode.DEBUG;
  }

  /** Whether the program has run since debug mode was entered. */
  boolean programHasRun() {
    return inDebugMode() && programHasRun;
  }

  /** The stop that the board announced on the last entry. */
  Reply greeting() {
    debugMode();
    return requireNonNull(greeting);
  }

  /** The board is no longer in debug mode, through none of our doing. */
  void lostTrack() {
    mode = Mode.UNKNOWN;
  }

  Console prompt() {
    if (mode == Mode.DEBUG) {
      luggage.forEach(Luggage::beforeLeaving);
      leave();
    }
    if (mode == Mode.UNKNOWN) {
      console.recover();
    }
    mode = Mode.PROMPT;
    return console;
  }

  void debugMode() {
    for (int tries = 0; !tryDebugMode(); tries++) {
      if (tries == 2) {
        throw new BoardLostException(
            "The board on %s does not enter debug mode after `%s`; it said %s. Check monitor= and hostport=."
                .formatted(
                    wires.host().link().name(), debugCommand, Transcript.quote(channel.text())));
      }
    }
  }

  /** False if the board stays at its prompt or stays silent. */
  boolean tryDebugMode() {
    if (mode == Mode.DEBUG) {
      return true;
    }
    prompt().type(debugCommand);
    mode = Mode.UNKNOWN;
    channel.restart();
    Optional<String> first = awaitGreeting();
    if (first.isPresent()) {
      greeting = Reply.parse(first.get());
      mode = Mode.DEBUG;
      programHasRun = false;
      luggage.forEach(Luggage::afterEntering);
    }
    return first.isPresent();
  }

  // The board waits for a CR, but discards its input just before, so one CR may not be enough.
  private Optional<String> awaitGreeting() {
    Deadline giveUp = wires.host().deadline(wires.patience().timeout().plusSeconds(1), 64);
    for (Duration wait = FIRST_ENTRY_WAIT; !giveUp.passed(); wait = wait.multipliedBy(2)) {
      wires.host().write("\r");
      Deadline again = wires.host().deadline(wait, 32);
      while (!again.passed() && !giveUp.passed()) {
        Optional<String> first = channel.poll(SLICE);
        if (first.isPresent() || channel.sawPrompt()) {
          return first;
        }
      }
      channel.prodAfterDamage();
    }
    return Optional.empty();
  }

  // Some monitors answer `x` and some do not; all then show the prompt.
  private void leave() {
    mode = Mode.UNKNOWN;
    channel.send(Request.of('x', 0, 0).text(algorithmics), false);
    Deadline giveUp =
        wires
            .host()
            .deadline(wires.patience().retransmitTimeout().plus(wires.patience().timeout()), 128);
    while (!channel.sawPrompt()) {
      if (giveUp.passed()) {
        return;
      }
      channel.poll(SLICE);
      channel.flush();
    }
    channel.restart();
    mode = Mode.PROMPT;
  }

  Reply request(Request request) {
    Reply reply = Reply.parse(exchange(request.text(algorithmics)));
    if (reply.command() != request.command()) {
      throw new BoardLostException(
          "The monitor took an exception while serving `%s`, and has overwritten the program's registers. Load the program again."
              .formatted(request.text(false)));
    }
    return reply;
  }

  String exchange(String text) {
    for (boolean again = false; ; again = true) {
      debugMode();
      channel.send(text, false);
      Optional<String> reply = channel.awaitReply();
      if (reply.isPresent()) {
        return reply.get();
      }
      mode = Mode.UNKNOWN;
      String said = channel.text();
      // A ^C that crossed the program's stop acts only now, and harms nothing on this monitor.
      if (again || !algorithmics || !said.contains("break!")) {
        throw explainPrompt(said);
      }
    }
  }

  private RefusedException explainPrompt(String said) {
    if (said.toLowerCase(Locale.ROOT).contains("exception") && !BOOTING.matcher(said).find()) {
      return new RefusedException(
          "nothing answers at that address (the monitor took an exception)");
    }
    announceRestart(said);
    return new RefusedException("the board was reset or left debug mode");
  }

  /** Boards with a network interface answer an exception in the monitor by booting again. */
  void noteException(String said) {
    if (BOOTING.matcher(said).find()) {
      throw explainPrompt(said);
    }
  }

  private void announceRestart(String said) {
    forgetOnRestart.forEach(Runnable::run);
    listener.restarted();
    listener.notice(
        "The board was reset or left debug mode (it said "
            + Transcript.quote(said.strip())
            + "). Starting again; load the program anew.");
  }

  /** Sends a request whose reply is the program's next stop. */
  void startProgram(Request request, boolean knownToEcho) {
    debugMode();
    channel.send(request.text(algorithmics), true);
    programHasRun = true;
    channel.programHasRun(knownToEcho);
  }

  /** Sends what was held back, and notices a board that has restarted. */
  void idle() {
    if (mode == Mode.UNKNOWN) {
      return;
    }
    if (mode == Mode.DEBUG) {
      channel.flush();
    }
    channel.poll(Duration.ZERO);
    if (channel.sawPrompt()) {
      mode = Mode.UNKNOWN;
      announceRestart(channel.text());
      wires.console().discardInput(SETTLE);
      channel.restart();
    }
  }
}
