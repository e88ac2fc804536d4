package io.mipsbridge.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Java's archive of the jar's parsed classes, which takes a third off each of the tests' many
 * starts.
 */
final class ClassArchive {
  private static @Nullable Path file;

  private ClassArchive() {}

  static synchronized Path file() {
    if (file == null) {
      file = make();
    }
    return file;
  }

  /** Made from the classes that a bridge and a job load. */
  private static Path make() {
    return BuildCache.folder(
            "class archive " + Project.file("server/target/mipsbridge.jar").toFile().lastModified(),
            folder -> {
              Path served = folder.resolve("serve");
              Path run = folder.resolve("run");
              try (Child bridge =
                  new Child(listingClasses(served, "serve", "--board", "sim", "--port", "0"))) {
                Child.run(
                    listingClasses(
                        run,
                        "run",
                        Programs.workload(Build.O32).toString(),
                        "--connect",
                        "127.0.0.1:" + bridge.awaitListening()));
              }
              // Each list numbers its classes from 0.
              List<String> classes =
                  Stream.of(served, run)
                      .flatMap(list -> Unchecked.get(() -> Files.readAllLines(list)).stream())
                      .map(line -> line.replaceFirst(" id: \\d+$", ""))
                      .distinct()
                      .toList();
              Path both = Unchecked.get(() -> Files.write(folder.resolve("both"), classes));
              Child.outputOf(
                  Project.mipsbridge(
                      List.of(),
                      "-Xshare:dump -XX:SharedClassListFile="
                          + both
                          + " -XX:SharedArchiveFile="
                          + folder.resolve("classes.jsa")));
            })
        .resolve("classes.jsa");
  }

  private static ProcessBuilder listingClasses(Path list, String... arguments) {
    return Project.mipsbridge(List.of(arguments), "-XX:DumpLoadedClassList=" + list);
  }
}
