package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKey;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.lab.Values;
import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.session.MonitorCommands.Call;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code monitor set} and {@code monitor show}. */
final class SettingCommands {
  private static final String LINE_SIZE = "dcache-line-size";
  private static final String LINES = "dcache-lines";
  private static final Pattern ASSIGNMENT =
      Pattern.compile("([^\\s=]+)(?:\\s*=\\s*|\\s+)(?:\"(.*)\"\\s*|(\\S.*))");

  private SettingCommands() {}

  private static List<BoardKey<?>> keys() {
    return BoardKeys.all().stream().filter(key -> key.use() == BoardKey.Use.ADJUSTABLE).toList();
  }

  private static List<String> names() {
    return Stream.concat(keys().stream().map(BoardKey::name), Stream.of(LINE_SIZE, LINES)).toList();
  }

  private static String known(String name) {
    if (!names().contains(name)) {
      if (BoardKeys.all().stream().anyMatch(key -> key.name().equals(name))) {
        throw new RefusedException(
            name + " is a board key, which only the bridge's command line or lab file can set");
      }
      throw new RefusedException(
          "unknown setting " + Spelling.quote(name) + ". " + Spelling.suggest(name, names()));
    }
    return name;
  }

  static String help() {
    return keys().stream()
            .map(key -> helpLine(key.name() + " " + key.syntax(), key.help()))
            .collect(Collectors.joining())
        + helpLine(LINE_SIZE + " N", "the bytes in a cache line")
        + helpLine(LINES + " N", "the most lines in the cache");
  }

  private static String helpLine(String syntax, String help) {
    return "  %-28s %s\n".formatted(syntax, help);
  }

  /** Changes the current board, or with none attached every board, until the connection ends. */
  static CompletableFuture<String> set(Call call) {
    Matcher match = ASSIGNMENT.matcher(call.argument());
    if (!match.matches()) {
      throw new RefusedException("usage: monitor set " + known(call.argument().strip()) + " VALUE");
    }
    String name = known(match.group(1));
    String value = match.group(2) != null ? match.group(2) : match.group(3).strip();
    Inferiors inferiors = call.session().inferiors();
    if (name.equals(LINE_SIZE) || name.equals(LINES)) {
      resizeCache(call.session().cache(), name, value);
    } else {
      for (Board board : boards(call)) {
        inferiors.changeSettings(
            board, inferiors.settingsOf(board).with(BoardKeys.named(name), value));
      }
      // It waits its turn if the board is running.
      call.board()
          .map(Inferior::lease)
          .ifPresent(
              lease -> {
                var unused = lease.adjust(inferiors.settingsOf(lease.board()));
              });
    }
    return MonitorCommands.now(describe(call, name));
  }

  private static List<Board> boards(Call call) {
    return call.board()
        .map(inferior -> List.of(inferior.lease().board()))
        .orElseGet(call.session().inferiors()::boards);
  }

  private static void resizeCache(DataCache cache, String name, String value) {
    CacheShape shape =
        name.equals(LINES)
            ? new CacheShape(cache.lineSize(), Values.integer(value, 1, Integer.MAX_VALUE))
            : new CacheShape(Values.integer(value, 1, Integer.MAX_VALUE), cache.maxLines());
    cache.resize(shape.lineSize(), shape.lines());
  }

  static CompletableFuture<String> show(Call call) {
    List<String> wanted =
        call.argument().isBlank() ? names() : List.of(known(call.argument().strip()));
    return MonitorCommands.now(
        wanted.stream().map(name -> describe(call, name)).collect(Collectors.joining()));
  }

  private static String describe(Call call, String name) {
    Board board = boards(call).get(0);
    BoardSpec settings = call.session().inferiors().settingsOf(board);
    String value =
        switch (name) {
          case LINE_SIZE -> Integer.toString(call.session().cache().lineSize());
          case LINES -> Integer.toString(call.session().cache().maxLines());
          case "prompt" ->
              '"' + settings.find(BoardKeys.PROMPT).orElseGet(() -> usualPrompt(board)) + '"';
          default -> settings.text(BoardKeys.named(name)).orElseThrow();
        };
    return name + " = " + value + "\n";
  }

  private static String usualPrompt(Board board) {
    Dialect dialect =
        board
            .lastSeen()
            .map(Features::dialect)
            .or(() -> board.spec().get(BoardKeys.MONITOR))
            .orElse(Dialect.PMON);
    return String.join("\" or \"", dialect.prompts());
  }
}
