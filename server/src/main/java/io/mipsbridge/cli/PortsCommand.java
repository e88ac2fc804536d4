package io.mipsbridge.cli;

import io.mipsbridge.monitor.link.SerialDevices;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "ports", description = "List this machine's serial ports.")
final class PortsCommand implements Runnable {
  @Override
  public void run() {
    List<SerialDevices.Device> devices = SerialDevices.list();
    devices.forEach(
        device ->
            System.out.println(
                device.path()
                    + "\t"
                    + device.description().replaceAll("\\p{Cntrl}", " ")
                    + device.stableName().map(name -> "\t" + name).orElse("")));
    if (devices.isEmpty()) {
      System.err.println("No serial ports were found.");
    }
  }
}
