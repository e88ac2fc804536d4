package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The lab file: a {@code [[board]]} table for each board, with {@code link} and the board keys. */
public final class LabFile {
  private static final long FORMAT_VERSION = 1;
  private static final String VERSION = "version";
  private static final String BOARD = "board";
  private static final String LINK = "link";
  private static final Set<BoardKey<?>> PATHS = Set.of(BoardKeys.ELF, BoardKeys.TFTP_DIR);

  private final Path file;

  private LabFile(Path file) {
    this.file = file;
  }

  public static List<BoardSpec> read(Path file) {
    return new LabFile(file).boards(Toml.parse(TextFile.read(file)));
  }

  private List<BoardSpec> boards(TomlParseResult toml) {
    for (TomlParseError error : toml.errors()) {
      throw mistake(error.position(), String.valueOf(error.getMessage()));
    }
    // First, because a later format may well have keys that this one lacks.
    if (toml.contains(VERSION) && !Long.valueOf(FORMAT_VERSION).equals(toml.get(VERSION))) {
      throw mistake(
          position(toml, VERSION),
          "version must be the number "
              + FORMAT_VERSION
              + "; a later one needs a newer mipsbridge");
    }
    for (String key : toml.keySet()) {
      if (!key.equals(VERSION) && !key.equals(BOARD)) {
        boolean boardsOwn = BoardKeys.names().contains(key) || key.equals(LINK);
        throw mistake(
            position(toml, key),
            "unknown key '"
                + key
                + "'. "
                + (boardsOwn
                    ? "It belongs under a [[board]] line."
                    : Spelling.suggest(key, List.of(BOARD, VERSION))));
      }
    }

    if (!(toml.get(BOARD) instanceof TomlArray tables) || tables.isEmpty()) {
      throw mistake(position(toml, BOARD), "expected a [[board]] table for each board");
    }
    List<BoardSpec> boards = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      if (!(tables.get(i) instanceof TomlTable table)) {
        throw mistake(tables.inputPositionOf(i), "expected a [[board]] table for each board");
      }
      BoardSpec board = board(table, tables.inputPositionOf(i));
      boards.add(at(tables.inputPositionOf(i), () -> board.distinctFrom(boards)));
    }
    return boards;
  }

  private BoardSpec board(TomlTable table, TomlPosition start) {
    List<String> known = Stream.concat(Stream.of(LINK), BoardKeys.names().stream()).toList();
    for (String name : table.keySet()) {
      if (!known.contains(name)) {
        throw mistake(
            position(table, name), "unknown key '" + name + "'. " + Spelling.suggest(name, known));
      }
    }
    if (!(table.get(LINK) instanceof String link)) {
      boolean given = table.contains(LINK);
      throw mistake(
          given ? position(table, LINK) : start,
          (given ? "bad link: expected text" : "this board needs a link")
              + ", such as link = \"/dev/ttyUSB0\"");
    }
    BoardSpec spec = at(position(table, LINK), () -> BoardSpec.on(link));
    for (String name : table.keySet().stream().filter(key -> !key.equals(LINK)).toList()) {
      BoardSpec before = spec;
      spec =
          at(
              position(table, name),
              () -> add(before, BoardKeys.named(name), requireNonNull(table.get(name))));
    }
    return at(start, spec::checked);
  }

  private BoardSpec add(BoardSpec spec, BoardKey<?> key, Object value) {
    if (!(value instanceof TomlArray list)) {
      String text = scalar(key, value);
      // A path is relative to the file, wherever the bridge is started.
      return spec.plus(
          key,
          PATHS.contains(key) && !text.isEmpty()
              ? file.resolveSibling(Values.path(text)).toString()
              : text);
    }
    List<String> texts = list.toList().stream().map(item -> scalar(key, item)).toList();
    if (key.equals(BoardKeys.RESET)) {
      return spec.plus(key, ResetSpec.text(texts));
    }
    if (key.use() != BoardKey.Use.REPEATABLE) {
      throw new ConfigException(key.name() + " takes one value, not a list");
    }
    BoardSpec all = spec;
    for (String text : texts) {
      all = all.plus(key, text);
    }
    return all;
  }

  private static String scalar(BoardKey<?> key, Object value) {
    if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    throw new ConfigException("bad " + key.name() + ": expected " + key.syntax());
  }

  private <T> T at(@Nullable TomlPosition position, Supplier<T> step) {
    try {
      return step.get();
    } catch (ConfigException e) {
      throw mistake(position, e.getMessage());
    }
  }

  private static @Nullable TomlPosition position(TomlTable table, String key) {
    return table.inputPositionOf(List.of(key));
  }

  private ConfigException mistake(@Nullable TomlPosition position, String message) {
    return new ConfigException(
        file + ":" + (position == null ? 1 : position.line()) + ": " + message);
  }
}
