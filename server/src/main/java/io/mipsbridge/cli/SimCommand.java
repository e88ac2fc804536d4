package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Values;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import io.mipsbridge.simulator.UartServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sim",
    description = "Run a simulated board, with its console as raw TCP on loopback.",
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
      names = "--port",
      paramLabel = "N",
      description = "The console's port (default ${DEFAULT-VALUE}); 0 picks a free one.")
  private int port = 4001;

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
      description = "The board's port for UDP downloads.")
  private @Nullable Integer udpPort;

  @Option(
      names = "--tftp-port",
      paramLabel = "N",
      description = "The port that the board sends TFTP requests to.")
  private @Nullable Integer tftpPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (SimulatedBoard board = SimulatedBoard.start(options())) {
      int console = serve(board, 0, Main.port("--port", port));
      if (secondPort != null) {
        System.err.println(
            "tty1 is on port " + serve(board, 1, Main.port("--tty1-port", secondPort)));
      }
      if (udpPort != null) {
        System.err.println("UDP downloads go to port " + board.udpPort());
      }
      Main.announce(console);
      Thread.currentThread().join();
    } catch (UncheckedIOException e) {
      throw new IOException(
          "Cannot listen ("
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + "). Choose another port.",
          e);
    }
    return 0;
  }

  private BoardOptions options() {
    BoardOptions options =
        BoardOptions.defaults()
            .withMonitor(
                parse(
                    "--monitor",
                    monitor,
                    text ->
                        Values.choice(text, List.of(MonitorProfile.values()), MonitorProfile::id)))
            .withByteOrder(parse("--endian", endian, Values::byteOrder))
            .withRegisterBits(parse("--registers", registers, Values::registerBits))
            .withBaud(baud == null ? 0 : parse("--baud", baud, Values::baud))
            .withDebugButtonOnCtrlC(debugButton)
            .withWatchHardware(watchHardware);
    options = udpPort == null ? options : options.withUdpPort(Main.port("--udp-port", udpPort));
    return tftpPort == null ? options : options.withTftpPort(Main.port("--tftp-port", tftpPort));
  }

  private static <T> T parse(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (ConfigException e) {
      throw new ConfigException("bad " + option + " '" + text + "': " + e.getMessage());
    }
  }

  private static int serve(SimulatedBoard board, int uart, int port) throws IOException {
    return UartServer.start(board.uart(uart), port).port();
  }
}
