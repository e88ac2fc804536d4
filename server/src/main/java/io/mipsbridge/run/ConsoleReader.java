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
  private boolean lineIsCut;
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
        parse();
        line.delete(0, LONGEST_LINE - OVERLAP - 1);
        lineIsCut = true;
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
    parse();
    line.setLength(0);
    lineIsCut = false;
    lineIsOld = false;
  }

  private void judge(boolean complete) {
    patterns.judge(line.toString(), lineIsCut ? 1 : 0, complete);
  }

  private void parse() {
    if (!lineIsCut) {
      String text = line.toString();
      parsers.forEach(parser -> parser.line(text));
    }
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
