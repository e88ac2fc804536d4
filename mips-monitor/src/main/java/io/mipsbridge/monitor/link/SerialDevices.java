package io.mipsbridge.monitor.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.mipsbridge.monitor.error.BoardLostException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the host's serial devices, and explains why one cannot be opened. */
public final class SerialDevices {
  private static final Pattern WINDOWS_PORT = Pattern.compile("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");
  private static final Path LOCK_FOLDER = Path.of("/var/lock");
  private static final Path STABLE_NAMES = Path.of("/dev/serial/by-id");
  private static final String SEE_PORTS = " `mipsbridge ports` lists the serial ports.";

  /** One port. Its {@code stableName} stays the same when the adapter is plugged in again. */
  public record Device(String path, String description, Optional<String> stableName) {}

  private SerialDevices() {}

  /** The ports that the system knows, by path. Pseudo-terminals are not among them. */
  public static List<Device> list() {
    return Arrays.stream(SerialDriver.use(SerialPort::getCommPorts))
        .map(
            port ->
                new Device(
                    port.getSystemPortPath(),
                    port.getPortDescription(),
                    linkTo(port.getSystemPortPath(), STABLE_NAMES)))
        .sorted(Comparator.comparing(Device::path))
        .toList();
  }

  static Optional<String> linkTo(String device, Path folder) {
    try (Stream<Path> links = Files.list(folder)) {
      for (Path link : links.sorted().toList()) {
        if (Files.exists(link) && link.toRealPath().toString().equals(device)) {
          return Optional.of(link.toString());
        }
      }
      return Optional.empty();
    } catch (IOException noSuchNames) {
      return Optional.empty();
    }
  }

  /** Runs {@code hook} at shutdown while ports still work; a plain hook races their unloading. */
  public static void beforeUnload(Thread hook) {
    SerialDriver.use(
        () -> {
          SerialPort.addShutdownHook(hook);
          return hook;
        });
  }

  /** Opens a device once {@code configure} has set it up. */
  static SerialPort open(String device, Consumer<SerialPort> configure) {
    String path = WINDOWS_PORT.matcher(device).matches() ? device : resolve(device);
    SerialPort port;
    try {
      port = SerialDriver.use(() -> SerialPort.getCommPort(path));
    } catch (SerialPortInvalidPortException e) {
      throw notSerial(device);
    }
    configure.accept(port);
    if (!port.openPort()) {
      throw cannotOpen(device, Path.of(path), port.getLastErrorCode());
    }
    return port;
  }

  // Given a path that does not exist, jSerialComm opens the device of the same base name.
  private static String resolve(String device) {
    Path path;
    try {
      path = Path.of(device).toRealPath();
    } catch (AccessDeniedException e) {
      throw forbidden(device);
    } catch (IOException | InvalidPathException e) {
      throw new BoardLostException(
          device + " does not exist. Is the adapter plugged in?" + SEE_PORTS, e);
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw notSerial(device);
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw forbidden(device);
    }
    Optional<String> holder =
        PortHolders.byLockFile(path, LOCK_FOLDER)
            .or(() -> PortHolders.byLockFile(Path.of(device).toAbsolutePath(), LOCK_FOLDER));
    if (holder.isPresent()) {
      throw busy(device, List.of(holder.get()));
    }
    return path.toString();
  }

  private static BoardLostException cannotOpen(String device, Path path, int error) {
    boolean windows = WINDOWS_PORT.matcher(device).matches();
    // EAGAIN (Linux, BSD) is a lock held elsewhere; then EBUSY; Windows says "access denied".
    if (windows ? error == 5 : error == 11 || error == 35 || error == 16) {
      return busy(device, PortHolders.byOpenFile(path));
    }
    return switch (error) {
      case 1, 13 -> forbidden(device);
      case 25 -> notSerial(device);
      case 22 ->
          new BoardLostException(
              device
                  + " does not take these line settings. Check baud=, parity=, stop-bits= and flow-control=.");
      default ->
          new BoardLostException(
              "%s cannot be opened (system error %d). Check the adapter and the line settings.%s"
                  .formatted(device, error, SEE_PORTS));
    };
  }

  private static BoardLostException busy(String device, List<String> holders) {
    return new BoardLostException(
        "%s is busy. Close the program that has it open (%s)."
            .formatted(
                device,
                holders.isEmpty() ? "a terminal, or another bridge" : String.join("; ", holders)));
  }

  private static BoardLostException forbidden(String device) {
    return new BoardLostException(
        device
            + ": permission denied. Join the group that owns it (often `sudo usermod -aG dialout"
            + " $USER`) and log in again.");
  }

  private static BoardLostException notSerial(String device) {
    return new BoardLostException(device + " is not a serial port." + SEE_PORTS);
  }
}
