package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.debug.DebugMode;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;
import io.mipsbridge.simulator.terminal.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The prompt: reads lines and runs the commands in them. */
public final class Shell {
  private static final Pattern ONE_COMMAND = Pattern.compile("(?:\"[^\"]*\"?|'[^']*'?|[^;])+");
  private static final int DEFAULT_PAGE_LINES = 10;
  private static final int SPARE_DESCRIPTORS = 5;

  private final Machine machine;
  private final DebugMode debugMode;
  private final List<Command> commands;
  private final Variables variables;
  private final Spinner spinner;
  private boolean ethernetIsFresh;
  private int heldDescriptors;

  public Shell(
      Machine machine, DebugMode debugMode, List<Command> commands, List<Variable> variables) {
    this.machine = machine;
    this.debugMode = debugMode;
    this.commands = commands;
    this.variables = new Variables(variables);
    this.spinner = new Spinner(machine.console());
  }

  /** Prompts for one line and runs it. */
  public void prompt() {
    // Only the console's owner has its files closed, so a ^C after a run leaks debug mode's port.
    if (!machine.consoleOwner().isProgram()) {
      heldDescriptors = 0;
    }
    machine.consoleOwner().giveToMonitor();
    machine.console().setMode(TerminalMode.SANE);
    print(variables.get("prompt"));
    execute(LineEditor.read(machine.console()));
  }

  /** The name that the monitor gives to the exception in a Cause register. */
  public static String exceptionName(int cause) {
    return RegisterTable.EXCEPTIONS.get((cause & Cp0.CAUSE_CODE) >> Cp0.CAUSE_CODE_SHIFT);
  }

  void execute(String line) {
    String expanded;
    try {
      expanded = variables.expand(line);
    } catch (CommandFailure e) {
      print(e.text);
      return;
    }
    for (Matcher part = ONE_COMMAND.matcher(expanded); part.find(); ) {
      List<String> words = Words.split(part.group());
      if (!words.isEmpty() && !run(words.get(0), words.subList(1, words.size()))) {
        return;
      }
    }
  }

  private boolean run(String name, List<String> words) {
    Command command =
        commands.stream().filter(known -> known.name().equals(name)).findFirst().orElse(null);
    if (command == null) {
      print(name + ": Command not found.\n");
      return false;
    }
    try {
      if (words.size() < command.fewest()) {
        throw CommandFailure.misuse("not enough arguments");
      }
      if (words.size() > command.most()) {
        throw CommandFailure.misuse("too many arguments");
      }
      command.action().run(this, words);
      return true;
    } catch (CommandFailure e) {
      print(e.namesCommand ? name + ": " : "");
      print(e.text + (e.showsUsage ? "usage: " + name + " " + command.usage() + "\n" : ""));
      return false;
    }
  }

  Machine machine() {
    return machine;
  }

  DebugMode debugMode() {
    return debugMode;
  }

  List<Command> commands() {
    return commands;
  }

  Variables variables() {
    return variables;
  }

  Spinner spinner() {
    return spinner;
  }

  void print(String text) {
    machine.console().print(text);
  }

  Pager pager() {
    String lines = variables.get("moresz");
    return new Pager(
        machine.console(), lines.matches("\\d\\d?") ? Integer.parseInt(lines) : DEFAULT_PAGE_LINES);
  }

  long evaluate(String text) {
    return new Expression(machine, variables).evaluate(text);
  }

  int address(String text) {
    return (int) evaluate(text);
  }

  Terminal open(String port) {
    Terminal terminal = heldDescriptors < SPARE_DESCRIPTORS ? machine.terminals().open(port) : null;
    if (terminal == null) {
      throw CommandFailure.failure("can't open " + port);
    }
    return terminal;
  }

  /** Serves requests on a port that is open, and closes it unless the monitor is interrupted. */
  void serveDebugMode(Terminal host) {
    heldDescriptors++;
    debugMode.serve(host);
    heldDescriptors--;
  }

  /** Notes that {@code initEther} was given, or has been used up. Returns the old state. */
  boolean setEthernetFresh(boolean fresh) {
    boolean old = ethernetIsFresh;
    ethernetIsFresh = fresh;
    return old;
  }
}
