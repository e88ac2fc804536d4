package io.mipsbridge.lab;

import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.target.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A board as the user described it: its link, and the text of each key that was given. */
public final class BoardSpec {
  private final String linkText;
  private final Map<String, List<String>> given;

  private BoardSpec(String linkText, Map<String, List<String>> given) {
    this.linkText = linkText;
    this.given = given;
  }

  /** Parses {@code LINK[,key=value]...}; a value in double quotes may hold commas. */
  public static BoardSpec parse(String text) {
    List<String> fields = fields(text);
    BoardSpec spec = on(fields.get(0));
    for (String field : fields.subList(1, fields.size())) {
      int equals = field.indexOf('=');
      BoardKey<?> key = BoardKeys.named((equals < 0 ? field : field.substring(0, equals)).strip());
      if (equals < 0) {
        throw new ConfigException(
            key.name() + " needs a value: " + key.name() + "=" + key.syntax());
      }
      spec = spec.plus(key, field.substring(equals + 1));
    }
    return spec.checked();
  }

  private static List<String> fields(String text) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        fields.add(field.toString());
        field.setLength(0);
      } else {
        field.append(c);
      }
    }
    if (quoted) {
      throw new ConfigException("a double quote is not closed");
    }
    fields.add(field.toString());
    return fields;
  }

  static BoardSpec on(String link) {
    validate("link", link.strip(), LinkSpec::parse);
    return new BoardSpec(link.strip(), Map.of());
  }

  /** Adds a value, as the user gives it. */
  BoardSpec plus(BoardKey<?> key, String value) {
    if (key.use() != BoardKey.Use.REPEATABLE && has(key)) {
      throw new ConfigException(key.name() + " is given twice");
    }
    return set(key, Stream.concat(texts(key).stream(), Stream.of(value)).toList());
  }

  /** Replaces a value. */
  public BoardSpec with(BoardKey<?> key, String value) {
    return set(key, List.of(value));
  }

  private BoardSpec set(BoardKey<?> key, List<String> values) {
    values.forEach(value -> validate(key.name(), value, key.parser()));
    Map<String, List<String>> changed = new LinkedHashMap<>(given);
    changed.put(key.name(), values);
    return new BoardSpec(linkText, changed);
  }

  private static void validate(String name, String value, Function<String, ?> parser) {
    try {
      var unused = parser.apply(value);
    } catch (ConfigException e) {
      throw new ConfigException(
          "bad " + name + " " + Spelling.quote(value) + ": " + e.getMessage());
    }
  }

  /** Refuses keys that make no sense together. */
  BoardSpec checked() {
    boolean secondPort = !get(BoardKeys.HOST_PORT).equals(MonitorOptions.CONSOLE_PORT);
    if (has(BoardKeys.CONSOLE)
        && (!secondPort || isSimulated() || get(BoardKeys.CONSOLE) instanceof LinkSpec.Simulator)) {
      throw new ConfigException(
          "console= needs two real links, and hostport= to name the UART on the first (such as tty1)");
    }
    if (placeNames().size() < places().size()) {
      throw new ConfigException("console= is the board's own link; leave it out");
    }
    Optional<Dialect> monitor = get(BoardKeys.MONITOR);
    if (get(BoardKeys.DOWNLOAD).kind() != DownloadSpec.Kind.SERIAL
        && monitor.isPresent()
        && !monitor.get().downloadsByNetwork()) {
      throw new ConfigException(
          "monitor="
              + monitor.get().id()
              + " downloads only over its serial line; leave out download=");
    }
    if (find(BoardKeys.RESET).orElse(null) instanceof ResetSpec.Signal signal
        && find(BoardKeys.CONSOLE).orElseGet(this::link) instanceof LinkSpec.Tcp) {
      throw new ConfigException(
          "a raw TCP port cannot send "
              + signal
              + "; use a serial device or rfc2217:, or a reset command");
    }
    boolean tftp = get(BoardKeys.DOWNLOAD).kind() == DownloadSpec.Kind.TFTP;
    if (!tftp && (has(BoardKeys.TFTP_DIR) || has(BoardKeys.TFTP_FILE))) {
      throw new ConfigException("tftp-dir= and tftp-file= need download=tftp:HOST");
    }
    for (Span other :
        Stream.concat(all(BoardKeys.ROM).stream(), all(BoardKeys.IO).stream()).toList()) {
      if (find(BoardKeys.SCRATCH).filter(other::overlaps).isPresent()) {
        throw new ConfigException("scratch= overlaps " + other + ", which is not RAM");
      }
    }
    return this;
  }

  /** Refuses a board that shares a link, a name or a port with an earlier one. */
  BoardSpec distinctFrom(List<BoardSpec> earlier) {
    for (BoardSpec other : earlier) {
      if (!isSimulated() && !Collections.disjoint(placeNames(), other.placeNames())) {
        throw new ConfigException(
            "link " + linkText + " is used by another board, " + other.name());
      }
      for (BoardKey<?> key : List.of(BoardKeys.NAME, BoardKeys.PORT, BoardKeys.TERMINAL_PORT)) {
        if (has(key) && !text(key).equals(Optional.of("0")) && text(key).equals(other.text(key))) {
          throw new ConfigException(
              key.name() + " " + text(key).orElseThrow() + " is used by another board");
        }
      }
    }
    return this;
  }

  /** Its link, and its console's if that is another. */
  public List<LinkSpec> places() {
    return Stream.concat(Stream.of(link()), find(BoardKeys.CONSOLE).stream()).toList();
  }

  private List<String> placeNames() {
    return places().stream().map(LinkSpec::place).distinct().toList();
  }

  /** The address that the built-in TFTP server listens on, if this board uses it. */
  public Optional<String> tftpListener() {
    return find(BoardKeys.DOWNLOAD)
        .filter(download -> download.kind() == DownloadSpec.Kind.TFTP && !has(BoardKeys.TFTP_DIR))
        .map(DownloadSpec::host);
  }

  /** As the user wrote it, but a URL in its short form, so that both lead to one journal. */
  public String linkText() {
    return LinkUrl.of(linkText).map(LinkUrl::shortForm).orElse(linkText);
  }

  public LinkSpec link() {
    return LinkSpec.parse(linkText);
  }

  public boolean isSimulated() {
    return link() instanceof LinkSpec.Simulator;
  }

  public String name() {
    return find(BoardKeys.NAME).orElseGet(this::linkText);
  }

  public boolean has(BoardKey<?> key) {
    return given.containsKey(key.name());
  }

  /** The value or the default, as text. */
  public Optional<String> text(BoardKey<?> key) {
    return texts(key).stream().findFirst().or(key::fallback);
  }

  public <T> Optional<T> find(BoardKey<T> key) {
    return text(key).map(key.parser());
  }

  /** For a key that has a default. */
  public <T> T get(BoardKey<T> key) {
    return find(key).orElseThrow();
  }

  public <T> List<T> all(BoardKey<T> key) {
    return texts(key).stream().map(key.parser()).toList();
  }

  private List<String> texts(BoardKey<?> key) {
    return given.getOrDefault(key.name(), List.of());
  }

  /** What {@link #parse} reads back as this board. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(quoted(linkText));
    given.forEach(
        (name, values) ->
            values.forEach(
                value -> text.append(',').append(name).append('=').append(quoted(value))));
    return text.toString();
  }

  private static String quoted(String value) {
    return value.contains(",") ? '"' + value + '"' : value;
  }
}
