package io.mipsbridge.monitor.prompt;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The monitor's variables. Boards keep them in flash, so one is written only if it differs, and is
 * put back afterwards.
 */
public final class Variables {
  private final Console console;
  private final Map<String, Optional<String>> current = new HashMap<>();
  private final Map<String, String> original = new LinkedHashMap<>();

  /** The variables behind a console, whose board must be at its prompt for every call. */
  public Variables(Console console) {
    this.console = console;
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
      get(name).ifPresent(old -> original.putIfAbsent(name, old));
      set(name, value);
    }
  }

  /** Something else may have changed them. */
  public void forget() {
    current.clear();
  }

  /** Gives each variable that was set its first value back. */
  public void restore() {
    original.forEach(
        (name, value) -> {
          if (!is(name, value)) {
            set(name, value);
          }
        });
    original.clear();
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
