package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/mipsbridge} in a skeleton of the project, where Maven just copies the real jar. */
class LauncherIT {
  private static final String JAR = "server/target/mipsbridge.jar";

  @TempDir private Path root;

  @BeforeEach
  void makeSkeleton() throws IOException {
    for (String file :
        List.of(
            "bin/mipsbridge",
            "bin/lib/build.sh",
            "server/src/dist/bin/mipsbridge",
            "server/src/dist/lib/mipsbridge/jvm.options")) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.copy(Project.file(file), root.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String module : List.of(".", "server", "dcache", "mips-monitor", "simulator")) {
      Files.createDirectories(root.resolve(module).resolve("src/main"));
      Files.createFile(root.resolve(module).resolve("pom.xml"));
    }
    Files.createDirectories(root.resolve(JAR).getParent());
    Files.createDirectories(root.resolve("else where"));
    Files.createSymbolicLink(root.resolve("else where/link"), Path.of("../bin/mipsbridge"));
    mavenDoes("echo half > %s; sleep 1; cp '%s' %1$s".formatted(JAR, Project.file(JAR)));
  }

  @Test
  void twoStartsThroughASymlinkBuildOnceAndAgainOnlyWhenASourceIsNewer() throws IOException {
    try (Child first = new Child(launcher());
        Child second = new Child(launcher())) {
      for (Child.Exit exit : List.of(first.awaitExit(), second.awaitExit())) {
        assertThat(exit.output())
            .as(exit.errors())
            .contains("serve")
            .doesNotContain("Maven speaks");
      }
    }
    assertThat(root.resolve("builds")).hasContent("one");

    Files.setLastModifiedTime(root.resolve(JAR), FileTime.fromMillis(0));
    assertThat(Child.run(launcher()).errors()).contains("building " + JAR, "Maven speaks");
  }

  @Test
  void aFailedBuildLeavesNoJarToBeTakenForAGoodOne() throws IOException {
    mavenDoes("echo half > " + JAR + "; exit 1");
    Child.Exit exit = Child.run(launcher());
    assertThat(exit.status()).isEqualTo(125);
    assertThat(exit.errors()).contains("the build failed");
    assertThat(root.resolve(JAR)).doesNotExist();
  }

  private void mavenDoes(String work) throws IOException {
    Path maven = root.resolve("mvn");
    Files.writeString(maven, "#!/bin/sh\necho Maven speaks; echo one >> builds\n" + work + "\n");
    Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwx------"));
  }

  private ProcessBuilder launcher() {
    ProcessBuilder command =
        new ProcessBuilder("./link", "--help").directory(root.resolve("else where").toFile());
    command.environment().remove("MIPSBRIDGE_JAR");
    command.environment().put("PATH", root + ":" + System.getenv("PATH"));
    return command;
  }
}
