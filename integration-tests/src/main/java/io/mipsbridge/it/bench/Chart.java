package io.mipsbridge.it.bench;

import io.mipsbridge.it.bench.Results.Series;
import java.util.List;

/**
 * The results as an SVG bar chart. Scenarios differ a thousandfold in size, so each has its own
 * linear scale, on which its longest bar fills the width.
 */
final class Chart {
  private static final int WIDTH = 820;
  private static final int LEFT = 180;
  private static final int LONGEST_BAR = 500;
  private static final int TOP = 88;
  private static final int BAR_PITCH = 13;
  private static final int ROW_PITCH = 50;

  private record Bar(String title, String colour, Series series) {}

  private final StringBuilder svg = new StringBuilder();
  private final List<Bar> bars;

  private Chart(Results results) {
    bars =
        List.of(
            results
                .legacy()
                .map(legacy -> new Bar("GDB's own client", "#b4b9c0", legacy))
                .orElse(new Bar("optimize=off", "#b4b9c0", results.baseline())),
            new Bar("mipsbridge", "#1f6fb5", results.of(Column.PLAIN)),
            new Bar("mipsbridge with scratch RAM", "#e08a1e", results.of(Column.SCRATCH)));
  }

  static String of(Results results) {
    return new Chart(results)
        .draw("Bytes on the serial line, simulated " + results.profile() + " board");
  }

  private String draw(String title) {
    int totalTop = TOP + Scenario.values().length * ROW_PITCH + 10;
    int height = totalTop + ROW_PITCH + 4;
    svg.append(
        Table.format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\""
                + " font-family=\"sans-serif\" fill=\"#24292f\" role=\"img\">\n<title>%s</title>\n",
            WIDTH, height, title));
    rectangle(0, 0, WIDTH, height, "#ffffff");
    text(16, 26, 16, "font-weight=\"bold\"", title);
    text(16, 45, 12, "", "Shorter is better. Each scenario is drawn to its own scale.");
    int x = LEFT;
    for (Bar bar : bars) {
      rectangle(x, 61, 11, 11, bar.colour());
      text(x + 16, 71, 12, "", bar.title());
      x += 44 + 7 * bar.title().length();
    }
    int top = TOP;
    for (Scenario scenario : Scenario.values()) {
      row(top, scenario.toString(), List.of(scenario));
      top += ROW_PITCH;
    }
    rectangle(16, totalTop - 11, WIDTH - 32, 1, "#d0d7de");
    row(totalTop, "whole session", List.of(Scenario.values()));
    return svg.append("</svg>\n").toString();
  }

  private void row(int top, String label, List<Scenario> scenarios) {
    text(LEFT - 10, top + 23, 13, "text-anchor=\"end\"", label);
    List<Double> bytes =
        bars.stream().map(bar -> Report.sum(scenarios, bar.series()::bytes)).toList();
    double most = bytes.stream().reduce(1.0, Math::max);
    for (int i = 0; i < bars.size(); i++) {
      int y = top + i * BAR_PITCH;
      int length = (int) Math.ceil(LONGEST_BAR * bytes.get(i) / most);
      String ratio = i == 0 ? "" : " (" + Report.ratio(bytes.get(0), bytes.get(i)) + ")";
      rectangle(LEFT, y, length, BAR_PITCH - 2, bars.get(i).colour());
      text(LEFT + length + 6, y + 10, 11, "", Table.format("%,.0f%s", bytes.get(i), ratio));
    }
  }

  private void rectangle(int x, int y, int width, int height, String colour) {
    svg.append(
        Table.format(
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n",
            x, y, width, height, colour));
  }

  private void text(int x, int y, int size, String attributes, String content) {
    svg.append(
        Table.format(
            "<text x=\"%d\" y=\"%d\" font-size=\"%d\" %s>%s</text>\n",
            x, y, size, attributes, content));
  }
}
