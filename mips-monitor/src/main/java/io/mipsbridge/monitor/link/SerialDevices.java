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
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Finds the host's serial devices, and explains why one cannot be opened. */
public final class SerialDevices {
  private static final Pattern WINDOWS_PORT = Pattern.compile("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");
  private static final String SEE_PORTS = " `mipsbridge ports` lists the serial ports.";

  /** One port, as the operating system describes it. */
  public record Device(String path, String description) {}

  private SerialDevices() {}

  public static List<Device> list() {
    return Arrays.stream(withDriver(SerialPort::getCommPorts))
        .map(port -> new Device(port.getSystemPortPath(), port.getPortDescription()))
        .sorted(Comparator.comparing(Device::path))
        .toList();
  }

  /** Runs {@code hook} at shutdown while ports still work; a plain hook races their unloading. */
  public static void beforeUnload(Thread hook) {
    withDriver(
        () -> {
          SerialPort.addShutdownHook(hook);
          return hook;
        });
  }

  static SerialPort find(String device) {
    String path = WINDOWS_PORT.matcher(device).matches() ? device : resolve(device);
    try {
      return withDriver(() -> SerialPort.getCommPort(path));
    } catch (SerialPortInvalidPortException e) {
      throw notSerial(device);
    }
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
    return path.toString();
  }

  static BoardLostException cannotOpen(String device, int error) {
    boolean windows = WINDOWS_PORT.matcher(device).matches();
    // EAGAIN (Linux, BSD) is a lock held elsewhere; then EBUSY; Windows says "access denied".
    if (windows ? error == 5 : error == 11 || error == 35 || error == 16) {
      return new BoardLostException(
          device + " is busy. Close the program that has it open (a terminal, or another bridge).");
    }
    return switch (error) {
      case 1, 13 -> forbidden(device);
      case 25 -> notSerial(device);
      default ->
          new BoardLostException(
              "%s cannot be opened (system error %d). Check the adapter and the line settings.%s"
                  .formatted(device, error, SEE_PORTS));
    };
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

  private static <T> T withDriver(Supplier<T> action) {
    try {
      return action.get();
    } catch (LinkageError e) {
      throw new BoardLostException(
          "The serial driver cannot be loaded. If the temporary folder is mounted noexec, name"
              + " another with the Java option -Djava.io.tmpdir=DIR.",
          e);
    }
  }
}
