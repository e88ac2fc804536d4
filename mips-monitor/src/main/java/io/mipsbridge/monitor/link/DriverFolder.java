package io.mipsbridge.monitor.link;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that no other user can change, from which native code can be loaded. */
record DriverFolder(Path path) implements AutoCloseable {
  private static final String PREFIX = "mipsbridge-serial-";
  // A younger folder may be that of another bridge, which is starting.
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  static DriverFolder in(Path parent) throws IOException {
    Path checked = PrivatePaths.requireAsParent(parent);
    removeAbandoned(checked);
    DriverFolder folder = new DriverFolder(Files.createTempDirectory(checked, PREFIX));
    try {
      // Some file systems give a new folder another owner or mode than was asked for.
      PrivatePaths.require(folder.path);
      // jSerialComm can be initialised only once, so this must be known beforehand.
      Path trial = Files.createFile(folder.path.resolve("trial"));
      if (!trial.toFile().setExecutable(true) || !Files.isExecutable(trial)) {
        throw new FileSystemException(checked + " is mounted noexec");
      }
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  // Windows and NFS keep a library's file for as long as it is loaded.
  private static void removeAbandoned(Path parent) {
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path folder : earlier) {
        if (isAbandoned(folder)) {
          new DriverFolder(folder).close();
        }
      }
    } catch (IOException | DirectoryIteratorException unlisted) {
      // A new folder can be made all the same.
    }
  }

  private static boolean isAbandoned(Path folder) {
    try {
      return PrivatePaths.require(folder).equals(folder)
          && Files.getLastModifiedTime(folder)
              .toInstant()
              .isBefore(Instant.now().minus(ABANDONED_AFTER));
    } catch (IOException notOurs) {
      return false;
    }
  }

  /** Removes it, following no symbolic link. */
  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException inUse) {
      // A later start removes it.
    }
  }
}
