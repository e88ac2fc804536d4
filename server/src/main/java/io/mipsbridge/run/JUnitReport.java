package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** JUnit XML: a suite for each program, and a case for each test that it reported. */
final class JUnitReport {
  private static final int CONSOLE_IN_FAILURE = 2000;

  /** A {@code testcase}; {@code mark} names its child element, and is empty for a pass. */
  private record Entry(
      String name,
      Duration time,
      Optional<TestCase.Source> source,
      String mark,
      String type,
      String message,
      String text) {}

  private final XMLStreamWriter xml;
  private final JUnitStyle style;
  private int depth;

  private JUnitReport(XMLStreamWriter xml, JUnitStyle style) {
    this.style = style;
    this.xml = xml;
  }

  static void write(Summary summary, JUnitStyle style, OutputStream out) throws IOException {
    try {
      Writer text = new OutputStreamWriter(out, UTF_8);
      new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), style)
          .document(summary);
      text.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private void document(Summary summary) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("testsuites", "name", "mipsbridge");
    totals(
        summary.results().stream().flatMap(result -> entries(result).stream()).toList(),
        summary.time(),
        style != JUnitStyle.XUNIT);
    for (Result result : summary.results()) {
      suite(result);
    }
    close();
    xml.writeCharacters("\n");
    xml.flush();
  }

  private void suite(Result result) throws XMLStreamException {
    List<Entry> entries = entries(result);
    open("testsuite", "name", result.program().name());
    totals(entries, result.total(), true);
    attributes(
        "timestamp",
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            result.started().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC)));
    open("properties");
    leaf("property", "", "name", "program", "value", result.program().file().toString());
    if (result.board().isPresent()) {
      leaf("property", "", "name", "board", "value", result.board().get());
    }
    leaf(
        "property",
        "",
        "name",
        "exit-code",
        "value",
        Integer.toString(result.verdict().exitCode()));
    close();
    for (Entry entry : entries) {
      testCase(result.program().name(), entry);
    }
    leaf("system-out", result.console());
    leaf("system-err", result.notices());
    close();
  }

  private void testCase(String suite, Entry entry) throws XMLStreamException {
    List<String> attributes =
        new ArrayList<>(
            List.of(
                "name",
                entry.name(),
                "classname",
                suite,
                "time",
                Text.seconds(entry.time()).toPlainString()));
    entry
        .source()
        .filter(any -> style != JUnitStyle.XUNIT)
        .ifPresent(
            source ->
                attributes.addAll(
                    List.of("file", source.file(), "line", Integer.toString(source.line()))));
    if (entry.mark().isEmpty()) {
      leaf("testcase", "", attributes.toArray(String[]::new));
      return;
    }
    open("testcase", attributes.toArray(String[]::new));
    if (entry.type().isEmpty()) {
      leaf(entry.mark(), "", "message", entry.message());
    } else {
      leaf(entry.mark(), entry.text(), "type", entry.type(), "message", entry.message());
    }
    close();
  }

  private static List<Entry> entries(Result result) {
    List<Entry> entries =
        result.cases().listed().stream()
            .map(JUnitReport::entry)
            .collect(Collectors.toCollection(ArrayList::new));
    if (entries.isEmpty() || !isToldByCases(result)) {
      entries.add(wholeProgram(result));
    }
    return entries;
  }

  // Test frameworks exit with the number of their failures, which is no further failure.
  private static boolean isToldByCases(Result result) {
    return result.incomplete().isEmpty()
        && switch (result.verdict().kind()) {
          case PASSED, CASES -> true;
          case EXIT -> result.cases().count(TestCase.Status.FAILED) > 0;
          default -> false;
        };
  }

  private static Entry entry(TestCase test) {
    boolean failed = test.status() == TestCase.Status.FAILED;
    String mark = failed ? "failure" : test.status() == TestCase.Status.SKIPPED ? "skipped" : "";
    String text =
        test.source().map(source -> source + ": ").orElse("")
            + test.message()
            + "\n"
            + test.detail();
    return new Entry(
        test.name(),
        test.time().orElse(Duration.ZERO),
        test.source(),
        mark,
        failed ? "assertion" : "",
        test.message(),
        text);
  }

  private static Entry wholeProgram(Result result) {
    Verdict verdict = result.verdict();
    boolean onlyIncomplete = verdict.kind() == Verdict.Kind.CASES;
    String message = onlyIncomplete ? result.incomplete().orElseThrow() : verdict.message();
    Set<String> lines = new LinkedHashSet<>(List.of(message));
    result.incomplete().ifPresent(lines::add);
    result.snapshot().ifPresent(snapshot -> lines.addAll(snapshot.lines()));
    // Some CI systems show a failure's own text, and never the suite's output.
    String console = result.console();
    if (!console.isEmpty()) {
      lines.add(
          "\nThe console ended with:\n"
              + console.substring(Math.max(0, console.length() - CONSOLE_IN_FAILURE)));
    }
    return new Entry(
        result.program().name(),
        result.running(),
        Optional.empty(),
        verdict.status() == Verdict.Status.PASSED ? "" : Text.word(verdict.status()),
        Text.word(onlyIncomplete ? Verdict.Kind.INCOMPLETE : verdict.kind()),
        message,
        String.join("\n", lines));
  }

  private void totals(List<Entry> entries, Duration time, boolean withSkipped)
      throws XMLStreamException {
    UnaryOperator<String> count =
        mark -> Long.toString(entries.stream().filter(entry -> entry.mark().equals(mark)).count());
    attributes(
        "tests",
        Integer.toString(entries.size()),
        "failures",
        count.apply("failure"),
        "errors",
        count.apply("error"));
    if (withSkipped) {
      attributes("skipped", count.apply("skipped"));
    }
    attributes("time", Text.seconds(time).toPlainString());
  }

  private void open(String element, String... attributes) throws XMLStreamException {
    newLine();
    xml.writeStartElement(element);
    attributes(attributes);
    depth++;
  }

  private void close() throws XMLStreamException {
    depth--;
    newLine();
    xml.writeEndElement();
  }

  private void leaf(String element, String text, String... attributes) throws XMLStreamException {
    newLine();
    if (text.isEmpty()) {
      xml.writeEmptyElement(element);
      attributes(attributes);
    } else {
      xml.writeStartElement(element);
      attributes(attributes);
      xml.writeCharacters(Text.printable(text));
      xml.writeEndElement();
    }
  }

  private void attributes(String... namesAndValues) throws XMLStreamException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i], Text.oneLine(namesAndValues[i + 1]));
    }
  }

  private void newLine() throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
  }
}
