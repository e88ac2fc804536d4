package io.mipsbridge.monitor.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.error.BoardLostException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver is loaded once in a process, so each test starts one. */
class SerialDriverTest {
  private static final String LIBRARY = "libjSerialComm.so";

  @TempDir Path root;

  /** A user of the library, which prints its complaint and where the driver came from. */
  static final class Program {
    public static void main(String[] arguments) throws IOException {
      Map<Object, Object> before = Map.copyOf(System.getProperties());
      try {
        switch (arguments[0]) {
          case "list" -> SerialDevices.list();
          case "hook" -> SerialDevices.beforeUnload(new Thread(() -> {}));
          default -> SerialLink.open(arguments[0], SerialSettings.at(9600)).close();
        }
      } catch (BoardLostException e) {
        System.out.println(e.getMessage());
      }
      System.out.println("same properties: " + before.equals(System.getProperties()));
      Files.readAllLines(Path.of("/proc/self/maps")).stream()
          .filter(line -> line.contains(LIBRARY))
          .forEach(System.out::println);
    }
  }

  @BeforeEach
  void makeASharedFolderAndAHome() throws IOException {
    root = root.toRealPath();
    folder("tmp", 01777);
    folder("home", 0755);
  }

  private Path folder(String name, int mode) throws IOException {
    return Files.setAttribute(Files.createDirectories(root.resolve(name)), "unix:mode", mode);
  }

  private String run(String use, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=tmp", "-Duser.home=home"));
    command.addAll(List.of(options));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Program.class.getName(), use));
    ProcessBuilder java = new ProcessBuilder(command).directory(root.toFile());
    java.environment().remove("XDG_RUNTIME_DIR");
    return new String(
        java.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "hook", "/dev/null"})
  void whatIsInTheSharedFolderIsNeitherLoadedNorTidied(String use) throws IOException {
    Files.createFile(folder("tmp/jSerialComm/2.11.4", 0777).resolve(LIBRARY));
    Path notes = Files.createFile(folder("work", 0700).resolve("notes"));
    Files.createSymbolicLink(root.resolve("tmp/jSerialComm/old"), notes.getParent());
    List<Path> before = files();
    assertThat(run(use)).contains(root + "/tmp/mipsbridge-serial-", "same properties: true");
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void theHomeServesWhenTheTemporaryFolderIsUnsafeAndWithoutOneBothAreNamed() throws IOException {
    folder("tmp", 0777);
    assertThat(run("list")).contains(root + "/home/mipsbridge-serial-");
    assertThat(run("list", "-Duser.home=absent"))
        .contains(root + "/tmp can be written by other users", "absent does not exist")
        .doesNotContain(LIBRARY);
  }

  @Test
  void aUsersOwnLibraryMustBePrivateToo() throws IOException {
    Path library = Files.createFile(folder("own/Linux/x86_64", 0755).resolve(LIBRARY));
    folder("own", 0755);
    folder("own/Linux", 0755);
    Files.setAttribute(library, "unix:mode", 0666);
    String refusal = library + " can be written by other users";
    assertThat(run("list", "-DjSerialComm.library.path=own")).contains(refusal);
    assertThat(run("list", "-Djava.library.path=" + library.getParent())).contains(refusal);
  }
}
