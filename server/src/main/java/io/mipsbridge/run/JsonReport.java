package io.mipsbridge.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The results for scripts. Every field is always there; what is not known is null. */
final class JsonReport {
  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  static void write(Summary summary, OutputStream out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    // The report may go to a CI log, where ##[ in the console would be a command.
    try (JsonGenerator json =
        factory
            .createGenerator(out)
            .useDefaultPrettyPrinter()
            .setCharacterEscapes(new HashEscapes())) {
      new JsonReport(json).document(summary);
      json.writeRaw('\n');
    }
  }

  private void document(Summary summary) throws IOException {
    json.writeStartObject();
    json.writeNumberField("exitCode", summary.exitCode());
    json.writeNumberField("seconds", Text.seconds(summary.time()));
    json.writeArrayFieldStart("programs");
    for (Result result : summary.results()) {
      program(result);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void program(Result result) throws IOException {
    Verdict verdict = result.verdict();
    json.writeStartObject();
    text("name", result.program().name());
    text("file", result.program().file().toString());
    text("board", result.board());
    text("status", Text.word(verdict.status()));
    text("reason", Text.word(verdict.kind()));
    text("message", verdict.message());
    json.writeNumberField("exitCode", verdict.exitCode());
    json.writeObjectField(
        "programCode", result.programCode().isPresent() ? result.programCode().getAsInt() : null);
    text("started", result.started().truncatedTo(ChronoUnit.MILLIS).toString());
    json.writeNumberField("seconds", Text.seconds(result.total()));
    json.writeNumberField("runSeconds", Text.seconds(result.running()));
    snapshot(result.snapshot());
    json.writeObjectFieldStart("counts");
    for (TestCase.Status status : TestCase.Status.values()) {
      json.writeNumberField(Text.word(status), result.cases().count(status));
    }
    json.writeEndObject();
    json.writeArrayFieldStart("cases");
    for (TestCase test : result.cases().listed()) {
      testCase(test);
    }
    json.writeEndArray();
    text("incomplete", result.incomplete());
    text("console", result.console());
    text("notices", result.notices());
    json.writeEndObject();
  }

  private void snapshot(Optional<Snapshot> snapshot) throws IOException {
    symbol("pc", snapshot.flatMap(Snapshot::pcSymbol));
    symbol("ra", snapshot.flatMap(Snapshot::raSymbol));
    json.writeObjectFieldStart("registers");
    for (Map.Entry<String, String> register :
        snapshot.map(Snapshot::registers).orElse(Map.of()).entrySet()) {
      text(register.getKey(), "0x" + register.getValue());
    }
    json.writeEndObject();
  }

  private void symbol(String register, Optional<Symbols.Place> place) throws IOException {
    text(register + "Symbol", place.map(Symbols.Place::readable));
    text(register + "LinkerSymbol", place.map(Symbols.Place::asLinked));
  }

  private void testCase(TestCase test) throws IOException {
    json.writeStartObject();
    text("name", test.name());
    text("status", Text.word(test.status()));
    text("message", test.message());
    text("detail", test.detail());
    text("file", test.source().map(TestCase.Source::file));
    json.writeObjectField("line", test.source().map(TestCase.Source::line).orElse(null));
    json.writeObjectField("seconds", test.time().map(Text::seconds).orElse(null));
    json.writeEndObject();
  }

  private void text(String field, String value) throws IOException {
    text(field, Optional.of(value));
  }

  private void text(String field, Optional<String> value) throws IOException {
    json.writeStringField(field, value.map(Text::printable).orElse(null));
  }

  private static final class HashEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['#'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return null;
    }
  }
}
