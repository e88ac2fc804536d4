package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.monitor.wire.Patience;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a board. What is null or 0 is found by asking the board.
 *
 * @param hostPort the monitor's name for the port that carries packets and downloads
 * @param fastBaud a rate to use while connected
 * @param latency what a round trip costs beyond its bytes
 * @param carriedRegisters what {@link Monitor#carriedRegisters} gave at the last connection
 * @param changedVariables what {@link MonitorListener#variablesChanged} last heard there
 */
public record MonitorOptions(
    @Nullable Dialect dialect,
    @Nullable String prompt,
    @Nullable ByteOrder byteOrder,
    int registerBits,
    String hostPort,
    DownloadPath downloadPath,
    Patience patience,
    int fastBaud,
    Duration latency,
    Map<Integer, Long> carriedRegisters,
    Map<String, Variables.Change> changedVariables) {

  /** The console's name on every monitor. */
  public static final String CONSOLE_PORT = "tty0";

  /** A board on one serial line, with everything else left to be found. */
  public static MonitorOptions of(@Nullable Dialect dialect) {
    return new MonitorOptions(
        dialect,
        null,
        null,
        0,
        CONSOLE_PORT,
        new DownloadPath.Serial(),
        Patience.DEFAULT,
        0,
        Duration.ofMillis(1),
        Map.of(),
        Map.of());
  }

  /** The same, for a board that an earlier connection has left with these. */
  public MonitorOptions after(
      Map<Integer, Long> registers, Map<String, Variables.Change> variables) {
    return new MonitorOptions(
        dialect,
        prompt,
        byteOrder,
        registerBits,
        hostPort,
        downloadPath,
        patience,
        fastBaud,
        latency,
        registers,
        variables);
  }
}
