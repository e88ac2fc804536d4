package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;

/** The ways into debug mode. All but {@code debug -s} set sp and a0 to a2 for a fresh start. */
public final class DebugCommands {
  private static final String HELP = "remote debug mode";

  public static final Command DEBUG_WITH_OPTIONS =
      new Command(
          "debug", "[-svV][-h port][-- args]", HELP, 0, Command.MANY, DebugCommands::withOptions);
  public static final Command DEBUG =
      new Command("debug", "", HELP, 0, 0, DebugCommands::withOptions);
  public static final Command DB_PORT =
      new Command(
          "db", "port", HELP, 1, 1, (shell, words) -> enter(shell, words.get(0), List.of("db")));

  private DebugCommands() {}

  private static void withOptions(Shell shell, List<String> words) {
    Options options = Options.parse(words, "svVh:");
    Variables variables = shell.variables();
    String port = variables.get(variables.has("dbgport") ? "dbgport" : "hostport");
    List<String> arguments =
        Stream.concat(Stream.of("debug"), options.operands().stream()).toList();
    enter(shell, options.value('h').orElse(port), options.has('s') ? List.of() : arguments);
  }

  /** With no arguments, not even a name, the registers are left alone. */
  private static void enter(Shell shell, String port, List<String> arguments) {
    Machine machine = shell.machine();
    Terminal host = shell.open(port);
    shell.debugMode().awaitHost(host);
    if (!arguments.isEmpty()) {
      machine.resetStackPointer();
      machine.prepareStart(arguments, shell.variables().assignments());
    }
    shell.serveDebugMode(host);
    machine.breakpoints().lift();
    // The monitor starts its prompt afresh, so the rest of the line is not run.
    throw CommandFailure.failure("");
  }
}
