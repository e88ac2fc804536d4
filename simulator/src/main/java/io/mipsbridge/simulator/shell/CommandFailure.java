package io.mipsbridge.simulator.shell;

/** Ends a command, and the line that it is on. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String text;
  final boolean showsUsage;

  private CommandFailure(String message, boolean showsUsage) {
    super(message, null, false, false);
    this.text = message.isEmpty() ? "" : message + "\n";
    this.showsUsage = showsUsage;
  }

  static CommandFailure failure(String message) {
    return new CommandFailure(message, false);
  }

  static CommandFailure usage(String message) {
    return new CommandFailure(message, true);
  }
}
