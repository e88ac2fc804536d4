package io.mipsbridge.cli;

import io.mipsbridge.run.Program;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

/** The options that say how {@code run} reads its programs. */
@Command
final class ProgramOptions {
  List<Program> read(List<String> files) {
    return Program.readAll(files.stream().map(Path::of).toList());
  }
}
