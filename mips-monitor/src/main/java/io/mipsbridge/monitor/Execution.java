package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Keys;
import io.mipsbridge.monitor.wire.Sayings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the program. After a start, only {@link #poll} and the interrupts may be used. */
public final class Execution {
  private static final long CURRENT_PC = 1;
  private static final int LAST_WORDS = 24;
  private static final int FIRST_SAFE_SEQUENCE = 34;
  private static final int LAST_SAFE_SEQUENCE = 56;
  private static final Duration CONFIRMATION_WAIT = Duration.ofSeconds(1);
  // Shorter runs are parts of a step, whose stop would throw the input away.
  private static final Duration BEFORE_TYPING = Duration.ofMillis(100);
  // No monitor has this command, and no program prints it by chance.
  private static final String QUESTION = "#?q";
  private static final Pattern NUMBER = Pattern.compile("0x\\p{XDigit}{1,16}");

  private final Modes modes;
  private final Features features;
  private final BoardRegisters registers;
  private final BoardTraps traps;
  private final MonitorListener listener;
  private final CarriedRegisters carried;
  private final ConsoleInput input;
  private Deadline mayType = Deadline.in(Duration.ZERO);
  private Runnable startAgain = () -> {};
  private Optional<TypeAhead> typed = Optional.empty();
  private boolean ranFreely;
  private boolean interruptSent;
  private boolean mayCheckRate;
  private String saidBeforeInterrupt = "";
  private @Nullable Deadline confirmingPrompt;
  private OptionalInt stoppedAt = OptionalInt.empty();

  Execution(
      Modes modes,
      Features features,
      BoardRegisters registers,
      CarriedRegisters carried,
      BoardTraps traps,
      MonitorListener listener) {
    this.modes = modes;
    this.features = features;
    this.registers = registers;
    this.carried = carried;
    this.traps = traps;
    this.listener = listener;
    input = new ConsoleInput(modes, listener);
    modes.carry(input);
    modes.onRestart(this::forgetStop);
  }

  /** Resumes, and returns when the board has taken the request. */
  void startAndLeave() {

    startRunning(0);
    Optional<Stop> stop;
    do {
      stop = poll(BEFORE_TYPING);
    } while (stop.isEmpty() && !modes.channel.programRuns());
    modes.channel.flush();
  }

  /** Resumes from the pc, passing the monitor {@code signal} (0 for none). Returns at once. */
  public void startRunning(int signal) {
    start('c', signal);
    typed = Optional.empty();
  }

  /** The same, and while the program runs {@link #poll} types to it from {@code source}. */
  public void startRunning(int signal, TypeAhead source) {
    start('c', signal);
    typed = Optional.of(source);
  }

  /** The monitor plants breakpoints to step, and never returns if it cannot or they are not met. */
  public void startStep(int signal) {
    start('s', signal);
  }

  private void start(char command, int signal) {
    traps.arm();
    packAgainstAccidents();
    avoidAccidentsAtTheStop();
    Map<Integer, Long> before = carried.saved();
    startAgain =
        () -> {
          carried.remember(before);
          modes.returnFromAccident();
          start(command, signal);
        };
    registers.forget();
    forgetStop();
    ranFreely = command == 'c';
    interruptSent = false;
    mayCheckRate = true;
    confirmingPrompt = null;
    modes.startProgram(
        Request.of(command, CURRENT_PC, signal), features.dialect().echoesAfterRun());
    mayType = modes.wires.host().deadline(BEFORE_TYPING, 64);
  }

  // One flipped bit makes a ^C, after which some registers can be had only from an earlier reading.
  private void packAgainstAccidents() {
    if (modes.wires.health().suspect() && heedsControlC()) {
      carried.beforeLeaving();
    }
  }

  // From a stop until those registers are read, nothing could bring them back. Half of all
  // acknowledgements hold a `C`, so idle requests move the numbers on to the other half.
  private void avoidAccidentsAtTheStop() {
    if (!features.algorithmics()
        && modes.wires.health().noisy()
        && (heedsControlC() || features.dialect().echoesAfterRun())) {
      while (modes.channel.nextSequence() < FIRST_SAFE_SEQUENCE
          || modes.channel.nextSequence() > LAST_SAFE_SEQUENCE) {
        modes.request(Request.of('r', Register.ZERO.number(), 0));
      }
    }
  }

  private boolean heedsControlC() {
    return features.dialect().heedsControlC() || modes.channel.echoing();
  }

  /** Sends ^C. Real boards ignore it unless the program is using the console. */
  public void interrupt() {
    mayCheckRate = true;
    interruptSent = true;
    saidBeforeInterrupt = modes.channel.text();
    modes.wires.console().write(Keys.CONTROL_C);
  }

  /** Sends a BREAK, if the link can. */
  public void interruptWithBreak() {
    interruptSent = true;
    modes.wires.console().link().sendBreak();
  }

  /** Waits for the stop for up to {@code time}, passing the program's output on. */
  public Optional<Stop> poll(Duration time) {
    PacketChannel channel = modes.channel;
    Optional<String> reply = channel.poll(time);
    if (reply.isPresent() && ranFreely) {
      channel.awaitLateOutput();
    }
    if (reply.isEmpty() && channel.sawPrompt() && !interruptSent && input.holdsAPrompt()) {
      channel.forgetText();
    }
    boolean sawPrompt = channel.sawPrompt() || input.reachedAPrompt();
    boolean interrupted = reply.isEmpty() && channel.wasInterrupted();
    if (interrupted && !interruptSent && !channel.mayHaveBeenServed()) {
      startAgain.run();
      return Optional.empty();
    }
    if (reply.isEmpty()
        && sawPrompt
        && (interrupted
            || channel.promptWasUnclear()
            || (confirmingPrompt != null && channel.text().contains(QUESTION))
            || (interruptSent && channel.quiet()))) {
      return atPrompt(
          interruptSent
              && (Sayings.isBreak(lastWords())
                  || !Sayings.isBanner(channel.text().replace(saidBeforeInterrupt, ""))));
    }
    if (reply.isEmpty()
        && mayCheckRate
        && channel.quiet()
        && lastWords().length() == LAST_WORDS
        && Sayings.isGarbage(lastWords())) {
      // Only once, as the program may just be printing binary data.
      mayCheckRate = false;
      if (modes.console.fellBackToNormalRate()) {
        return atPrompt(false);
      }
    }
    boolean monitorMayBeSpeaking =
        (interruptSent && sawPrompt) || (confirmingPrompt != null && !confirmingPrompt.passed());
    if (reply.isPresent() || !monitorMayBeSpeaking) {
      confirmingPrompt = null;
      byte[] output = channel.takeOutput();
      if (output.length > 0) {
        listener.programOutput(output);
        input.hear(output);
      }
    }
    if (reply.isEmpty() && sawPrompt && channel.quiet()) {
      // The program may have printed those letters itself. A real prompt echoes, and comes again.
      channel.forgetText();
      input.erase();
      modes.wires.console().write(QUESTION + "\r");
      confirmingPrompt = modes.wires.console().deadline(CONFIRMATION_WAIT, 64);
    }
    if (reply.isPresent()) {
      // What came before a stop is the program's, whatever it looks like.
      channel.forgetText();
      typed.ifPresent(input::programStopped);
    } else if (ranFreely
        && !interruptSent
        && !sawPrompt
        && confirmingPrompt == null
        && mayType.passed()
        && channel.programRuns()) {
      typed.ifPresent(input::type);
    }
    return reply.map(Reply::parse).map(this::stop);
  }

  private Optional<Stop> atPrompt(boolean interrupted) {
    String output = new String(modes.channel.takeOutput(), ISO_8859_1);
    int monitorsWords = output.lastIndexOf(" break!");
    if (interrupted && monitorsWords > 0) {
      listener.programOutput(output.substring(0, monitorsWords).getBytes(ISO_8859_1));
    }
    input.forget();
    modes.lostTrack();
    modes.channel.restart();
    if (!interrupted) {
      modes.forgetEverything();
    }
    return Optional.of(new Stop.AtPrompt(interrupted));
  }

  private String lastWords() {
    String text = modes.channel.text();
    return text.substring(Math.max(0, text.length() - LAST_WORDS));
  }

  /** The low half of the pc, if that costs nothing. */
  OptionalInt knownPc() {
    return registers.knowsPc() ? OptionalInt.of(registers.pc().low()) : stoppedAt;
  }

  void forgetStop() {
    stoppedAt = OptionalInt.empty();
  }

  /** The stop that the monitor remembers, for when the prompt cut its report short. */
  public Stop lastStop() {
    return stop(modes.greeting());
  }

  private Stop stop(Reply reply) {
    int status = (int) reply.valueOrRefuse("run the program");
    int detail = status >> 8 & 0xff;
    if ((status & 0xff) == 0x7f) {
      packAgainstAccidents();
      Optional<Stop.Frame> frame = frame(reply.extra());
      stoppedAt = frame.stream().mapToInt(Stop.Frame::pc).findAny();
      return new Stop.Stopped(detail, frame, byWatchpoint(reply.extra()));
    }
    if ((status & 0xff) != 0) {
      return new Stop.Killed(status & 0x7f);
    }
    if (!features.algorithmics()) {
      return new Stop.Exited(OptionalInt.of(detail));
    }
    // Until debug mode is entered anew, a second exit would print only the prompt.
    modes.prompt();
    return new Stop.Exited(OptionalInt.empty());
  }

  private static Optional<Stop.Frame> frame(List<String> fields) {
    if (fields.size() < 3 || !fields.subList(0, 3).stream().allMatch(NUMBER.asMatchPredicate())) {
      return Optional.empty();
    }
    return Optional.of(new Stop.Frame(low(fields.get(0)), low(fields.get(1)), low(fields.get(2))));
  }

  private static int low(String number) {
    return (int) Long.parseUnsignedLong(number.substring(2), 16);
  }

  private static boolean byWatchpoint(List<String> fields) {
    return fields.equals(List.of("0x1"))
        || (fields.size() >= 5 && fields.get(4).matches(".*[rw].*"));
  }
}
