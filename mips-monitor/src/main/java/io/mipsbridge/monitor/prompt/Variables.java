package io.mipsbridge.monitor.prompt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The monitor's variables. Boards keep them in flash, so one is written only if it differs, and is
 * put back afterwards.
 */
public final class Variables {
  private final Console console;
  private final Map<String, Optional<String>> current = new HashMap<>();
  private final Map<String, Change> changes;
  private final Consumer<Map<String, Change>> onChange;

  /**
   * A variable that has to be put back, for as long as it has a value that was given from here.
   *
   * @param original its value before
   * @param given the values that it may have been set to
   */
  public record Change(String original, List<String> given) {
    boolean explains(String value) {
      return given.stream().anyMatch(value::equalsIgnoreCase);
    }

    Change also(String value) {
      return new Change(
          original, Stream.concat(given.stream(), Stream.of(value)).distinct().toList());
    }
  }

  /**
   * The variables behind a console, whose board must be at its prompt for every call.
   *
   * @param earlier what an earlier connection could not put back
   * @param onChange hears all that is to be put back: before a variable is set, and after they are
   *     restored
   */
  public Variables(
      Console console, Map<String, Change> earlier, Consumer<Map<String, Change>> onChange) {
    this.console = console;
    this.changes = new TreeMap<>(earlier);
    this.onChange = onChange;
  }

  /** Empty if the monitor does not show it. */
  public Optional<String> get(String name) {
    // Not computeIfAbsent: a board that resets during the query empties the map.
    Optional<String> value = current.containsKey(name) ? current.get(name) : query(name);
    current.put(name, value);
    return value;
  }

  /** Returns whether it has this value, in any letter case. */
  public boolean is(String name, String value) {
    return get(name).filter(value::equalsIgnoreCase).isPresent();
  }

  /** Sets it unless it has this value already. */
  public void ensure(String name, String value) {
    if (!is(name, value)) {
      get(name).ifPresent(old -> note(name, old, value));
      set(name, value);
    }
  }

  private void note(String name, String old, String value) {
    Change before = changes.get(name);
    changes.put(
        name,
        before != null && before.explains(old)
            ? before.also(value)
            : new Change(old, List.of(value)));
    onChange.accept(Map.copyOf(changes));
  }

  /** Something else may have changed them. */
  public void forget() {
    current.clear();
  }

  /** Gives each variable that was set its first value back, unless somebody has set it since. */
  public void restore() {
    changes.forEach(
        (name, change) -> {
          if (get(name).map(change::explains).orElse(true) && !is(name, change.original())) {
            set(name, change.original());
          }
        });
    changes.clear();
    onChange.accept(Map.of());
  }

  private void set(String name, String value) {
    current.remove(name);
    console.run("set " + name + " " + (value.matches("[\\w-]+") ? value : '"' + value + '"'));
    current.put(name, Optional.of(value));
  }

  private Optional<String> query(String name) {
    // Quotes, `$` and `!` could not be typed back as they are.
    Pattern shown =
        Pattern.compile(
            "(?m)^ *" + name + " *= *(?:\"([^\"$!\\p{Cntrl}]*)\"|([^\\s\"$!]*))(?: |$)");
    // The value will be written back to the board, and nothing checksums it.
    Matcher match = shown.matcher(console.runConfirmed("set " + name));
    return match.find()
        ? Optional.of(match.group(match.group(1) != null ? 1 : 2))
        : Optional.empty();
  }
}
