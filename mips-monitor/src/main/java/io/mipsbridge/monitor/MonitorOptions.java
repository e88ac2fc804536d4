package io.mipsbridge.monitor;

import io.mipsbridge.monitor.download.DownloadPath;
import io.mipsbridge.monitor.wire.Patience;
import java.nio.ByteOrder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a board. What is null or 0 is found by asking the board.
 *
 * @param hostPort the monitor's name for the port that carries packets and downloads
 * @param fastBaud a rate to use while connected
 * @param latency what a round trip costs beyond its bytes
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
    Remains remains) {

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
        Remains.NONE);
  }

  /** The same, for a board that an earlier connection has left so. */
  public MonitorOptions after(Remains earlier) {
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
        earlier);
  }
}
