package io.mipsbridge.monitor.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialDevicesTest {
  @TempDir Path folder;

  @Test
  void aLockFileCountsOnlyWhileItsOwnerLives() throws IOException, InterruptedException {
    Path device = Path.of("/dev/ttyUSB7");
    Process owner = new ProcessBuilder("cat").start();
    Files.writeString(folder.resolve("LCK..ttyUSB7"), "%10d minicom me\n".formatted(owner.pid()));
    assertThat(PortHolders.byLockFile(device, folder))
        .get()
        .asString()
        .matches("\\w+, process " + owner.pid());
    assertThat(PortHolders.byLockFile(Path.of("/dev/ttyUSB8"), folder)).isEmpty();
    owner.destroyForcibly().waitFor();
    assertThat(PortHolders.byLockFile(device, folder)).isEmpty();
    Files.writeString(folder.resolve("LCK..ttyUSB7"), "no number");
    assertThat(PortHolders.byLockFile(device, folder)).isEmpty();
  }

  @Test
  void aDevicesStableNameIsTheLinkThatLeadsToIt() throws IOException {
    Path device = Files.createFile(folder.resolve("ttyUSB0")).toRealPath();
    Path names = Files.createDirectory(folder.resolve("by-id"));
    Files.createSymbolicLink(names.resolve("a-unplugged"), Path.of("../ttyUSB1"));
    Path name = Files.createSymbolicLink(names.resolve("usb-FTDI"), Path.of("../ttyUSB0"));
    assertThat(SerialDevices.linkTo(device.toString(), names)).contains(name.toString());
    assertThat(SerialDevices.linkTo(device.toString(), folder.resolve("absent"))).isEmpty();
  }
}
