package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archives of {@code mvn package}, unpacked far from the checkout. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PackageIT {
  private static final String NAME = "mipsbridge-" + System.getProperty("mipsbridge.version");

  @AutoClose private final TemporaryFolder folder = TemporaryFolder.create();
  private final Path home = folder.path().resolve("with a space").resolve(NAME);
  private final Path link = folder.path().resolve("links/mipsbridge");

  @BeforeAll
  void unpackAndLink() {
    shell(
        """
        mkdir 'with a space' links
        tar -C 'with a space' -xzf "$1"
        ln -s "$2/bin/mipsbridge" absolute
        ln -s ../absolute links/mipsbridge
        """,
        archive(".tar.gz"),
        home);
  }

  @Test
  void gdbDebugsABoardOfTheExampleLabThroughSymlinksToTheLauncher() {
    String lab = home.resolve("share/doc/mipsbridge/lab.toml").toString();
    try (Child bridge = new Child(launcher("serve", "--port", "0", "--config", lab))) {
      MainJob.debugTheWorkload("remote 127.0.0.1:" + bridge.awaitListening());
    }
  }

  @Test
  void theExampleLabIsStillValidWithItsCommentedBoards() {
    // The mistake added at the end is reached only if every board before it is right.
    shell(
        "{ sed -E 's/^#([^ ])/\\1/' \"$1\"; printf '[[board]]\\nlast = 1\\n'; } >whole.toml",
        home.resolve("share/doc/mipsbridge/lab.toml"));

    assertThat(folder.path().resolve("whole.toml")).content().contains("\nname = \"ddb5074\"");
    assertThat(Child.run(launcher("serve", "--config", "whole.toml")).errors())
        .contains("unknown key 'last'");
  }

  @Test
  void theExampleProgramBuildsAndRunsToItsVerdict() {
    shell("\"$1\" 'my primes.elf'", home.resolve("share/doc/mipsbridge/examples/primes/build"));

    assertThat(Child.outputOf(launcher("run", "my primes.elf"))).contains("Found 168");
  }

  @Test
  void theZipHoldsTheSameFilesAndTheJarRunsAlone() {
    String version =
        shell(
            """
            unzip -q "$1" -d zip
            diff -r zip 'with a space'
            test -x zip/*/bin/mipsbridge
            java -jar zip/*/lib/mipsbridge/mipsbridge.jar --version
            """,
            archive(".zip"));

    assertThat(version.strip()).isEqualTo(NAME.replaceFirst("-", " "));
    assertThat(home.resolve("bin/mipsbridge.cmd"))
        .content()
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void theUsersJavaOptionsOverrideOursAndStayOffStandardOutput() {
    ProcessBuilder command = launcher("--version");
    command
        .environment()
        .put("MIPSBRIDGE_JAVA_OPTS", "-XX:TieredStopAtLevel=2 -XX:+PrintFlagsFinal");
    Child.Exit exit = Child.run(command);

    assertThat(exit.errors())
        .containsPattern("TieredStopAtLevel += 2")
        .containsPattern("UseSerialGC += true");
    assertThat(exit.output()).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'', cannot find",
    "1.8.0_402, is Java 1.8.0_402",
    "11.0.22, is Java 11.0.22",
    "16, is Java 16"
  })
  void aMissingOrOldJavaIsNamed(String version, String complaint, @TempDir Path java) {
    if (!version.isEmpty()) {
      shell(
          "mkdir \"$1/bin\"; install /dev/null \"$1/bin/java\"; echo \"JAVA_VERSION=\\\"$2\\\"\" >\"$1/release\"",
          java,
          version);
    }
    ProcessBuilder command = launcher("--version");
    command.environment().put("JAVA_HOME", java.toString());
    Child.Exit exit = Child.run(command);

    assertThat(exit.errors()).contains(complaint, "Install Java 17 or newer");
    assertThat(exit.status()).isEqualTo(125);
  }

  @Test
  void everyCommandHasAManPageAndThoseThatTakeBoardsShowEveryKey() {
    List<String> commands = Members.matches(Child.outputOf(launcher("--help")), "(?m)^  ([a-z]+) ");
    List<String> keys =
        Members.matches(Child.outputOf(launcher("serve", "--help")), "(?m)^  ([a-z-]+=\\S+)");
    assertThat(commands).contains("serve", "run", "sim", "probe", "ports");
    assertThat(keys).contains("scratch=ADDRESS:SIZE").hasSizeGreaterThan(30);

    for (String command : commands) {
      assertThat(manPage("mipsbridge-" + command)).contains("mipsbridge " + command, "--help");
    }
    assertThat(manPage("mipsbridge-run")).contains("[--connect=HOST:PORT]", "after -- are");
    for (String page :
        List.of("mipsbridge", "mipsbridge-serve", "mipsbridge-run", "mipsbridge-probe")) {
      assertThat(manPage(page)).contains(keys).contains("(default 9600)");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'mipsbridge se', serve",
    "'mipsbridge serve --http', --http-port",
    "'mipsbridge run --ju', --junit --junit-style"
  })
  void bashCompletesCommandsAndOptions(String line, String completed) {
    String offered =
        shell(
            """
            set +e
            source "$1"
            COMP_LINE=$2 COMP_WORDS=($2) COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            read -r _ _ function _ < <(complete -p mipsbridge | sed 's/ -o [a-z]*//g')
            $function
            echo "${COMPREPLY[@]}"
            """,
            home.resolve("share/bash-completion/completions/mipsbridge"),
            line);

    assertThat(offered.strip()).isEqualTo(completed);
  }

  @Test
  void systemdFindsNothingWrongWithTheUnit() {
    // It exits with 0 after a warning, and wants the program to exist.
    String complaints =
        shell(
            """
            sed "s|/usr/local/bin/mipsbridge|$2|" "$1" >mipsbridge.service
            systemd-analyze verify --man=no ./mipsbridge.service 2>&1
            """,
            home.resolve("lib/systemd/system/mipsbridge.service"),
            link);

    assertThat(complaints).doesNotContain("mipsbridge");
  }

  @Test
  void everyLibraryHasItsLicenceFileOrANotice() throws IOException {
    Path licenses = home.resolve("share/doc/mipsbridge/licenses");
    String notices = Files.readString(licenses.resolve("NOTICES.txt"));
    List<String> libraries =
        Members.matches(
            Files.readString(licenses.resolve("THIRD-PARTY.txt")), "\\([\\w.-]+:([\\w.-]+):\\d");

    assertThat(libraries)
        .contains("jSerialComm", "netty-common", "picocli")
        .filteredOn(library -> !Files.isDirectory(licenses.resolve(library).resolve("META-INF")))
        .allSatisfy(
            library -> assertThat(notices).containsIgnoringCase(library.replaceFirst("-.*", "")));
    assertThat(Members.matches(notices, "(\\S+/META-INF/\\S+txt)"))
        .isNotEmpty()
        .allSatisfy(text -> assertThat(licenses.resolve(text)).isNotEmptyFile());
  }

  private static Path archive(String ending) {
    Path archive = Project.file("server/target/" + NAME + ending);
    assertThat(archive)
        .as("an archive, which -Dquick leaves out unless -Parchives is given")
        .exists();
    return archive;
  }

  private ProcessBuilder launcher(String... arguments) {
    return inFolder(Stream.concat(Stream.of(link), Stream.of(arguments)));
  }

  private String manPage(String name) {
    return shell(
        "groff -man -Tutf8 -P-cbou -rLL=200n \"$1\"",
        home.resolve("share/man/man1/" + name + ".1"));
  }

  private String shell(String script, Object... arguments) {
    return Child.outputOf(
        inFolder(Stream.concat(Stream.of("bash", "-ec", script, "bash"), Stream.of(arguments))));
  }

  private ProcessBuilder inFolder(Stream<Object> words) {
    ProcessBuilder command = new ProcessBuilder(words.map(Object::toString).toList());
    command.environment().remove("MIPSBRIDGE_JAR");
    command.environment().put("XDG_STATE_HOME", folder.path().toString());
    return command.directory(folder.path().toFile());
  }
}
