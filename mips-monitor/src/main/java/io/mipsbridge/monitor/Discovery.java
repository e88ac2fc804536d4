package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.download.Downloader;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.monitor.wire.Transcript;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Asks a board, which starts at its prompt, what it is. */
final class Discovery {
  private static final long BOOT_ROM = 0xbfc0_0000L;
  // Word 12 of the table of routines.
  private static final Address EXCEPTION_ENTRY = new Address(0xbfc0_0530L);
  private static final int ROM_WORDS_TRIED = 512;
  private static final int BELOW_STACK = 256;
  private static final int SPARE_WORDS = 4;
  private static final Pattern TAKES_PORT = Pattern.compile("\\[-s\\w*\\] ?\\[-h port\\]");

  private final Modes modes;
  private final Variables variables;
  private final MonitorOptions options;
  private Dialect dialect;
  private boolean algorithmics;
  private List<Long> termios = List.of();

  Discovery(Modes modes, Variables variables, MonitorOptions options, Dialect dialect) {
    this.modes = modes;
    this.variables = variables;
    this.options = options;
    this.dialect = dialect;
  }

  static Dialect byPrompt(String prompt) {
    return Arrays.stream(Dialect.values())
        .filter(dialect -> dialect.prompts().contains(prompt))
        .findFirst()
        .orElseThrow(
            () ->
                new BoardLostException(
                    "The prompt "
                        + Transcript.quote(prompt)
                        + " does not tell which monitor this is. Name it with monitor=."));
  }

  Dialect dialect() {
    return dialect;
  }

  boolean algorithmics() {
    return algorithmics;
  }

  /** Enters debug mode, keeping the registers if the monitor can. */
  void enter() {
    String port = options.hostPort();
    algorithmics = dialect.mayBeAlgorithmics() && enterKeepingRegisters(port) && hasExtras();
    if (algorithmics) {
      modes.foundAlgorithmics(termios);
      return;
    }
    if (options.dialect() == null && dialect.mayBeAlgorithmics() && isLsi(port)) {
      dialect = Dialect.LSI;
    }
    modes.prompt();
    modes.setUpWith(
        () -> {
          dialect.debugVariables(port).forEach(variables::ensure);
          dialect.setupCommands().forEach(modes.console::run);
        });
    modes.enterWith(dialect.debugCommand(port));
    modes.debugMode();
  }

  // Only debug mode tells LSI from Cogent's PMON. Until then nothing is set but the port.
  private boolean isLsi(String port) {
    if (!modes.inDebugMode()) {
      modes.prompt();
      modes.setUpWith(() -> variables.ensure("hostport", port));
      modes.enterWith(dialect.debugCommand(port));
    }
    // The first question may clear a breakpoint that a dead host left, and so tell nothing.
    return IntStream.range(0, 2).anyMatch(question -> NumberedTraps.spokenBy(modes));
  }

  private boolean enterKeepingRegisters(String port) {
    String help = modes.prompt().runConfirmed("h debug");
    // Naming the port in the command spares the board's flash a write of `hostport`.
    boolean takesPort = TAKES_PORT.matcher(help).find();
    modes.setUpWith(
        () -> {
          if (!takesPort) {
            variables.ensure("hostport", port);
          }
          boolean byDefault =
              variables
                  .get("dbgport")
                  .or(() -> variables.get("hostport"))
                  .map(port::equalsIgnoreCase)
                  .orElse(true);
          if (help.contains("[-s")) {
            // Cut short, `debug` waits on its default port. If that is not ours, a ^C ends it.
            modes.console.guardAgainstCuts(command -> !byDefault && command.startsWith("debug "));
          }
          boolean implied = variables.is("hostport", port) && variables.get("dbgport").isEmpty();
          modes.enterWith(takesPort && !implied ? "debug -s -h " + port : "debug -s");
        });
    termios = help.contains("[-s") ? ControlCExit.search(modes) : List.of();
    return modes.tryDebugMode() || (takesPort && modes.tryDebugMode());
  }

  private boolean hasExtras() {
    return !modes.request(Request.of('p', BOOT_ROM, 0)).failed()
        && !modes.request(AlgorithmicsTraps.CLEAR_ALL).failed();
  }

  /** Where Algorithmics PMON's vectors lead. */
  OptionalInt exceptionEntry() {
    return algorithmics ? OptionalInt.of(word('d', EXCEPTION_ENTRY, 0)) : OptionalInt.empty();
  }

  RegisterRequests registerRequests() {
    Dialect.WideRegisters wide =
        algorithmics ? Dialect.WideRegisters.READ_AND_WRITE : dialect.wideRegisters();
    if (wide == Dialect.WideRegisters.NONE) {
      return new RegisterRequests(modes, wide, false);
    }
    Reply stack = modes.request(Request.of('t', Register.SP.number(), 0));
    // A strict monitor has just set sp to a kseg address, which a 64-bit CPU holds sign-extended.
    boolean narrow = stack.failed() || (!algorithmics && stack.value() >>> 31 == 1);
    if (narrow && options.registerBits() == 64) {
      throw new BoardLostException("This board has 32-bit registers. Leave out registers=64.");
    }
    return new RegisterRequests(modes, stack.failed() ? Dialect.WideRegisters.NONE : wide, narrow);
  }

  int registerBits(RegisterRequests requests) {
    if (options.registerBits() != 0) {
      return options.registerBits();
    }
    return requests.readsWide() ? 64 : 32;
  }

  ByteOrder byteOrder(RegisterRequests requests, Downloader downloader) {
    ByteOrder given = options.byteOrder();
    Optional<ByteOrder> found = algorithmics ? byRom() : Optional.empty();
    if (given != null && found.isPresent() && !found.get().equals(given)) {
      throw new BoardLostException(
          "This board's byte order is not the one given. Leave out endian=.");
    }
    return found
        .or(() -> Optional.ofNullable(given))
        .or(() -> byDownload(requests, downloader))
        .orElseThrow(
            () ->
                new BoardLostException(
                    "The board's byte order could not be found. Give it with endian=."));
  }

  // The boot ROM is the one address that every board has.
  private Optional<ByteOrder> byRom() {
    for (long address = BOOT_ROM; address < BOOT_ROM + 4 * ROM_WORDS_TRIED; address += 4) {
      long word = modes.request(Request.of('d', address, 0)).valueOrRefuse("read its ROM");
      if ((byte) word != (byte) (word >> 24)) {
        long first = modes.request(Request.of('p', address, 0)).valueOrRefuse("read its ROM");
        return Optional.of(
            (byte) first == (byte) word ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      }
    }
    return Optional.empty();
  }

  // Downloads carry bytes and requests carry numbers. The word lies under the monitor's fresh
  // stack pointer, and is put back.
  private Optional<ByteOrder> byDownload(RegisterRequests requests, Downloader downloader) {
    Address spare =
        new Address(requests.read(Register.SP.number())).plus(-BELOW_STACK).alignedDown(4);
    if (!spare.isUnmapped()) {
      return Optional.empty();
    }
    int pc = (int) requests.read(Register.PC.number());
    int[] original =
        IntStream.range(0, SPARE_WORDS).map(i -> word('d', spare.plus(4L * i), 0)).toArray();
    modes.prompt();
    if (!downloader.download(
        new DownloadPath.Serial(), spare.low(), new byte[] {1, 2, 3, 4}, pc, bytes -> {})) {
      return Optional.empty();
    }
    int seen = word('D', spare, original[0]);
    // A line fault can make a download run over by a few bytes.
    for (int i = 1; i < SPARE_WORDS && modes.wires.health().suspect(); i++) {
      word('D', spare.plus(4L * i), original[i]);
    }
    return switch (seen) {
      case 0x01020304 -> Optional.of(ByteOrder.BIG_ENDIAN);
      case 0x04030201 -> Optional.of(ByteOrder.LITTLE_ENDIAN);
      default -> Optional.empty();
    };
  }

  private int word(char command, Address address, int value) {
    return (int)
        modes
            .request(Request.of(command, Request.unsigned(address.low()), Request.unsigned(value)))
            .valueOrRefuse("reach " + address);
  }
}
