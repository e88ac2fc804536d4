package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Folders of compiled programs, each named after all that went into it. */
final class BuildCache {
  private BuildCache() {}

  /** The folder for this recipe; {@code build} fills an empty one if there is none yet. */
  static Path folder(String recipe, Consumer<Path> build) {
    return Unchecked.get(
        () -> {
          Path cache = Files.createDirectories(Project.file("integration-tests/target/programs"));
          Path folder = cache.resolve(fingerprint(recipe));
          if (!Files.exists(folder)) {
            try (var draft = new TemporaryFolder(Files.createTempDirectory(cache, "draft"))) {
              build.accept(draft.path());
              publish(draft.path(), folder);
            }
          }
          return folder;
        });
  }

  private static void publish(Path draft, Path folder) throws IOException {
    try {
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      boolean anotherBuildWasFirst = Files.exists(folder);
      if (!anotherBuildWasFirst) {
        throw e;
      }
    }
  }

  private static String fingerprint(String recipe) throws IOException {
    StringBuilder inputs = new StringBuilder(recipe);
    inputs.append(Child.outputOf(new ProcessBuilder(Programs.COMPILER, "--version")));
    for (Path sources : List.of(Programs.workloadFile(""), Programs.programFile(""))) {
      try (Stream<Path> files = Files.walk(sources)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          inputs.append(file).append(Files.readString(file));
        }
      }
    }
    return UUID.nameUUIDFromBytes(inputs.toString().getBytes(UTF_8)).toString();
  }
}
