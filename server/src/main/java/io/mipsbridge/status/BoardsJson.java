package io.mipsbridge.status;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Usage;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The boards, for scripts. */
final class BoardsJson {
  private BoardsJson() {}

  static String of(List<Board> boards) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartArray();
      for (Board board : boards) {
        write(board, json);
      }
      json.writeEndArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Board board, JsonGenerator json) throws IOException {
    Optional<Board.Holder> holder = board.holder();
    json.writeStartObject();
    json.writeNumberField("number", board.number());
    json.writeStringField("name", board.name());
    json.writeArrayFieldStart("tags");
    for (String tag : board.spec().all(BoardKeys.TAGS)) {
      json.writeString(tag);
    }
    json.writeEndArray();
    json.writeStringField("monitor", board.monitor());
    json.writeStringField("state", board.state().word());
    json.writeStringField("contact", board.contact().word());
    json.writeStringField("last_reached", board.lastReached().map(Object::toString).orElse(null));
    json.writeStringField("trouble", board.trouble().orElse(null));
    json.writeStringField("holder", holder.map(Board.Holder::who).orElse(null));
    json.writeStringField(
        "since",
        holder.map(now -> now.since().truncatedTo(ChronoUnit.SECONDS).toString()).orElse(null));
    for (Usage.Count count : Usage.Count.values()) {
      json.writeNumberField(count.name().toLowerCase(Locale.ROOT), board.usage().of(count));
    }
    json.writeStringField("console", board.usage().consoleTail());
    json.writeEndObject();
  }
}
