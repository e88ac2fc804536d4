package io.mipsbridge.lab;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How a board is reset. Only the lab file and the command line can say; no packet can. */
public sealed interface ResetSpec {
  String COMMAND_PREFIX = "exec:";

  /** A pulse on the board's own line. */
  enum Signal implements ResetSpec {
    DTR,
    RTS,
    BREAK
  }

  /** A program on this host, run without a shell. */
  record Command(List<String> arguments) implements ResetSpec {}

  static ResetSpec parse(String text) {
    if (!text.startsWith(COMMAND_PREFIX)) {
      return Signal.valueOf(
          Values.matching(
                  text,
                  "(?i)dtr|rts|break",
                  "dtr, rts, break, or a command: exec:PROGRAM ARGUMENT... (a list in the lab file)")
              .toUpperCase(Locale.ROOT));
    }
    String words =
        Values.matching(
            text.substring(COMMAND_PREFIX.length()), "(?s)\\s*[^\\s\\x00].*", "a program to run");
    // A list from the lab file has a NUL after each word, since no argument can hold one.
    return new Command(
        words.endsWith("\0")
            ? List.of(words.substring(0, words.length() - 1).split("\0", -1))
            : List.of(words.strip().split("\\s+")));
  }

  static String text(List<String> arguments) {
    return COMMAND_PREFIX
        + arguments.stream().map(word -> word + "\0").collect(Collectors.joining());
  }
}
