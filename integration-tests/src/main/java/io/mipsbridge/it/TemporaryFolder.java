package io.mipsbridge.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that goes, with all that is in it, on {@link #close()}. */
public record TemporaryFolder(Path path) implements AutoCloseable {
  public static TemporaryFolder create() {
    return new TemporaryFolder(Unchecked.get(() -> Files.createTempDirectory("mipsbridge")));
  }

  @Override
  public void close() {
    if (!Files.exists(path)) {
      return;
    }
    Unchecked.run(
        () -> {
          try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
              Files.delete(file);
            }
          }
        });
  }
}
