package io.mipsbridge.monitor.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the other programs that have a serial device. */
final class PortHolders {
  private static final Path PROCESSES = Path.of("/proc");

  private PortHolders() {}

  /**
   * The living owner of the device's UUCP lock file. Terminals such as minicom take no other lock,
   * and two readers would each get some of the board's bytes.
   */
  static Optional<String> byLockFile(Path device, Path lockFolder) {
    // Programs differ on what to call a device in a folder below /dev.
    return Stream.of(
            String.valueOf(device.getFileName()),
            device.toString().replaceFirst("^/dev/", "").replace('/', '_'))
        .flatMap(name -> owner(lockFolder.resolve("LCK.." + name)).stream())
        .map(PortHolders::describe)
        .findFirst();
  }

  private static Optional<ProcessHandle> owner(Path lock) {
    if (!Files.isRegularFile(lock)) {
      return Optional.empty();
    }
    try (InputStream text = Files.newInputStream(lock)) {
      Matcher pid =
          Pattern.compile("\\s*(\\d{1,9})\\b").matcher(new String(text.readNBytes(32), ISO_8859_1));
      return pid.lookingAt()
          ? ProcessHandle.of(Long.parseLong(pid.group(1))).filter(PortHolders::isAnother)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Those that have it open, as far as this system lets this user see. */
  static List<String> byOpenFile(Path device) {
    return ProcessHandle.allProcesses()
        .filter(process -> isAnother(process) && hasOpen(process, device))
        .map(PortHolders::describe)
        .toList();
  }

  private static boolean hasOpen(ProcessHandle process, Path device) {
    try (Stream<Path> files = Files.list(PROCESSES.resolve(process.pid() + "/fd"))) {
      return files.anyMatch(file -> leadsTo(file, device));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  private static boolean leadsTo(Path link, Path device) {
    try {
      return Files.readSymbolicLink(link).equals(device);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isAnother(ProcessHandle process) {
    return !process.equals(ProcessHandle.current());
  }

  private static String describe(ProcessHandle process) {
    String id = "process " + process.pid();
    return process
        .info()
        .command()
        .map(path -> path.replaceAll(".*/|\\p{Cntrl}", "") + ", " + id)
        .orElse(id);
  }
}
