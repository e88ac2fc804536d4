package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.LineInfo;
import io.mipsbridge.lab.Values;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code monitor info dcache}. */
final class CacheReport {
  private static final int WORDS_PER_ROW = 4;

  private CacheReport() {}

  static String of(Session session, String lineNumber) {
    DataCache cache = session.cache();
    List<LineInfo> lines = cache.lines();
    if (!lineNumber.isBlank()) {
      int number = Values.integer(lineNumber.strip(), 0, Integer.MAX_VALUE);
      if (number >= lines.size()) {
        throw new RefusedException(
            "there is no line " + number + "; " + lines.size() + " are in use");
      }
      return summary(session, number, lines.get(number)) + contents(lines.get(number));
    }
    return "The cache holds up to %d lines of %d bytes.\n"
            .formatted(cache.maxLines(), cache.lineSize())
        + IntStream.range(0, lines.size())
            .mapToObj(number -> summary(session, number, lines.get(number)))
            .collect(Collectors.joining())
        + "%s in use, %s.\n"
            .formatted(
                count(lines.size(), "line"),
                count(lines.stream().mapToLong(LineInfo::hits).sum(), "hit"));
  }

  private static String summary(Session session, int number, LineInfo line) {
    String board =
        session.inferiors().all().stream()
            .filter(inferior -> inferior.lease().cacheSpace() == line.space())
            .map(Inferior::name)
            .findFirst()
            .orElse("(released)");
    return "Line %d: board %s, physical address 0x%08x, %s valid, %s\n"
        .formatted(
            number,
            board,
            line.address(),
            count(line.validWords().cardinality(), "word"),
            count(line.hits(), "hit"));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String contents(LineInfo line) {
    StringBuilder text = new StringBuilder();
    int words = line.data().length / 4;
    for (int word = 0; word < words; word++) {
      text.append(
          line.validWords().get(word)
              ? HexFormat.ofDelimiter(" ").formatHex(line.data(), 4 * word, 4 * word + 4)
              : "-- -- -- --");
      text.append(word % WORDS_PER_ROW == WORDS_PER_ROW - 1 || word == words - 1 ? "\n" : "  ");
    }
    return text.toString();
  }
}
