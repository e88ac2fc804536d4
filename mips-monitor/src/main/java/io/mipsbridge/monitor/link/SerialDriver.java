package io.mipsbridge.monitor.link;

import com.fazecast.jSerialComm.SerialPort;
import io.mipsbridge.monitor.error.BoardLostException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads jSerialComm's native library from where no other user can have put it.
 *
 * <p>The initialiser of {@link SerialPort} empties a folder in {@code java.io.tmpdir} and one in
 * {@code user.home}, following symbolic links, then loads the library that it finds there or
 * unpacks one for all to write. No setting turns that off, so both properties name private folders
 * while it runs.
 */
final class SerialDriver {
  private static final String OWN_LIBRARY = "jSerialComm.library.path";
  // Its library, and the folders by system that it looks into.
  private static final String SEARCHED = "(lib)?jSerialComm\\..+|Linux|OSX|Windows|Solaris|\\w+BSD";
  private static final String REMEDY =
      ". It needs a folder that no other user can change and that is not mounted noexec. Name one"
          + " with the Java option -Djava.io.tmpdir=DIR (in MIPSBRIDGE_JAVA_OPTS)";
  private static final String UNFIT = "the system refuses its library" + REMEDY;
  private static final Optional<BoardLostException> FAILURE = load();

  private SerialDriver() {}

  /** Every use of {@link SerialPort}'s static methods must go through here. */
  static <T> T use(Supplier<T> action) {
    if (FAILURE.isPresent()) {
      throw new BoardLostException(FAILURE.get().getMessage(), FAILURE.get());
    }
    try {
      return action.get();
    } catch (LinkageError e) {
      throw failure(UNFIT, e);
    }
  }

  private static Optional<BoardLostException> load() {
    List<DriverFolder> folders = new ArrayList<>();
    try {
      String own = checkedOwnLibrary();
      checkSystemLibraries();
      List<String> refusals = makeFolders(folders);
      if (folders.isEmpty() && own.isEmpty()) {
        throw new IOException(String.join("; ", refusals) + REMEDY);
      }
      // With no folder a file stands in, as nothing can be made or deleted below one.
      List<Path> paths =
          folders.isEmpty()
              ? List.of(Path.of(System.getProperty("java.home"), "lib", "modules"))
              : folders.stream().map(DriverFolder::path).toList();
      initialiseWith(
          Map.ofEntries(
              Map.entry("java.io.tmpdir", paths.get(0).toString()),
              Map.entry("user.home", paths.get(paths.size() - 1).toString()),
              Map.entry("fazecast.jSerialComm.appid", "."),
              Map.entry(OWN_LIBRARY, own)));
      return Optional.empty();
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      return Optional.of(failure(reason(e), e));
    } catch (LinkageError e) {
      return Optional.of(failure(UNFIT, e));
    } finally {
      folders.forEach(DriverFolder::close);
    }
  }

  /** Makes two if it can, because jSerialComm tries two. Returns why others were not made. */
  private static List<String> makeFolders(List<DriverFolder> folders) {
    List<String> refusals = new ArrayList<>();
    Stream.of(
            System.getProperty("java.io.tmpdir"),
            System.getProperty("user.home"),
            System.getenv("XDG_RUNTIME_DIR"))
        .filter(Objects::nonNull)
        .takeWhile(parent -> folders.size() < 2)
        .forEach(
            parent -> {
              try {
                folders.add(DriverFolder.in(Path.of(parent)));
              } catch (IOException | InvalidPathException e) {
                refusals.add(reason(e));
              }
            });
    return refusals;
  }

  private static String checkedOwnLibrary() throws IOException {
    String given = System.getProperty(OWN_LIBRARY, "");
    if (given.isEmpty()) {
      return given;
    }
    try {
      Path folder = PrivatePaths.require(Path.of(given));
      for (Path entry : searchedIn(folder)) {
        try (Stream<Path> files = Files.walk(entry, 2, FileVisitOption.FOLLOW_LINKS)) {
          for (Path file : files.toList()) {
            PrivatePaths.require(file);
          }
        }
      }
      return folder.toString();
    } catch (IOException e) {
      throw new IOException("in " + OWN_LIBRARY + ", " + reason(e), e);
    }
  }

  private static List<Path> searchedIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> entry.getFileName().toString().matches(SEARCHED)).toList();
    }
  }

  // jSerialComm always tries Java's search path too. On Windows and macOS that holds the current
  // folder, as it does wherever LD_LIBRARY_PATH has an empty entry.
  private static void checkSystemLibraries() throws IOException {
    for (String entry : System.getProperty("java.library.path", "").split(File.pathSeparator, -1)) {
      File folder = new File(entry).getAbsoluteFile();
      for (String name : List.of(System.mapLibraryName("jSerialComm"), "libjSerialComm.jnilib")) {
        File library = new File(folder, name);
        try {
          if (library.exists()) {
            PrivatePaths.require(folder.toPath());
            PrivatePaths.require(library.toPath());
          }
        } catch (IOException e) {
          throw new IOException(library + " is on java.library.path, and " + reason(e), e);
        }
      }
    }
  }

  private static void initialiseWith(Map<String, String> properties) {
    Map<String, @Nullable String> before = new HashMap<>();
    properties.forEach((name, value) -> before.put(name, System.setProperty(name, value)));
    try {
      var unused = SerialPort.getVersion();
    } finally {
      before.forEach(
          (name, value) -> System.getProperties().compute(name, (key, temporary) -> value));
    }
  }

  private static String reason(Exception e) {
    return e.getMessage()
        + (e instanceof NoSuchFileException ? " does not exist" : "")
        + (e instanceof AccessDeniedException ? ": permission denied" : "");
  }

  private static BoardLostException failure(String reason, Throwable cause) {
    return new BoardLostException("The serial driver cannot be loaded: " + reason + ".", cause);
  }
}
