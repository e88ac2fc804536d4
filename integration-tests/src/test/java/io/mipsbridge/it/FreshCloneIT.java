package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new user's first minutes: clone, and run the commands, which build all they need. */
class FreshCloneIT {
  /**
   * What is cloned is a commit of the files as they are now, less what {@code .gitignore} names. So
   * the test needs no checkout, changes none, and judges the same sources as every other test.
   */
  private static final String CLONE =
      """
      git init -q --bare origin.git
      in_tree() { git -C "$1" --git-dir="$PWD/origin.git" --work-tree=. "${@:2}"; }
      in_tree "$1" add --all
      in_tree "$1" -c user.name=Test -c user.email=test@example.org commit -q -m 'The tree under test'
      git clone -q origin.git 'my clone'
      """;

  private static final Duration TIME_TO_BUILD = Duration.ofMinutes(10);

  @TempDir private Path folder;

  @Test
  void theDemoBuildsAndPlaysAndThenGdbDebugsAProgram() {
    Path clone = folder.resolve("my clone");
    Child.outputOf(command("bash", "-ec", CLONE, "bash", Project.file("").toString()));
    assertThat(clone.resolve("server/target")).doesNotExist();

    try (Child demo = new Child(command(clone.resolve("bin/demo").toString()))) {
      demo.errors().await(Pattern.compile("(?s)building .* is on port"), 0, TIME_TO_BUILD);
      Child.Exit exit = demo.awaitExit();
      assertThat(exit.output()).as(exit.errors()).contains("exited normally");
      assertThat(exit.status()).isZero();
    }
    try (Child bridge =
        new Child(command(clone.resolve("bin/mipsbridge").toString(), "serve", "--port", "0"))) {
      MainJob.debugTheWorkload("remote 127.0.0.1:" + bridge.awaitListening());
      assertThat(bridge.errors().text()).doesNotContain("building");
    }
    assertThat(Child.outputOf(command("git", "-C", clone.toString(), "status", "--porcelain")))
        .isEmpty();
  }

  private ProcessBuilder command(String... words) {
    ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
    Map<String, String> environment = command.environment();
    // Under a Git hook these would point at the user's own repository.
    environment.keySet().removeIf(name -> name.startsWith("GIT_") || name.equals("MIPSBRIDGE_JAR"));
    environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
    environment.put("XDG_STATE_HOME", folder.toString());
    return command;
  }
}
