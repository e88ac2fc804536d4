package io.mipsbridge.simulator.shell;

import java.util.List;

/** {@code set} and {@code unset}. */
public final class VariableCommands {
  public static final Command SET =
      new Command("set", "[name [value]]", "display/set variable", 0, 2, VariableCommands::set);

  /** The old client notes that its boards complain of a value that a variable already has. */
  public static final Command FUSSY_SET =
      new Command("set", SET.usage(), SET.help(), 0, 2, VariableCommands::setIfDifferent);

  public static final Command UNSET =
      new Command(
          "unset", "name* ...", "unset variable(s)", 1, Command.MANY, VariableCommands::unset);

  private VariableCommands() {}

  private static void set(Shell shell, List<String> words) {
    Variables variables = shell.variables();
    if (words.size() == 2) {
      assign(variables, words.get(0), words.get(1));
      return;
    }
    Pager pager = shell.pager();
    for (String name : words.isEmpty() ? variables.names() : words) {
      if (!variables.has(name)) {
        throw CommandFailure.failure(name + ": not found");
      }
      String value = variables.get(name);
      String choices = variables.definition(name).choices();
      pager.println(
          "%10s = %s%s"
              .formatted(
                  name,
                  value.contains(" ") ? '"' + value + '"' : "%-10s".formatted(value),
                  choices.isEmpty() ? "" : "  [" + choices + "]"));
    }
  }

  private static void setIfDifferent(Shell shell, List<String> words) {
    Variables variables = shell.variables();
    if (words.size() == 2
        && variables.has(words.get(0))
        && variables.get(words.get(0)).equals(words.get(1))) {
      throw cannotSet("", words.get(0));
    }
    set(shell, words);
  }

  private static void assign(Variables variables, String name, String value) {
    Variable definition = variables.definition(name);
    if (!definition.allows(value)) {
      throw cannotSet(
          "%s: bad %s value, try [%s]\n".formatted(value, name, definition.choices()), name);
    }
    if (name.equalsIgnoreCase("moresz") && !value.matches("[3-9]|[1-9]\\d")) {
      throw cannotSet(value + ": invalid moresz value\n", name);
    }
    if (!variables.set(name, value)) {
      throw cannotSet("", name);
    }
  }

  private static CommandFailure cannotSet(String reason, String name) {
    return CommandFailure.failure(reason + name + ": cannot set variable");
  }

  private static void unset(Shell shell, List<String> patterns) {
    for (String pattern : patterns) {
      List<String> names =
          shell.variables().names().stream().filter(n -> Wildcard.matches(pattern, n)).toList();
      if (names.isEmpty()) {
        throw CommandFailure.failure(pattern + ": no matching variable");
      }
      names.forEach(shell.variables()::unset);
    }
  }
}
