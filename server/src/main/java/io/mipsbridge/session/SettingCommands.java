package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.BoardKey;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSettings;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.lab.Values;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.target.Controls;
import io.mipsbridge.target.Target;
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
      throw new RefusedException(
          "unknown setting " + Transcript.quote(name) + ". " + Spelling.suggest(name, names()));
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

  static CompletableFuture<String> set(Session session, String argument) {
    Matcher match = ASSIGNMENT.matcher(argument);
    if (!match.matches()) {
      throw new RefusedException("usage: monitor set " + known(argument.strip()) + " VALUE");
    }
    String name = known(match.group(1));
    String value = match.group(2) != null ? match.group(2) : match.group(3).strip();
    if (name.equals(LINE_SIZE) || name.equals(LINES)) {
      resizeCache(session.cache(), name, value);
      return show(session, name);
    }
    Inferior inferior = session.inferior();
    inferior.change(inferior.settings().with(BoardKeys.named(name), value));
    Controls controls = new BoardSettings(inferior.settings()).controls();
    return session
        .tell(target -> target.apply(controls))
        .thenComposeAsync(done -> show(session, name), session.client().loop());
  }

  private static void resizeCache(DataCache cache, String name, String value) {
    CacheShape shape =
        name.equals(LINES)
            ? new CacheShape(cache.lineSize(), Values.integer(value, 1, Integer.MAX_VALUE))
            : new CacheShape(Values.integer(value, 1, Integer.MAX_VALUE), cache.maxLines());
    cache.resize(shape.lineSize(), shape.lines());
  }

  static CompletableFuture<String> show(Session session, String argument) {
    List<String> wanted = argument.isBlank() ? names() : List.of(known(argument.strip()));
    BoardSpec settings = session.inferior().settings();
    DataCache cache = session.cache();
    return session
        .inferior()
        .lease()
        .call(
            target ->
                wanted.stream()
                    .map(name -> name + " = " + value(name, settings, cache, target) + "\n")
                    .collect(Collectors.joining()));
  }

  private static String value(String name, BoardSpec settings, DataCache cache, Target target) {
    if (name.equals(BoardKeys.PROMPT.name())) {
      return '"' + target.prompt() + '"';
    }
    return switch (name) {
      case LINE_SIZE -> Integer.toString(cache.lineSize());
      case LINES -> Integer.toString(cache.maxLines());
      default -> settings.text(BoardKeys.named(name)).orElseThrow();
    };
  }
}
