package io.mipsbridge.it;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Where the project's files are. */
public final class Project {
  private static final String JAVA_OPTIONS = "MIPSBRIDGE_JAVA_OPTS";

  private Project() {}

  public static Path file(String relativePath) {
    String root = System.getProperty("mipsbridge.root");
    return Path.of(Objects.requireNonNull(root, "the system property mipsbridge.root is not set"))
        .resolve(relativePath);
  }

  /** A command that runs {@code bin/mipsbridge} on the jar as it is, never starting a build. */
  public static ProcessBuilder mipsbridge(List<String> arguments) {
    // Not in the benchmark, which measures the start as users have it.
    return mipsbridge(
        arguments,
        Boolean.getBoolean("mipsbridge.archiveClasses")
            ? "-XX:SharedArchiveFile=" + ClassArchive.file()
            : System.getenv().getOrDefault(JAVA_OPTIONS, ""));
  }

  static ProcessBuilder mipsbridge(List<String> arguments, String javaOptions) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, file("bin/mipsbridge").toString());
    ProcessBuilder builder = script(command);
    builder.environment().put(JAVA_OPTIONS, javaOptions);
    return builder;
  }

  /** Any command; a {@code bin/mipsbridge} that it starts uses the jar as it is. */
  public static ProcessBuilder script(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("MIPSBRIDGE_JAR", file("server/target/mipsbridge.jar").toString());
    builder
        .environment()
        .put(
            "XDG_STATE_HOME",
            file("integration-tests/target/state/" + ProcessHandle.current().pid())
                .toAbsolutePath()
                .toString());
    return builder;
  }
}
