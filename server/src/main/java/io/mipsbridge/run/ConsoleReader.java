package io.mipsbridge.run;

import java.util.List;
import java.util.Optional;

/** Reads one program's console line by line, for patterns and test cases, in bounded memory. */
final class ConsoleReader {
  private static final int LONGEST_LINE = 8192;
  private static final int OVERLAP = 1024;

  private final Excerpt kept = new Excerpt(64 << 10, 192 << 10);
  private final Cases cases = new Cases();
  private final Patterns patterns;
  private final List<CaseParser> parsers;
  private final StringBuilder line = new StringBuilder();
  // Of a line too long to hold, the parsers get both ends: a result may be at either.
  private String head = "";
  private boolean lineIsOld;
  private boolean grew;
  private Optional<String> incomplete = Optional.empty();

  ConsoleReader(Criteria criteria) {
    patterns = new Patterns(criteria.expected(), criteria.forbidden());
    parsers = criteria.format().parsers(cases);
  }

  /** For the report only. */
  void keep(String text) {
    kept.add(text);
  }

  void add(String text) {
    keep(text);
    grew = true;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        endLine();
      } else if (line.append(text.charAt(i)).length() == LONGEST_LINE) {
        judge(false);
        int cut = LONGEST_LINE - OVERLAP - 1;
        head = head.isEmpty() ? line.substring(0, cut) : head;
        line.delete(0, cut);
      }
    }
  }

  /**
   * Called at intervals. A line with no end is judged once it has lasted for a whole interval, so
   * that a verdict does not depend on where the line happened to be split.
   */
  void tick() {
    if (lineIsOld) {
      judge(!grew);
    }
    lineIsOld = !line.isEmpty();
    grew = false;
  }

  /** Judges the last line as it stands. */
  void judgeNow() {
    if (!line.isEmpty()) {
      judge(true);
    }
  }

  void finish() {
    if (!line.isEmpty()) {
      endLine();
    }
    for (CaseParser parser : parsers) {
      Optional<String> problem = parser.finish();
      incomplete = incomplete.or(() -> problem);
    }
  }

  private void endLine() {
    judge(true);
    String text = head + line;
    parsers.forEach(parser -> parser.line(text));
    line.setLength(0);
    head = "";
    lineIsOld = false;
  }

  private void judge(boolean complete) {
    patterns.judge(line.toString(), head.isEmpty() ? 0 : 1, complete);
  }

  Patterns patterns() {
    return patterns;
  }

  Cases cases() {
    return cases;
  }

  /** After {@link #finish}: why the cases are not the whole story. */
  Optional<String> incomplete() {
    return incomplete;
  }

  String text() {
    return kept.text();
  }
}
