package io.mipsbridge.it;

import java.nio.file.Files;
import java.nio.file.Path;

/** Builds and preloads {@code src/test/c/uart.c}. */
final class UartShim {
  private UartShim() {}

  static ProcessBuilder loadedInto(ProcessBuilder command) {
    Path source = Project.file("integration-tests/src/test/c/uart.c");
    Path built =
        BuildCache.folder(
            Unchecked.get(() -> Files.readString(source)),
            folder ->
                Child.outputOf(
                    new ProcessBuilder(
                            "gcc", "-shared", "-fPIC", "-o", "uart.so", source.toString(), "-ldl")
                        .directory(folder.toFile())));
    command.environment().put("LD_PRELOAD", built.resolve("uart.so").toString());
    return command;
  }
}
