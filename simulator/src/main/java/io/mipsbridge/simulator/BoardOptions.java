package io.mipsbridge.simulator;

import io.mipsbridge.simulator.cpu.CpuModel;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/**
 * What kind of board to simulate.
 *
 * @param registerBits 32 or 64
 * @param ramBytes a whole number of MiB, from 1 to 256
 * @param baud the rate that both serial ports start at, or 0 for lines that take no time
 * @param debugButtonOnCtrlC whether a ^C that arrives while a program runs presses the debug button
 * @param watchHardware whether Algorithmics PMON finds an R4000's watch register
 * @param udpPort the board's UDP port on loopback, or 0 for a free one, opened when first needed
 * @param tftpPort the port of the TFTP server on loopback, or 0 if there is none
 * @param dataCache whether cached stores stay in a write-back cache until they are flushed
 */
public record BoardOptions(
    MonitorProfile monitor,
    ByteOrder byteOrder,
    int registerBits,
    int ramBytes,
    int baud,
    boolean debugButtonOnCtrlC,
    boolean watchHardware,
    int udpPort,
    int tftpPort,
    CpuModel cpu,
    boolean dataCache) {
  private static final int MIB = 1 << 20;

  public BoardOptions {
    require(registerBits == 32 || registerBits == 64, "registers have 32 or 64 bits", registerBits);
    require(
        ramBytes % MIB == 0 && ramBytes > 0 && ramBytes <= 256 * MIB,
        "RAM is a whole number of MiB from 1 to 256",
        ramBytes);
    require(baud >= 0, "a baud rate is 0 or more", baud);
    require(udpPort >>> 16 == 0, "a UDP port is from 0 to 65535", udpPort);
    require(tftpPort >>> 16 == 0, "a TFTP port is from 0 to 65535", tftpPort);
  }

  /** A board with an R4000 and no data cache. */
  public BoardOptions(
      MonitorProfile monitor,
      ByteOrder byteOrder,
      int registerBits,
      int ramBytes,
      int baud,
      boolean debugButtonOnCtrlC,
      boolean watchHardware,
      int udpPort,
      int tftpPort) {
    this(
        monitor,
        byteOrder,
        registerBits,
        ramBytes,
        baud,
        debugButtonOnCtrlC,
        watchHardware,
        udpPort,
        tftpPort,
        CpuModel.R4000,
        false);
  }

  /** Algorithmics PMON, a big-endian 64-bit R4000, 16 MiB, unpaced, and all else off. */
  public static BoardOptions defaults() {
    return new BoardOptions(
        MonitorProfile.PMON, ByteOrder.BIG_ENDIAN, 64, 16 * MIB, 0, false, false, 0, 0);
  }

  public BoardOptions withMonitor(MonitorProfile monitor) {
    return changed(draft -> draft.monitor = monitor);
  }

  public BoardOptions withByteOrder(ByteOrder byteOrder) {
    return changed(draft -> draft.byteOrder = byteOrder);
  }

  public BoardOptions withRegisterBits(int registerBits) {
    return changed(draft -> draft.registerBits = registerBits);
  }

  public BoardOptions withBaud(int baud) {
    return changed(draft -> draft.baud = baud);
  }

  public BoardOptions withDebugButtonOnCtrlC(boolean debugButtonOnCtrlC) {
    return changed(draft -> draft.debugButtonOnCtrlC = debugButtonOnCtrlC);
  }

  public BoardOptions withWatchHardware(boolean watchHardware) {
    return changed(draft -> draft.watchHardware = watchHardware);
  }

  public BoardOptions withUdpPort(int udpPort) {
    return changed(draft -> draft.udpPort = udpPort);
  }

  public BoardOptions withTftpPort(int tftpPort) {
    return changed(draft -> draft.tftpPort = tftpPort);
  }

  public BoardOptions withCpu(CpuModel cpu) {
    return changed(draft -> draft.cpu = cpu);
  }

  public BoardOptions withDataCache(boolean dataCache) {
    return changed(draft -> draft.dataCache = dataCache);
  }

  private BoardOptions changed(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new BoardOptions(
        draft.monitor,
        draft.byteOrder,
        draft.registerBits,
        ramBytes,
        draft.baud,
        draft.debugButtonOnCtrlC,
        draft.watchHardware,
        draft.udpPort,
        draft.tftpPort,
        draft.cpu,
        draft.dataCache);
  }

  private final class Draft {
    MonitorProfile monitor = monitor();
    ByteOrder byteOrder = byteOrder();
    int registerBits = registerBits();
    int baud = baud();
    boolean debugButtonOnCtrlC = debugButtonOnCtrlC();
    boolean watchHardware = watchHardware();
    int udpPort = udpPort();
    int tftpPort = tftpPort();
    CpuModel cpu = cpu();
    boolean dataCache = dataCache();
  }

  private static void require(boolean holds, String rule, int value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }
}
