package io.mipsbridge.simulator;

import io.mipsbridge.simulator.firmware.Firmware;
import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.hardware.MemoryBus;
import io.mipsbridge.simulator.hardware.SerialPort;
import io.mipsbridge.simulator.hardware.UdpPort;
import java.util.List;

/** A running board: a CPU, RAM, two serial ports, and a monitor on a thread of its own. */
public final class SimulatedBoard implements AutoCloseable {
  private final Hardware hardware;
  private final Firmware firmware;
  private final List<Uart> uarts;

  private SimulatedBoard(Hardware hardware, Firmware firmware) {
    this.firmware = firmware;
    this.hardware = hardware;
    this.uarts = hardware.ports().stream().map(Uart::new).toList();
  }

  /**
   * Switches a board on. Its banner and prompt can be read from the console.
   *
   * @throws UncheckedIOException if the UDP port that the options name cannot be opened
   */
  public static SimulatedBoard start(BoardOptions options) {
    ControlPanel panel = new ControlPanel();
    SerialPort console = new SerialPort(panel, options.baud());
    Hardware hardware =
        new Hardware(
            panel,
            List.of(console, new SerialPort(panel, options.baud())),
            new MemoryBus(options.ramBytes(), options.byteOrder(), options.dataCache(), console),
            new UdpPort(panel, options.udpPort()),
            options.registerBits() == 64,
            options.watchHardware(),
            options.debugButtonOnCtrlC(),
            options.tftpPort(),
            options.cpu());
    if (options.udpPort() != 0) {
      hardware.udp().open();
    }
    Firmware firmware = new Firmware(hardware, options.monitor().dialect(hardware.is64Bit()));
    Thread thread = new Thread(firmware, "simulator-" + options.monitor().id());
    thread.setDaemon(true);
    thread.start();
    panel.pressReset();
    return new SimulatedBoard(hardware, firmware);
  }

  /** Port 0 is tty0, the console; port 1 is tty1. */
  public Uart uart(int index) {
    if (index < 0 || index >= uarts.size()) {
      throw new IllegalArgumentException("the board has tty0 and tty1, but no tty" + index);
    }
    return uarts.get(index);
  }

  /** Restarts the monitor, and returns once it has. RAM is kept; variables and rates are not. */
  public void reset() {
    hardware.panel().pressReset();
  }

  /** Interrupts the program, if one is running. */
  public void pressDebugButton() {
    hardware.panel().pressDebugButton();
  }

  /**
   * The word at an aligned physical address in RAM, as a logic analyser would see it. It is current
   * once the board has answered whatever wrote it.
   */
  public int peekWord(int physicalAddress) {
    if (!hardware.bus().isRam(physicalAddress) || physicalAddress % Integer.BYTES != 0) {
      throw new IllegalArgumentException("no word of RAM is at 0x%x".formatted(physicalAddress));
    }
    return (int) hardware.bus().load(physicalAddress, Integer.BYTES);
  }

  /** The registers and memory of the stopped program. */
  public ProgramState state() {
    return new ProgramState(firmware.machine());
  }

  /**
   * For tests: makes {@code x} put the monitor's exception vectors back and forget onintr's
   * handlers, as it always does on {@code pmon}. Whether the other monitors do is not known.
   */
  public void resetVectorsOnLeavingDebugMode() {
    firmware.resetVectorsOnLeaving();
  }

  /** The loopback port that {@code load udp} reads. Asking for it opens it. */
  public int udpPort() {
    return hardware.udp().open();
  }

  @Override
  public void close() {
    hardware.panel().switchOff();
    hardware.udp().close();
  }
}
