package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Programs that differ in one value, for tests of several boards. */
final class Members {
  private Members() {}

  static Path program(int identity) {
    return program(identity, Build.O32);
  }

  static Path program(int identity, Build build) {
    return Programs.fromFile(build.with("-DIDENTITY=" + identity), "member.c");
  }

  /** A bridge with one board for each text. */
  static Bridge lab(String... boards) {
    return new Bridge(
        Stream.of(boards).flatMap(board -> Stream.of("--board", board)).toArray(String[]::new));
  }

  /** A gdb under {@code extended-remote} with member 11's symbols, after these settings. */
  static Gdb extended(Bridge bridge, String... settings) {
    Gdb gdb = new Gdb(program(11));
    gdb.run(settings);
    gdb.connect("extended-remote 127.0.0.1:" + bridge.port());
    return gdb;
  }

  /**
   * Inferior 1 has member 11 loaded on board 1, and the current inferior 2 member 22 on board 2.
   */
  static Gdb onTwoBoards(Bridge bridge, String... settings) {
    Gdb gdb = extended(bridge, settings);
    String said =
        gdb.run(
            "attach 1",
            "load",
            "add-inferior -exec " + program(22),
            "inferior 2",
            "attach 2",
            "load");
    assertThat(said)
        .containsSubsequence("process 1", "Start address", "process 2", "Start address");
    return gdb;
  }

  /** Waits for what gdb prints by itself, as it does in non-stop mode. */
  static void awaitNews(Gdb gdb, int from, String regex) {
    gdb.process().output().await(Pattern.compile(regex), from, Child.PATIENCE);
  }

  static List<String> matches(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
