package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code bin/test} and {@code bin/demo} on a machine that lacks things. Its tools are stand-ins.
 */
class SetUpIT {
  private static final String NOT_RUN = "THE CONTAINER TESTS WERE NOT RUN";

  // Not @TempDir, which warns of every link that it removes.
  @AutoClose private final TemporaryFolder folder = TemporaryFolder.create();
  private final Path root = folder.path();

  @BeforeEach
  void makeBareMachine() {
    String script =
        """
        mkdir tools .ci
        cp -r "$1" bin
        for tool in bash env dirname readlink grep xargs timeout mktemp rm; do ln -s "$(command -v $tool)" tools; done
        """;
    Child.outputOf(
        new ProcessBuilder("sh", "-ec", script, "sh", Project.file("bin").toString())
            .directory(root.toFile()));
  }

  @Test
  void withoutAptTheMissingToolsAreListed() throws IOException {
    tool("mvn", "exit 0");
    tool("javac", "echo javac 11.0.22");
    Child.Exit exit = run("bin/demo", "");

    assertThat(exit.errors())
        .contains("install these", "a JDK, version 17", "gdb-multiarch", "gcc-mips-linux-gnu")
        .doesNotContain("maven", "qemu");
    assertThat(exit.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void withoutAnEngineTheRestRunsAndTheLastWordsSaySo(int mavensStatus) throws IOException {
    haveEveryTool("exit 1", mavensStatus);
    Child.Exit exit = run("bin/test", "");

    assertThat(exit.errors())
        .containsSubsequence("mvn -B clean verify", NOT_RUN)
        .doesNotContain("-Pcontainers");
    assertThat(exit.status()).isEqualTo(mavensStatus);
  }

  @Test
  void inCiAMissingEngineIsAFailure() throws IOException {
    haveEveryTool("exit 1", 0);
    Child.Exit exit = run("bin/test", "true");

    assertThat(exit.errors()).contains(NOT_RUN);
    assertThat(exit.status()).isEqualTo(1);
  }

  @Test
  void theUsersOwnEngineIsUsed() throws IOException {
    haveEveryTool("echo unix:///theirs", 0);
    Child.Exit exit = run("bin/test", "true");

    assertThat(exit.errors())
        .contains("verify -Pcontainers on unix:///theirs")
        .doesNotContain(NOT_RUN);
    assertThat(exit.status()).isZero();
  }

  @Test
  void aScriptIsLintedWhereverItIsUnlessTheBuildMadeIt() throws IOException {
    haveEveryTool("exit 1", 0);
    tool("shellcheck", "echo \"$@\"; exit 1");
    for (String folder : List.of("server/src/main/mips", "server/target")) {
      Files.writeString(
          Files.createDirectories(root.resolve(folder)).resolve("build"), "#!/bin/sh\n");
    }

    Child.Exit exit = run("bin/test", "");

    assertThat(exit.output())
        .contains("server/src/main/mips/build", "bin/lib/build.sh")
        .doesNotContain("server/target");
    assertThat(exit.status()).isNotZero();
  }

  /** Nothing is to be installed, and no network namespace can be made. */
  private void haveEveryTool(String docker, int mavensStatus) throws IOException {
    Files.writeString(
        root.resolve("bin/lib/setup.sh"), "set_up() { :; }\n", StandardOpenOption.APPEND);
    tool("shellcheck", "exit 0");
    tool("ip", "exit 1");
    tool("docker", docker);
    tool("mvn", "echo mvn \"$@\" on \"$DOCKER_HOST\" >&2; exit " + mavensStatus);
  }

  private void tool(String name, String script) throws IOException {
    Path tool =
        Files.writeString(root.resolve("tools").resolve(name), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(tool, PosixFilePermissions.fromString("rwx------"));
  }

  private Child.Exit run(String script, String ci) {
    ProcessBuilder command = new ProcessBuilder(root.resolve(script).toString());
    command.environment().clear();
    command.environment().putAll(Map.of("PATH", root.resolve("tools").toString(), "CI", ci));
    return Child.run(command);
  }
}
