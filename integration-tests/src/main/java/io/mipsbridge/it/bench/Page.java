package io.mipsbridge.it.bench;

import io.mipsbridge.it.Unchecked;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown page with a part, between two markers, that belongs to the benchmark. */
record Page(Path file) {
  static final String BEGIN = "<!-- bench:begin -->";
  static final String END = "<!-- bench:end -->";

  /** Throws unless the page is there and has its markers. */
  void check() {
    withPart("");
  }

  void replacePart(String part) {
    String text = withPart(part);
    Unchecked.run(() -> Files.writeString(file, text));
  }

  private String withPart(String part) {
    String text = Files.exists(file) ? Unchecked.get(() -> Files.readString(file)) : "";
    int begin = text.indexOf(BEGIN);
    int end = text.indexOf(END, begin);
    if (begin < 0 || end < 0) {
      throw new IllegalStateException("%s must hold %s and then %s".formatted(file, BEGIN, END));
    }
    return text.substring(0, begin) + BEGIN + "\n\n" + part + "\n" + text.substring(end);
  }
}
