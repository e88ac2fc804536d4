package io.mipsbridge.it.bench;

import io.mipsbridge.it.bench.Pass.Cost;
import io.mipsbridge.it.bench.Results.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The results as Markdown: a table for each budget column, and one for what they are set against.
 */
final class Report {
  /** A column of a table. Its cell is worked out from one scenario, or from all for the total. */
  private record Field(String heading, Function<List<Scenario>, String> cell) {}

  private Report() {}

  static String of(Results results) {
    StringBuilder text = new StringBuilder();
    for (Column column : results.columns().keySet()) {
      text.append(Table.format("`%s` %s:\n\n", results.profile(), column));
      text.append(table(columnFields(results, column))).append('\n');
    }
    List<Field> references = new ArrayList<>(referenceFields("optimize=off", results.baseline()));
    results.legacy().ifPresent(legacy -> references.addAll(referenceFields("old client", legacy)));
    text.append("The ratios above are to these, measured in the same run:\n\n");
    text.append(table(references)).append("\nConnecting is in no scenario. It took ");
    text.append(Table.format("%,d bytes", results.of(Column.PLAIN).counted().connectBytes()));
    results
        .legacy()
        .map(legacy -> Table.format(" (the old client: %,d)", legacy.counted().connectBytes()))
        .ifPresent(text::append);
    return text.append(".\n").toString();
  }

  private static List<Field> columnFields(Results results, Column column) {
    Series series = results.of(column);
    Pass counted = series.counted();
    List<Field> fields = new ArrayList<>();
    fields.add(count("to board", counted.measure(Cost::toBoard)));
    fields.add(count("to host", counted.measure(Cost::toHost)));
    fields.add(count("bytes", series::bytes));
    fields.add(count("budget", scenario -> results.limit(scenario, column)));
    fields.add(count("round trips", counted.measure(Cost::roundTrips)));
    fields.addAll(times("", series));
    fields.add(ratio("vs optimize=off", results.baseline(), series));
    results.legacy().ifPresent(legacy -> fields.add(ratio("vs old client", legacy, series)));
    return fields;
  }

  private static List<Field> referenceFields(String name, Series series) {
    List<Field> fields = new ArrayList<>();
    fields.add(count(name + ", bytes", series::bytes));
    fields.add(count("round trips", series.counted().measure(Cost::roundTrips)));
    fields.addAll(times(name + ", ", series));
    return fields;
  }

  private static Field count(String heading, ToDoubleFunction<Scenario> value) {
    return new Field(heading, scenarios -> Table.format("%,.0f", sum(scenarios, value)));
  }

  private static List<Field> times(String prefix, Series series) {
    List<Field> fields = new ArrayList<>();
    series
        .timed()
        .forEach(
            (baud, pass) ->
                fields.add(
                    new Field(
                        prefix + "s at " + baud,
                        scenarios ->
                            Table.format("%.2f", sum(scenarios, pass.measure(Cost::seconds))))));
    return fields;
  }

  private static Field ratio(String heading, Series reference, Series series) {
    return new Field(
        heading,
        scenarios -> ratio(sum(scenarios, reference::bytes), sum(scenarios, series::bytes)));
  }

  /** How many times fewer bytes; a scenario served wholly from the cache has no ratio. */
  static String ratio(double reference, double bytes) {
    return bytes == 0 ? "-" : Table.format("%.1fx", reference / bytes);
  }

  static double sum(List<Scenario> scenarios, ToDoubleFunction<Scenario> value) {
    return scenarios.stream().mapToDouble(value).sum();
  }

  private static Table table(List<Field> fields) {
    Table table = new Table().row(cells("scenario", fields, Field::heading));
    for (Scenario scenario : Scenario.values()) {
      table.row(cells(scenario.toString(), fields, field -> field.cell().apply(List.of(scenario))));
    }
    List<Scenario> debugging =
        List.copyOf(EnumSet.complementOf(EnumSet.of(Scenario.LOAD, Scenario.RELOAD_AFTER_EDIT)));
    table.row(cells("all but the loads", fields, field -> field.cell().apply(debugging)));
    List<Scenario> all = Arrays.asList(Scenario.values());
    return table.row(cells("whole session", fields, field -> field.cell().apply(all)));
  }

  private static List<String> cells(
      String label, List<Field> fields, Function<Field, String> cell) {
    List<String> cells = new ArrayList<>(List.of(label));
    fields.forEach(field -> cells.add(cell.apply(field)));
    return cells;
  }
}
