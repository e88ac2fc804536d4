package io.mipsbridge.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabFileTest {
  @TempDir Path folder;

  /** Format 1 as released: every later release must read this file the same. */
  private static String formatOne() throws IOException {
    try (InputStream in = LabFileTest.class.getResourceAsStream("format-1.toml")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void formatOneIsReadWhole() throws IOException {
    List<BoardSpec> boards = read(formatOne().getBytes(UTF_8));
    assertThat(boards).extracting(BoardSpec::name).containsExactly("p4032", "prüfstand", "sim");
    BoardSpec first = boards.get(0);
    assertThat(first.link()).isEqualTo(LinkSpec.parse("/dev/ttyUSB0"));
    assertThat(first.all(BoardKeys.TAGS)).containsExactly("r4000", "ci");
    assertThat(first.get(BoardKeys.PORT)).isEqualTo(3401);
    assertThat(first.get(BoardKeys.BAUD)).isEqualTo(115200);
    assertThat(first.get(BoardKeys.RESET)).isEqualTo(ResetSpec.Signal.DTR);
    assertThat(first.get(BoardKeys.CACHE_CODE)).isFalse();
    assertThat(first.get(BoardKeys.ELF)).isEqualTo(folder.resolve("build/app.elf"));
    assertThat(boards.get(1).get(BoardKeys.RESET))
        .isEqualTo(new ResetSpec.Command(List.of("relay", "--cycle", "port 2, left; $x", "")));
    assertThat(boards.get(1).get(BoardKeys.TIMEOUT)).isEqualTo(Duration.ofMillis(2500));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void howItWasSavedMakesNoDifference(String charset) throws IOException {
    String expected = read(formatOne().getBytes(UTF_8)).toString();
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        assertThat(read((mark + formatOne().replace("\n", lineEnd)).getBytes(charset)))
            .hasToString(expected);
      }
    }
  }

  @Test
  void aLegacyCodePageIsRefusedRatherThanGuessed() {
    assertThatThrownBy(() -> read("[[board]]\nlink = 'sim'\nname = 'prüf'\n".getBytes(ISO_8859_1)))
        .hasMessageEndingWith("lab.toml:3: this is not UTF-8. Save the file as UTF-8.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [[board]];link='sim';tag=['a'] | 3: unknown key 'tag'. Did you mean 'tags'?
          [[board]];link='sim';;baud='fast' | 4: bad baud
          [[board]];link='sim';baud=[1,2] | 3: baud takes one value
          [[board]];link='sim';baud=1979-05-27 | 3: bad baud
          [[board]];link='sim';reset=[] | 3: bad reset
          [[board]];name='a' | 1: this board needs a link
          [[board]];link=7 | 2: bad link
          [[boards]];link='sim' | 1: unknown key 'boards'. Did you mean 'board'?
          [board];link='sim' | 1: expected a [[board]] table
          baud=9600;[[board]];link='sim' | 1: unknown key 'baud'. It belongs under a [[board]] line.
          version=2;colour=1;[[board]];link='sim' | 1: version must be the number 1
          [[board]];link=sim | 2:
          [[board]];link='tcp:a:1';[[board]];link='tcp:a:1' | 3: link tcp:a:1 is used by another board
          [[board]];link='sim';name='a';[[board]];link='sim';name='a' | 4: name a is used by another board
          """)
  void aMistakeNamesTheFileAndLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n').getBytes(UTF_8)))
        .isInstanceOf(ConfigException.class)
        .hasMessageStartingWith(folder.resolve("lab.toml") + ":" + message);
  }

  private List<BoardSpec> read(byte[] bytes) throws IOException {
    return LabFile.read(Files.write(folder.resolve("lab.toml"), bytes));
  }
}
