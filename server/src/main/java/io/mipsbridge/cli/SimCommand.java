package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Values;
import io.mipsbridge.rsp.AllowedPeers;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import io.mipsbridge.simulator.cpu.CpuModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sim",
    description = "Run a simulated board, with its console as raw TCP.",
    sortOptions = false)
final class SimCommand implements Callable<Integer> {
  @Option(
      names = "--monitor",
      paramLabel = "NAME",
      description = "pmon (default), pmon-cogent, ddb, lsi, rockhopper or idt.")
  private String monitor = "pmon";

  @Option(
      names = "--endian",
      paramLabel = "big|little",
      description = "The byte order (default big).")
  private String endian = "big";

  @Option(
      names = "--registers",
      paramLabel = "32|64",
      description = "The register width (default 64).")
  private String registers = "64";

  @Option(
      names = "--cpu",
      paramLabel = "r4000|release2",
      description = "The CPU (default r4000); release2 has EBase and vectored interrupts.")
  private String cpu = "r4000";

  @Option(
      names = "--data-cache",
      description = "Keep cached stores in a write-back cache until they are flushed.")
  private boolean dataCache;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The console's port (default ${DEFAULT-VALUE}); 0 picks a free one.")
  private int port = 4001;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where the serial ports listen (default ${DEFAULT-VALUE}).")
  private String bind = "127.0.0.1";

  @Mixin private AllowOption allow = new AllowOption();

  @Option(names = "--baud", paramLabel = "N", description = "Pace the line at this rate.")
  private @Nullable String baud;

  @Option(
      names = "--debug-button",
      description = "Let ^C stop the program, as a board's debug button does.")
  private boolean debugButton;

  @Option(
      names = "--watch-hardware",
      description = "Give pmon the R4000's one hardware watchpoint.")
  private boolean watchHardware;

  @Option(names = "--tty1-port", paramLabel = "N", description = "Serve the second UART too.")
  private @Nullable Integer secondPort;

  @Option(
      names = "--udp-port",
      paramLabel = "N",
      description = "The board's loopback port for UDP downloads.")
  private @Nullable Integer udpPort;

  @Option(
      names = "--tftp-port",
      paramLabel = "N",
      description = "The loopback port that the board sends TFTP requests to.")
  private @Nullable Integer tftpPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    BoardOptions options = options();
    AllowedPeers peers = allow.peers();
    InetAddress address = allow.permitted(bind);
    InetSocketAddress tty0 = new InetSocketAddress(address, Main.port("--port", port));
    InetSocketAddress tty1 =
        secondPort == null
            ? null
            : new InetSocketAddress(address, Main.port("--tty1-port", secondPort));
    try (SimulatedBoard board = orAdvise("--udp-port", () -> SimulatedBoard.start(options))) {
      UartServer console = orAdvise("--port", () -> UartServer.start(board.uart(0), tty0, peers));
      if (tty1 != null) {
        UartServer second =
            orAdvise("--tty1-port", () -> UartServer.start(board.uart(1), tty1, peers));
        System.err.println("tty1 is on port " + second.port());
      }
      if (udpPort != null) {
        System.err.println("UDP downloads go to port " + board.udpPort());
      }
      Main.announce(console.port());
      Thread.currentThread().join();
    }
    return 0;
  }

  private static <T> T orAdvise(String option, Supplier<T> opening) throws IOException {
    try {
      return opening.get();
    } catch (UncheckedIOException e) {
      throw new IOException(
          e.getMessage() + ". Choose another with " + option + "; 0 picks a free one.", e);
    }
  }

  private BoardOptions options() {
    MonitorProfile profile =
        Main.parse(
            "--monitor",
            monitor,
            text -> Values.choice(text, List.of(MonitorProfile.values()), MonitorProfile::id));
    if (watchHardware && profile != MonitorProfile.PMON) {
      throw new ConfigException(
          "--watch-hardware is only for --monitor pmon: lsi and idt always have watchpoints, and the others never");
    }
    CpuModel model =
        Main.parse(
            "--cpu", cpu, text -> Values.choice(text, List.of(CpuModel.values()), CpuModel::id));
    return BoardOptions.defaults()
        .withMonitor(profile)
        .withByteOrder(Main.parse("--endian", endian, Values::byteOrder))
        .withRegisterBits(Main.parse("--registers", registers, Values::registerBits))
        .withCpu(model)
        .withDataCache(dataCache)
        .withBaud(baud == null ? 0 : Main.parse("--baud", baud, Values::baud))
        .withDebugButtonOnCtrlC(debugButton)
        .withWatchHardware(watchHardware)
        .withUdpPort(udpPort == null ? 0 : Main.port("--udp-port", udpPort))
        .withTftpPort(tftpPort == null ? 0 : Main.port("--tftp-port", tftpPort));
  }
}
