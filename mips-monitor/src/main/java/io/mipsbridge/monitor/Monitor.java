package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.download.Downloader;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.monitor.wire.Wires;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a board's ROM monitor. It belongs to one thread, and does not own its links.
 *
 * <p>Every method may throw {@link RefusedException}, after which the board is still usable, or
 * {@link BoardLostException}.
 */
public final class Monitor implements AutoCloseable {
  // These run the program, leave debug mode, or are answered by many packets.
  private static final Pattern UPSETS_THE_CHANNEL = Pattern.compile("[csxgu](\\s.*)?");
  private static final int MAX_REQUEST = 79;

  private final Wires wires;
  private final Modes modes;
  private final Variables variables;
  private final Contact contact;
  private final Features features;
  private final CarriedRegisters carried;
  private final BoardRegisters registers;
  private final BoardMemory memory;
  private final BoardTraps traps;
  private final BoardVectors vectors;
  private final Execution execution;
  private final CostModel costs;
  private final boolean registersSurvived;

  /**
   * Brings the board to debug mode from whatever state it is in.
   *
   * @param console the link with the prompt, if it is not {@code link}
   */
  public static Monitor connect(
      Link link, @Nullable Link console, MonitorOptions options, MonitorListener listener) {
    Contact contact = Contact.make(link, console, options, listener);
    try {
      return new Monitor(contact, options, listener);
    } catch (MonitorException e) {
      try {
        contact.leave();
      } catch (MonitorException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  private Monitor(Contact contact, MonitorOptions options, MonitorListener listener) {
    this.contact = contact;
    modes = contact.modes();
    wires = modes.wires;
    variables = contact.variables();
    Discovery discovery = new Discovery(modes, variables, options, contact.dialect());
    discovery.enter();
    Dialect dialect = discovery.dialect();
    boolean algorithmics = discovery.algorithmics();
    if (!dialect.downloadsByNetwork() && !(options.downloadPath() instanceof DownloadPath.Serial)) {
      throw new BoardLostException(
          "The "
              + dialect.id()
              + " monitor downloads only over its serial line. Leave out download=.");
    }
    Downloader downloader =
        new Downloader(
            wires,
            modes.console,
            variables,
            new Downloader.Loader(
                dialect.loadsBinaryRecords(),
                options.hostPort(),
                algorithmics ? List.of() : dialect.networkSetup(),
                algorithmics),
            listener::notice);

    RegisterRequests requests = discovery.registerRequests();
    carried = new CarriedRegisters(requests, !algorithmics);
    modes.carry(carried);
    ByteOrder order = discovery.byteOrder(requests, downloader);
    registersSurvived = carried.adopt(contact.remains().registers(), contact.pcWasLost());
    features = new Features(dialect, algorithmics, order, discovery.registerBits(requests));
    traps = new BoardTraps(modes, trapProtocol(modes, features, listener), algorithmics);
    OptionalInt exceptionEntry = discovery.exceptionEntry();
    vectors = new BoardVectors(modes, exceptionEntry, listener);
    PromptRegisters atPrompt = new PromptRegisters(modes, variables, requests.readsWide());
    registers = new BoardRegisters(requests, carried, features, atPrompt);
    modes.onRestart(registers::forget);
    modes.onDoubt(variables::forget);
    memory =
        new BoardMemory(
            modes,
            features,
            carried,
            registers,
            downloader,
            options.downloadPath(),
            () ->
                variables.is("hostport", MonitorOptions.CONSOLE_PORT)
                    ? ""
                    : " " + MonitorOptions.CONSOLE_PORT);
    execution = new Execution(modes, features, registers, carried, traps, listener);
    modes.unasked.knowPcFrom(execution::knownPc);
    costs =
        new CostModel(
            modes,
            features,
            options.latency(),
            data -> downloader.bytesOnLine(options.downloadPath(), data));
    if (algorithmics) {
      // Asked now, while the board is at its prompt anyway.
      Stream.concat(Stream.of("regsize"), Downloader.VARIABLES.stream())
          .forEach(
              name -> {
                modes.prompt();
                variables.get(name);
              });
    }
    exceptionEntry.ifPresent(entry -> atPrompt.findSavedStatus(entry, order));
    if (options.fastBaud() != 0) {
      raiseBaud(options.fastBaud())
          .ifPresent(
              why ->
                  listener.notice(
                      "fast-baud=%d is not used: %s.".formatted(options.fastBaud(), why)));
    }
  }

  private static TrapProtocol trapProtocol(
      Modes modes, Features features, MonitorListener listener) {
    if (features.algorithmics()) {
      return new AlgorithmicsTraps(modes);
    }
    return features.dialect().numbersItsBreakpoints()
        ? new NumberedTraps(modes, listener)
        : new MaskTraps(modes);
  }

  private Optional<String> raiseBaud(int rate) {
    if (!features.algorithmics() || !wires.shared()) {
      return Optional.of("it needs Algorithmics PMON on a single line");
    }
    modes.prompt();
    return contact.baud().raise(rate);
  }

  /** Returns what the board turned out to be. */
  public Features features() {
    return features;
  }

  /** Returns false if connecting has reset sp, a0 to a2 and fcsr, with nothing to put back. */
  public boolean registersSurvived() {
    return registersSurvived;
  }

  /** Returns whether connecting had to end a dead host's download, which has moved the pc. */
  public boolean pcWasLost() {
    return contact.pcWasLost();
  }

  /** Returns the stopped program's registers. */
  public BoardRegisters registers() {
    return registers;
  }

  /** Returns the board's memory. */
  public BoardMemory memory() {
    return memory;
  }

  /** Returns the monitor's breakpoints and watchpoints. */
  public BoardTraps traps() {
    return traps;
  }

  /** Returns the exception vectors. */
  public BoardVectors vectors() {
    return vectors;
  }

  /** Returns the means to run and step the program. */
  public Execution execution() {
    return execution;
  }

  /** Returns what the ways of moving data cost on this line. */
  public CostModel costs() {
    return costs;
  }

  /** The lines, their time limits and the prompt, all of which may be changed while connected. */
  public Wires wires() {
    return wires;
  }

  /** Returns how often a request has been sent again. */
  public long retransmissions() {
    return modes.channel.retransmissions();
  }

  /** Returns how many packets have arrived damaged. */
  public long damagedPackets() {
    return modes.channel.damagedPackets();
  }

  /** Sends {@code 0x0 TEXT} as a request, and returns the reply as it came. */
  public String rawRequest(String text) {
    String request = "0x0 " + text.strip();
    if (UPSETS_THE_CHANNEL.matcher(text.strip()).matches()) {
      throw new RefusedException(
          "that request would put the monitor and the debugger out of step; use the debugger's own command");
    }
    if (request.length() > MAX_REQUEST || !request.matches("[ -~]*")) {
      throw new RefusedException("a request is at most " + MAX_REQUEST + " printable characters");
    }
    memory.guardAgainstBusErrors(true);
    String reply = modes.exchange(request, /* repeatable= */ false);
    registers.forget();
    execution.forgetStop();
    modes.doubtVectors();
    return reply;
  }

  /** Types a command at the prompt, and returns its output. */
  public String rawCommand(String command) {
    if (!carried.canTravel()) {
      throw new RefusedException(
          "leaving debug mode now would lose the upper half of a register, which this monitor cannot write back");
    }
    String output = modes.prompt().runUnknown(command);
    modes.doubtSettings();
    modes.doubtVectors();
    execution.forgetStop();
    if (features.algorithmics()) {
      registers.forget();
    }
    return output;
  }

  /**
   * Enters debug mode as for a new program: the monitor sets up the stack pointer, a0 to a2 and
   * Status.
   *
   * @return false if there were arguments and this monitor cannot pass any
   */
  public boolean freshStart(List<String> arguments) {
    argumentProblem(features, arguments)
        .ifPresent(
            problem -> {
              throw new RefusedException(problem);
            });
    if (!features.algorithmics()) {
      vectors.giveBack();
    }
    modes.prompt();
    registers.forget();
    modes.enterAfresh();
    if (features.algorithmics() && !arguments.isEmpty()) {
      new ProgramArguments(arguments).pass(this);
    }
    return features.algorithmics() || arguments.isEmpty();
  }

  /** Returns why {@link #freshStart} would refuse these arguments, if it would. */
  public static Optional<String> argumentProblem(Features features, List<String> arguments) {
    return features.algorithmics() ? new ProgramArguments(arguments).problem() : Optional.empty();
  }

  /**
   * After a silence longer than the time-out, checks by one small request that the board is still
   * there.
   */
  public void confirmBoard() {
    if (wires.longSilent()) {
      modes.request(Request.of('r', Register.ZERO.number(), 0));
    }
  }

  /** Times one small request. */
  public Duration roundTrip() {
    modes.debugMode();
    long start = System.nanoTime();
    modes.request(Request.of('r', Register.SP.number(), 0));
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /**
   * Call this when no request follows soon: the last acknowledgement is held back to travel with
   * the next request. It also notices a board that has been reset.
   */
  public void idle() {
    modes.idle();
  }

  /** After {@link #close}: the registers that the next entry to debug mode will reset. */
  public Map<Integer, Long> carriedRegisters() {
    return carried.saved();
  }

  /**
   * As {@link #close}, but the program then runs on, with no traps. Only Algorithmics PMON gets its
   * variables back: the others need theirs for as long as they are in debug mode.
   */
  public void closeRunning() {
    traps.lift(traps.placed());
    if (features.algorithmics()) {
      close();
      modes.doubtSettings();
    }
    execution.startAndLeave();
  }

  /** Leaves the stopped board at its prompt, with its variables and baud rate as they were. */
  @Override
  public void close() {
    try {
      modes.prompt();
      traps.clearAtThePrompt();
      vectors.checkOnLeaving();
      if (features.algorithmics() && !modes.leftByExitRequest()) {
        ExitFlag.clear(modes, memory, features.byteOrder());
      }
    } catch (RefusedException resetMeanwhile) {
      // The reset has taken the traps and the vectors with it.
    } catch (BoardLostException e) {
      contact.baud().restoreHost();
      throw e;
    }
    contact.leave();
  }
}
