package io.mipsbridge.simulator.hardware;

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
    int tftpPort) {}
