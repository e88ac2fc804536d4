package io.mipsbridge.session;

import io.mipsbridge.lab.Spelling;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** gdb's {@code monitor} command. */
final class MonitorCommands {
  private static final Pattern BOARD_PREFIX = Pattern.compile("@(\\S+)\\s+(.*)", Pattern.DOTALL);

  /** {@code board} is the one that the command is about, if the connection holds any. */
  record Call(Session session, Optional<Inferior> board, String argument) {
    Inferior inferior() {
      return board.orElseGet(session.inferiors()::current);
    }
  }

  private record Command(
      String name, String syntax, String help, Function<Call, CompletableFuture<String>> action) {}

  private static final List<Command> COMMANDS =
      List.of(
          new Command("help", "", "list these commands", call -> now(help())),
          new Command(
              "set", "SETTING VALUE", "change a setting for this connection", SettingCommands::set),
          new Command("show", "[SETTING]", "show the settings", SettingCommands::show),
          new Command(
              "pmon",
              "TEXT",
              "send a raw request, such as: d 0x80100000 0x0",
              BoardCommands::rawRequest),
          new Command(
              "console",
              "COMMAND",
              "type a command at the monitor's prompt",
              BoardCommands::rawCommand),
          new Command(
              "reset",
              "[halt|init|run]",
              "reset the board; with a word, also restart the program",
              ResetCommands::reset),
          new Command("halt", "", "stop the program, if it runs", ResetCommands::halt),
          new Command("delay", "MILLISECONDS", "wait", ResetCommands::delay),
          new Command("sleep", "MILLISECONDS", "the same", ResetCommands::delay),
          new Command(
              "select",
              "[NAME|TAG]",
              "narrow the boards that `run` may take",
              BoardCommands::select),
          new Command(
              "info dcache",
              "[LINE]",
              "list the cache's lines, or show one",
              call -> now(CacheReport.of(call.session(), call.argument()))),
          new Command("dcache flush", "", "forget all that is cached", BoardCommands::flush),
          new Command("stats", "", "show what has crossed the line", BoardCommands::stats),
          new Command(
              "output",
              "",
              "show program output that gdb could not be sent (non-stop)",
              call -> now("")),
          new Command(
              "last-error",
              "",
              "say why the last failed packet failed",
              call -> now(call.session().lastError() + "\n")));

  private MonitorCommands() {}

  static CompletableFuture<Optional<String>> run(Session session, Arguments arguments) {
    String typed = arguments.expect(",").hexText(',').stripLeading();
    Matcher prefix = BOARD_PREFIX.matcher(typed);
    if (prefix.matches()) {
      Inferior named =
          session.inferiors().all().stream()
              .filter(inferior -> inferior.lease().board().answersTo(prefix.group(1)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "this connection holds no board " + Spelling.quote(prefix.group(1))));
      return run(session, Optional.of(named), prefix.group(2));
    }
    return run(session, session.inferiors().findCurrent(), typed.isEmpty() ? "help" : typed);
  }

  private static CompletableFuture<Optional<String>> run(
      Session session, Optional<Inferior> board, String line) {
    for (Command command : COMMANDS) {
      Matcher match =
          Pattern.compile(command.name().replace(" ", "\\s+") + "(?:\\s+(.*))?", Pattern.DOTALL)
              .matcher(line);
      if (match.matches()) {
        String argument = Objects.requireNonNullElse(match.group(1), "");
        if (argument.isBlank() ? command.syntax().matches("[A-Z].*") : command.syntax().isEmpty()) {
          throw new RefusedException("usage: monitor " + command.name() + " " + command.syntax());
        }
        return command
            .action()
            .apply(new Call(session, board, argument))
            .thenApplyAsync(text -> print(session, text), session.client().loop());
      }
    }
    throw new RefusedException(
        "unknown monitor command "
            + Spelling.quote(line)
            + ". "
            + Spelling.suggest(line, COMMANDS.stream().map(Command::name).toList()));
  }

  private static Optional<String> print(Session session, String text) {
    session.console().answer(text);
    return Optional.of(Handler.OK);
  }

  static CompletableFuture<String> now(String text) {
    return CompletableFuture.completedFuture(text);
  }

  private static String help() {
    return COMMANDS.stream()
            .map(
                command ->
                    "monitor %-22s %s\n"
                        .formatted(command.name() + " " + command.syntax(), command.help()))
            .collect(Collectors.joining())
        + "With several boards attached, `monitor @NAME COMMAND` says which is meant.\n\nSettings:\n"
        + SettingCommands.help();
  }
}
