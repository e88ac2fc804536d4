package io.mipsbridge.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The state of {@code --expect} and {@code --fail-on} in one run. */
final class Patterns {
  private static final int QUOTED = 200;

  private final List<Pattern> missing;
  private final List<Pattern> forbidden;
  private final boolean expectsAny;
  private Optional<String> failure = Optional.empty();

  Patterns(List<Pattern> expected, List<Pattern> forbidden) {
    this.missing = new ArrayList<>(expected);
    this.forbidden = forbidden;
    this.expectsAny = !expected.isEmpty();
  }

  /**
   * @param from above 0 if the line's beginning has been cut off, where {@code ^} must not match
   * @param complete false if more may follow, which could undo a match such as that of {@code $}
   */
  void judge(String line, int from, boolean complete) {
    Predicate<Pattern> matches =
        pattern -> {
          Matcher match = pattern.matcher(line);
          return match.find(from) && (complete || !match.requireEnd());
        };
    missing.removeIf(matches);
    if (failure.isEmpty()) {
      failure =
          forbidden.stream()
              .filter(matches)
              .findFirst()
              .map(
                  pattern -> "--fail-on '" + pattern + "' matched: " + around(line, pattern, from));
    }
  }

  private static String around(String line, Pattern pattern, int from) {
    Matcher match = pattern.matcher(line);
    int start = match.find(from) ? Math.max(0, match.start() - QUOTED / 2) : 0;
    return (start > 0 ? "..." : "") + Text.clip(line.substring(start), QUOTED);
  }

  Optional<String> failure() {
    return failure;
  }

  boolean allExpectedSeen() {
    return expectsAny && missing.isEmpty();
  }

  boolean haveDecided() {
    return failure.isPresent() || allExpectedSeen();
  }

  /** A clause that names what has not been seen. */
  Optional<String> unmet() {
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            missing.stream()
                .map(pattern -> "'" + pattern + "'")
                .collect(Collectors.joining(" and ", "--expect ", " never matched")));
  }
}
