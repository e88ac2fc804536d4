package io.mipsbridge.simulator.shell;

/** Ends a command, and the line that it is on. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String text;
  final boolean showsUsage;
  final boolean namesCommand;

  private CommandFailure(String message, boolean showsUsage, boolean namesCommand) {
    super(message, null, false, false);
    this.text = message.isEmpty() ? "" : message + "\n";
    this.showsUsage = showsUsage;
    this.namesCommand = namesCommand;
  }

  static CommandFailure failure(String message) {
    return new CommandFailure(message, false, false);
  }

  static CommandFailure usage(String message) {
    return new CommandFailure(message, true, false);
  }

  /** The message follows the command's name. */
  static CommandFailure misuse(String message) {
    return new CommandFailure(message, true, true);
  }
}
