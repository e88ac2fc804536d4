package io.mipsbridge.simulator.shell;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The monitor's environment. Names ignore case. */
final class Variables {
  private static final int CAPACITY = 64;
  private static final int LONGEST_EXPANSION = 206;
  private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\{([^}]*)}?|(\\p{Alnum}*))");

  private final Map<String, Variable> standard = new HashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();

  Variables(List<Variable> initial) {
    for (Variable variable : initial) {
      standard.put(variable.name(), variable);
      values.put(variable.name(), variable.initial());
    }
  }

  List<String> names() {
    return List.copyOf(values.keySet());
  }

  List<String> assignments() {
    return names().stream().map(name -> name + "=" + get(name)).toList();
  }

  boolean has(String name) {
    return values.containsKey(key(name));
  }

  String get(String name) {
    return values.getOrDefault(key(name), "");
  }

  boolean is(String name, String value) {
    return get(name).equalsIgnoreCase(value);
  }

  Variable definition(String name) {
    return standard.getOrDefault(key(name), Variable.free(name, ""));
  }

  /** Returns false if there is no room. */
  boolean set(String name, String value) {
    if (!has(name) && values.size() == CAPACITY) {
      return false;
    }
    values.put(key(name), value);
    return true;
  }

  /** A standard variable goes back to its first value. */
  void unset(String name) {
    Variable variable = standard.get(key(name));
    if (variable == null) {
      values.remove(key(name));
    } else {
      values.put(variable.name(), variable.initial());
    }
  }

  /** Replaces {@code $name} and <code>${name}</code>, between quotes too. */
  String expand(String line) {
    String expanded =
        REFERENCE
            .matcher(line)
            .replaceAll(
                reference -> {
                  String name = reference.group(reference.group(1) != null ? 1 : 2);
                  if (name.isEmpty() && line.startsWith("$$", reference.start())) {
                    return "\\$";
                  }
                  if (!has(name)) {
                    throw CommandFailure.failure("Undefined variable " + name);
                  }
                  return Matcher.quoteReplacement(get(name));
                });
    if (expanded.length() > LONGEST_EXPANSION) {
      throw CommandFailure.failure("Line too long after expansion");
    }
    return expanded;
  }

  /** A variable keeps the spelling that it was first given. */
  private String key(String name) {
    return values.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }
}
