package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.Statistics;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.target.Target;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** gdb's {@code monitor} command. */
final class MonitorCommands {
  private interface Action {
    CompletableFuture<String> run(Session session, String argument);
  }

  private record Command(String name, String syntax, String help, Action action) {}

  private static final List<Command> COMMANDS =
      List.of(
          new Command("help", "", "list these commands", (session, none) -> now(help())),
          new Command(
              "set", "SETTING VALUE", "change a setting for this connection", SettingCommands::set),
          new Command("show", "[SETTING]", "show the settings", SettingCommands::show),
          new Command(
              "pmon",
              "TEXT",
              "send a raw request, such as: d 0x80100000 0x0",
              MonitorCommands::rawRequest),
          new Command(
              "console",
              "COMMAND",
              "type a command at the monitor's prompt",
              MonitorCommands::rawCommand),
          new Command(
              "info dcache",
              "[LINE]",
              "list the cache's lines, or show one",
              (session, line) -> now(CacheReport.of(session.cache(), line))),
          new Command("dcache flush", "", "forget all that is cached", MonitorCommands::flush),
          new Command("stats", "", "show what has crossed the line", MonitorCommands::stats),
          new Command(
              "last-error",
              "",
              "say why the last failed packet failed",
              (session, none) -> now(session.lastError() + "\n")));

  private MonitorCommands() {}

  static CompletableFuture<Optional<String>> run(Session session, Arguments arguments) {
    String typed =
        new String(Arguments.parseHex(arguments.expect(",").rest()), UTF_8).stripLeading();
    String line = typed.isEmpty() ? "help" : typed;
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
            .run(session, argument)
            .thenApplyAsync(text -> print(session, text), session.client().loop());
      }
    }
    throw new RefusedException(
        "unknown monitor command "
            + Transcript.quote(line)
            + ". "
            + Spelling.suggest(line, COMMANDS.stream().map(Command::name).toList()));
  }

  private static Optional<String> print(Session session, String text) {
    session.console().open();
    session.console().output(text.getBytes(UTF_8));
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
        + "\nSettings:\n"
        + SettingCommands.help();
  }

  private static CompletableFuture<String> rawRequest(Session session, String text) {
    return session.inferior().lease().call(target -> printable(target.rawRequest(text)) + "\n");
  }

  private static CompletableFuture<String> rawCommand(Session session, String command) {
    return session.inferior().lease().call(target -> printable(target.rawCommand(command)));
  }

  /** A board's text must not drive the user's terminal. */
  private static String printable(String text) {
    String lines = text.replaceAll("\r*\n|\r", "\n").replace("\0", "");
    return lines
        .chars()
        .mapToObj(
            c -> c == '\n' || c == '\t' || c == '\\' ? Character.toString(c) : Transcript.escape(c))
        .collect(Collectors.joining());
  }

  private static CompletableFuture<String> flush(Session session, String none) {
    return session
        .inferior()
        .lease()
        .call(
            target -> {
              target.forgetCached();
              return "The cache is empty.\n";
            });
  }

  private static CompletableFuture<String> stats(Session session, String none) {
    DataCache cache = session.cache();
    return session
        .inferior()
        .lease()
        .call(
            target -> {
              Target.LineHealth line = target.lineHealth();
              Statistics counts = cache.statistics();
              return """
              bytes sent: %d
              bytes received: %d
              round trips: %d
              retransmissions: %d
              damaged packets: %d
              cache hits: %d
              cache misses: %d
              cache evictions: %d
              """
                  .formatted(
                      line.traffic().bytesSent(),
                      line.traffic().bytesReceived(),
                      line.traffic().roundTrips(),
                      line.retransmissions(),
                      line.damagedPackets(),
                      counts.hits(),
                      counts.misses(),
                      counts.evictions());
            });
  }
}
