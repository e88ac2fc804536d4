package io.mipsbridge.monitor;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Sayings;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves the board between its prompt and debug mode, and only when the next thing asked needs it: a
 * run of dumps or downloads pays for one trip.
 */
final class Modes {
  private static final Address VECTORS = new Address(0x8000_0000L);
  private static final int VECTORS_SIZE = 0x200;
  private static final int ACCIDENTS = 3;

  /** State that a trip to the prompt would lose. */
  interface Luggage {
    void beforeLeaving();

    void afterEntering();

    /** Whether all is in hand for a trip that began without warning. */
    default boolean isPacked() {
      return true;
    }

    /** What to do after such a trip, so that all is as it is now. */
    default Runnable repair() {
      return () -> {};
    }
  }

  private enum Mode {
    UNKNOWN,
    PROMPT,
    DEBUG
  }

  final Wires wires;
  final PacketChannel channel;
  final Console console;
  final UnaskedText unasked;
  private final Doorway doorway;
  private final MonitorListener listener;
  private final List<Luggage> luggage = new ArrayList<>();
  private final List<Runnable> forgetOnRestart = new ArrayList<>();
  private Mode mode = Mode.PROMPT;
  private String debugCommand = "debug";
  private boolean algorithmics;
  private boolean programHasRun;
  private @Nullable Reply greeting;
  private Runnable setUp = () -> {};
  private Runnable forgetSettings = () -> {};
  private boolean settingsInDoubt;
  private @Nullable ControlCExit controlC;
  private Runnable beforeExitRequest = () -> {};
  private Runnable firstQuestion = () -> {};
  private long vectorChances;
  private boolean leftByExitRequest;

  /** The board must be at its prompt. */
  Modes(Wires wires, Console console, MonitorListener listener) {
    this.wires = wires;
    this.channel = new PacketChannel(wires, Reply::isWellFormed);
    this.console = console;
    this.doorway = new Doorway(wires, channel, console);
    this.listener = listener;
    this.unasked = new UnaskedText(this, listener);
    console.onBoot(unasked::bannerAtThePrompt);
  }

  void enterWith(String command) {
    debugCommand = command;
  }

  /** From the prompt: enters once without keeping the registers. */
  void enterAfresh() {
    setUpIfInDoubt();
    String usual = debugCommand;
    debugCommand = usual.replace(" -s", "");
    try {
      debugMode();
    } finally {
      doubtVectors();
      debugCommand = usual;
    }
  }

  /** Gives the monitor the settings that debug mode needs: now, and again after each reset. */
  void setUpWith(Runnable settings) {
    setUp = settings;
    settings.run();
  }

  /** Something else may have changed those settings. */
  void doubtSettings() {
    settingsInDoubt = true;
    forgetSettings.run();
  }

  void onDoubt(Runnable forget) {
    forgetSettings = forget;
  }

  private void setUpIfInDoubt() {
    if (settingsInDoubt) {
      setUp.run();
      settingsInDoubt = false;
    }
  }

  /** {@code termios} is what {@link ControlCExit#search} gave before this entry. */
  void foundAlgorithmics(List<Long> termios) {
    algorithmics = true;
    controlC = new ControlCExit(this, doorway, termios);
    carry(controlC);
  }

  void beforeExitRequest(Runnable save) {
    beforeExitRequest = save;
  }

  /** A count that rises whenever the exception vectors may have changed. */
  long vectorChances() {
    return vectorChances;
  }

  boolean leftByExitRequest() {
    return leftByExitRequest;
  }

  void doubtVectors() {
    vectorChances++;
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

  /** Nothing that was known of the board holds any longer. */
  void forgetEverything() {
    programHasRun = false;
    doubtSettings();
    doubtVectors();
    forgetOnRestart.forEach(Runnable::run);
    listener.restarted();
  }

  Console prompt() {
    return prompt(true);
  }

  /**
   * Goes to the prompt by {@code x}, which on Algorithmics PMON ends the program's exception
   * handling.
   */
  void leaveByExitRequest() {
    debugMode();
    prompt(false);
  }

  private Console prompt(boolean keepingHandlers) {
    if (mode == Mode.DEBUG) {
      luggage.forEach(Luggage::beforeLeaving);
      Optional<String> said =
          keepingHandlers && controlC != null ? controlC.leave() : Optional.empty();
      if (said.isEmpty()) {
        if (keepingHandlers) {
          beforeExitRequest.run();
        }
        mode = Mode.UNKNOWN;
        said = doorway.leave(algorithmics);
        leftByExitRequest = said.isPresent();
      }
      said.ifPresent(
          text -> {
            mode = Mode.PROMPT;
            console.overhear(text);
          });
    }
    if (mode == Mode.UNKNOWN) {
      channel.restart();
      console.recover();
    }
    mode = Mode.PROMPT;
    return console;
  }

  /** Enters debug mode, and asks {@code question} before anything is put back. */
  void enterAndAsk(Runnable question) {
    firstQuestion = question;
    try {
      debugMode();
    } finally {
      firstQuestion = () -> {};
    }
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
    prompt();
    setUpIfInDoubt();
    console.type(debugCommand);
    mode = Mode.UNKNOWN;
    channel.restart();
    Optional<String> first = doorway.awaitGreeting();
    if (first.isPresent()) {
      greeting = Reply.parse(first.get());
      mode = Mode.DEBUG;
      programHasRun = false;
      leftByExitRequest = false;
      firstQuestion.run();
      luggage.forEach(Luggage::afterEntering);
    } else {
      console.overhear(channel.text());
    }
    return first.isPresent();
  }

  Reply request(Request request) {
    return ConfirmedReply.to(request, wires, this::requestOnce);
  }

  private Reply requestOnce(Request request) {
    if (request.writesMemory()
        && new Address(request.numbers().get(0)).wordOverlaps(VECTORS, VECTORS_SIZE)) {
      doubtVectors();
    }
    Reply reply = Reply.parse(exchange(request.text(algorithmics), !request.writesMemory()));
    if (reply.command() != request.command()) {
      throw new BoardLostException(
          "The monitor took an exception while serving `%s`, and has overwritten the program's registers. Load the program again."
              .formatted(request.text(false)));
    }
    return reply;
  }

  /** Sends a request, which takes effect at most once unless it is {@code repeatable}. */
  String exchange(String text, boolean repeatable) {
    for (int accidents = 0; ; accidents++) {
      debugMode();
      channel.send(text, false);
      Optional<String> reply = awaitReply();
      if (reply.isPresent()) {
        return reply.get();
      }
      mode = Mode.UNKNOWN;
      if (!channel.wasInterrupted() || accidents == ACCIDENTS) {
        throw explainPrompt(channel.text());
      }
      boolean inDoubt = channel.mayHaveBeenServed() && !repeatable;
      returnFromAccident();
      if (inDoubt) {
        throw new RefusedException("a line fault hid whether `" + text + "` was carried out");
      }
    }
  }

  private Optional<String> awaitReply() {
    try {
      return channel.awaitReply();
    } catch (BoardLostException e) {
      if (console.fellBackToNormalRate()) {
        throw restarted(channel.text());
      }
      throw e;
    }
  }

  /**
   * Goes back to debug mode after a ^C has ended it: one that crossed the program's stop, or the
   * `C` in an acknowledgement with one bit flipped.
   */
  void returnFromAccident() {
    requirePacked();
    List<Runnable> repairs = luggage.stream().map(Luggage::repair).toList();
    debugMode();
    repairs.forEach(Runnable::run);
  }

  private void requirePacked() {
    mode = Mode.PROMPT;
    channel.restart();
    console.doubtLine();
    if (programHasRun && !luggage.stream().allMatch(Luggage::isPacked)) {
      announce(
          "A stray ^C ended debug mode, and this monitor resets sp and a0 to a2 on the way back.");
      throw new RefusedException("a stray ^C ended debug mode and cost the program's registers");
    }
  }

  private RefusedException explainPrompt(String said) {
    // Boards with a network interface answer an exception in the monitor by booting again.
    if (Sayings.isException(said) && !Sayings.isBanner(said)) {
      return new RefusedException(
          "nothing answers at that address (the monitor took an exception)");
    }
    return restarted(said);
  }

  /** As {@link #restarted}, for a board that has been brought to debug mode since. */
  RefusedException restartedIntoDebugMode(String said) {
    RefusedException refusal = restarted(said);
    mode = Mode.DEBUG;
    luggage.forEach(Luggage::afterEntering);
    return refusal;
  }

  RefusedException restarted(String said) {
    mode = Mode.UNKNOWN;
    announce(
        "The board was reset or left debug mode (it said " + Transcript.quote(said.strip()) + ").");
    return new RefusedException("the board was reset or left debug mode");
  }

  private void announce(String event) {
    forgetEverything();
    listener.notice(event + " Starting again; load the program anew.");
  }

  /** Sends a request whose reply is the program's next stop. */
  void startProgram(Request request, boolean knownToEcho) {
    debugMode();
    channel.send(request.text(algorithmics), true);
    programHasRun = true;
    doubtVectors();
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
    try {
      if (mode == Mode.DEBUG && channel.wasInterrupted()) {
        requirePacked();
      } else {
        unasked.check();
      }
    } catch (RefusedException announced) {
      // Nothing was asked, so nothing has failed. The listener knows.
    }
  }
}
