package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.LabFile;
import io.mipsbridge.trace.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which boards there are. */
final class LabOptions {
  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description = "A board (repeatable); the simulator if none is given.")
  private List<BoardSpec> given = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A lab file; its boards come first.")
  private @Nullable Path config;

  @Option(names = "--trace", paramLabel = "FILE", description = "Record both wires.")
  private @Nullable Path traceFile;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Where breakpoint journals are kept (default ~/.local/state/mipsbridge).")
  private @Nullable Path stateFolder;

  Path stateFolder() {
    if (stateFolder != null) {
      return stateFolder;
    }
    return Optional.ofNullable(System.getenv("XDG_STATE_HOME"))
        .map(Path::of)
        .filter(Path::isAbsolute)
        .orElseGet(
            () ->
                Path.of(
                    Objects.requireNonNullElseGet(
                        System.getenv("HOME"), () -> System.getProperty("user.home")),
                    ".local",
                    "state"))
        .resolve("mipsbridge");
  }

  List<BoardSpec> boards() {
    List<BoardSpec> boards = new ArrayList<>(config == null ? List.of() : LabFile.read(config));
    boards.addAll(given);
    if (boards.isEmpty()) {
      System.err.println("No board was given, so the simulator is used (--board sim).");
      boards.add(BoardSpec.parse("sim"));
    }
    return boards;
  }

  boolean fromFile() {
    return config != null;
  }

  Optional<Trace> openTrace() throws IOException {
    return traceFile == null ? Optional.empty() : Optional.of(Trace.to(traceFile));
  }
}
