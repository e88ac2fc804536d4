package io.mipsbridge.it.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A Markdown table that is also aligned as plain text: labels on the left, figures on the right.
 */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Formats numbers the same way on every machine. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** The first row is the heading. */
  Table row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  Table row(String... cells) {
    return row(List.of(cells));
  }

  @Override
  public String toString() {
    List<String> rule = new ArrayList<>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      rule.add("-".repeat(width(column) - 1) + (column == 0 ? "-" : ":"));
    }
    List<List<String>> all = new ArrayList<>(rows);
    all.add(1, rule);
    return all.stream().map(this::line).collect(Collectors.joining());
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(width(column) - cell.length());
      line.append(' ').append(column == 0 ? cell + padding : padding + cell).append(" |");
    }
    return line.append('\n').toString();
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).reduce(3, Math::max);
  }
}
