package io.mipsbridge.simulator.shell;

import java.util.regex.Pattern;

/** Names with {@code *} and {@code ?} in them. */
final class Wildcard {
  private Wildcard() {}

  static boolean matches(String pattern, String name) {
    String expression =
        Pattern.quote(pattern.replaceAll("\\*+", "*"))
            .replace("*", "\\E.*\\Q")
            .replace("?", "\\E.\\Q");
    return name.matches("(?i)" + expression);
  }
}
