package io.mipsbridge.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a logger puts before each line, learned from one line. Its numbers may change. */
final class LogPrefix {
  static final LogPrefix NONE = new LogPrefix("");

  private static final int LONGEST = 200;
  private static final String NUMBER = " *+\\d++";

  private final Pattern shape;

  LogPrefix(String sample) {
    shape =
        Pattern.compile(
            Stream.of((sample.length() > LONGEST ? "" : sample).split(NUMBER, -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(NUMBER)));
  }

  /** A line without the prefix is returned as it is. */
  String strip(String line) {
    Matcher prefix = shape.matcher(line);
    return prefix.lookingAt() ? line.substring(prefix.end()) : line;
  }
}
