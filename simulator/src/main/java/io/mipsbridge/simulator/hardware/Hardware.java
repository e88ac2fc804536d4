package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.CpuModel;
import java.util.List;

/**
 * The parts of a board that outlast a reset.
 *
 * @param hasWatchRegister whether the CPU has an R4000's WatchLo
 * @param ctrlCIsDebugButton whether a ^C that arrives while a program runs presses the button
 * @param tftpPort where TFTP servers listen, or 0 if the board can reach none
 */
public record Hardware(
    ControlPanel panel,
    List<SerialPort> ports,
    MemoryBus bus,
    UdpPort udp,
    boolean is64Bit,
    boolean hasWatchRegister,
    boolean ctrlCIsDebugButton,
    int tftpPort,
    CpuModel cpuModel) {
  /** A board with an R4000. */
  public Hardware(
      ControlPanel panel,
      List<SerialPort> ports,
      MemoryBus bus,
      UdpPort udp,
      boolean is64Bit,
      boolean hasWatchRegister,
      boolean ctrlCIsDebugButton,
      int tftpPort) {
    this(
        panel,
        ports,
        bus,
        udp,
        is64Bit,
        hasWatchRegister,
        ctrlCIsDebugButton,
        tftpPort,
        CpuModel.R4000);
  }

  /** A CPU just out of reset, connected to the bus. */
  public Cpu newCpu() {
    Cpu cpu = new Cpu(bus, bus.order(), is64Bit, cpuModel);
    bus.connect(cpu);
    return cpu;
  }
}
