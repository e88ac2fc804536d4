package io.mipsbridge.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual in step with the keys and the messages. */
class BoardManualTest {
  private static final Path ROOT = Path.of("..");

  private static List<String> rowsOf(String page) throws IOException {
    return Files.readAllLines(ROOT.resolve("docs").resolve(page)).stream()
        .filter(line -> line.startsWith("| `"))
        .toList();
  }

  @Test
  void everyKeyHasARowWithItsSyntaxAndDefaultAndNoOtherDoes() throws IOException {
    List<String> documented =
        rowsOf("boards.md").stream()
            .filter(row -> row.matches("\\| `[a-z-]+=.*"))
            .map(
                row ->
                    row.replaceFirst("^\\| (.*?) \\| (\\S*) ?\\|.*", "$1 $2")
                        .replaceAll("[`\\\\]", ""))
            .toList();
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            BoardKeys.all().stream()
                .map(
                    key ->
                        key.name()
                            + "="
                            + key.syntax()
                            + (key.use() == BoardKey.Use.REPEATABLE ? " + " : " ")
                            + key.fallback().orElse(""))
                .toList());
  }

  @Test
  void everyMessageThatTroubleshootingQuotesIsInTheProgram() throws IOException {
    StringBuilder sources = new StringBuilder();
    for (String module : List.of("server", "mips-monitor")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.append(Files.readString(file).replaceAll("\"\\s*\\+\\s*\"", ""));
        }
      }
    }
    List<String> fragments =
        rowsOf("troubleshooting.md").stream()
            .flatMap(
                row -> Stream.of(row.substring(0, row.indexOf(" | ")).split("`, `|\\| `|`|…", -1)))
            .map(String::strip)
            .toList();
    assertThat(fragments)
        .hasSizeGreaterThan(30)
        .filteredOn(text -> sources.indexOf(text) < 0)
        .isEmpty();
  }
}
