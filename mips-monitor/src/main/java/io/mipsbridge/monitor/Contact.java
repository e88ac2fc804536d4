package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.prompt.Nudge;
import io.mipsbridge.monitor.prompt.PromptFinder;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.monitor.wire.Wires;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two ends of a connection, both at the prompt: finding it, and leaving the board there as it
 * was.
 *
 * @param dialect as given, or as the prompt suggests
 * @param remains the last connection's, with the registers that could be salvaged on the way
 * @param pcWasLost whether a dead host's download had to be ended
 */
record Contact(
    Modes modes,
    Variables variables,
    BaudSwitch baud,
    Dialect dialect,
    Remains remains,
    boolean pcWasLost) {
  static Contact make(
      Link link, @Nullable Link console, MonitorOptions options, MonitorListener listener) {
    Dialect given = options.dialect();
    List<String> usual = given == null ? Dialect.allPrompts() : given.prompts();
    Wires wires =
        new Wires(
            link,
            console,
            options.patience(),
            options.prompt() == null ? usual : List.of(options.prompt()));
    if (given != null) {
      requireFitLink(given, link);
    }
    // Only IDT/sim needs a nudge that is not text.
    List<Nudge> ofAny = link.carriesEightBits() ? Dialect.allNudges() : Dialect.PMON.nudges();
    List<Nudge> nudges = given == null ? ofAny : given.nudges();
    Salvage salvage = new Salvage(given);
    PromptFinder finder = new PromptFinder(wires, nudges);
    if (options.remains().programRunning()) {
      // First, because on some monitors a ^C ends debug mode.
      finder.use(Stream.concat(Stream.of(Nudge.LEAVE_DEBUG_MODE), nudges.stream()).toList());
      finder.admit(salvage);
    }
    Console typist = new Console(wires, finder);
    BaudSwitch baud = new BaudSwitch(wires.console(), typist, finder);
    typist.onGarbage(baud::fellBack);
    String prompt = baud.findPrompt(wires.shared() ? options.fastBaud() : 0);
    // One lost byte turns DDB's prompt into Rockhopper's.
    for (String before = ""; given == null && !prompt.equals(before); prompt = finder.reach()) {
      before = prompt;
    }
    Dialect dialect = given == null ? Discovery.byPrompt(prompt) : given;
    requireFitLink(dialect, link);
    Link withOutput = wires.console().link();
    if (!withOutput.carriesEightBits()) {
      listener.notice(
          withOutput.name()
              + " refuses telnet's BINARY mode. Debugging is not affected, but a program's output that is not ASCII may be damaged.");
    }
    wires.setPrompts(List.of(prompt));
    finder.use(dialect.nudges());
    finder.admit(null);
    Variables variables =
        new Variables(typist, options.remains().variables(), listener::variablesChanged);
    Modes modes = new Modes(wires, typist, listener);
    return new Contact(
        modes,
        variables,
        baud,
        dialect,
        options.remains().with(salvage.registers()),
        finder.endedADownload());
  }

  private static void requireFitLink(Dialect dialect, Link link) {
    if (dialect.loadsBinaryRecords() && !link.carriesEightBits()) {
      throw new BoardLostException(
          "%s refuses telnet's BINARY mode, which the %s monitor's downloads need. Turn it on in the terminal server, or use tcp: on a raw port."
              .formatted(link.name(), dialect.id()));
    }
  }

  void leave() {
    try {
      try {
        restore();
      } catch (RefusedException resetMeanwhile) {
        // The variables are in flash, and have outlived it.
        restore();
      }
    } finally {
      baud.restoreHost();
    }
  }

  private void restore() {
    modes.prompt();
    variables.restore();
    baud.restore();
  }
}
