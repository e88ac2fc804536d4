package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.util.List;

/** Writes a block of memory by download, carrying on from the last good record after a break. */
public final class Downloader {
  private final Wires wires;
  private final Console console;
  private final RecordFormat format;
  private final DownloadPath path;
  private final String hostPort;
  private final List<String> networkSetup;

  /** {@code networkSetup} holds the commands that a board needs before it can use TFTP. */
  public Downloader(
      Wires wires,
      Console console,
      RecordFormat format,
      DownloadPath path,
      String hostPort,
      List<String> networkSetup) {
    this.wires = wires;
    this.console = console;
    this.format = format;
    this.path = path;
    this.hostPort = hostPort;
    this.networkSetup = networkSetup;
  }

  /**
   * Starts and ends at the prompt, with the pc at {@code entry} if all went well.
   *
   * @return false if the monitor refuses the address and nothing is known to have been written
   */
  public boolean download(int address, byte[] data, int entry) {
    if (path instanceof DownloadPath.Udp udp) {
      try (Link socket = UdpLink.open(udp.host(), udp.port())) {
        return retrying(
            new AcknowledgedCarrier(wires, console, format, new Line(socket), "udp"),
            address,
            data,
            entry);
      }
    }
    Carrier carrier =
        path instanceof DownloadPath.Serial
            ? new AcknowledgedCarrier(wires, console, format, wires.host(), hostPort)
            : new TftpCarrier(wires, console, format, path, networkSetup);
    return retrying(carrier, address, data, entry);
  }

  private boolean retrying(Carrier carrier, int address, byte[] data, int entry) {
    int reached = 0;
    int failures = 0;
    while (true) {
      Attempt attempt = carrier.send(address, data, reached, entry);
      if (attempt.complete()) {
        return true;
      }
      failures = attempt.reached() > reached ? 1 : failures + 1;
      reached = attempt.reached();
      if (attempt.addressRefused() && reached == 0) {
        return false;
      }
      if (attempt.addressRefused() || failures >= wires.patience().retries()) {
        throw new RefusedException(
            "the download failed after reaching 0x%08x; the monitor said %s"
                .formatted(address + reached, Transcript.quote(attempt.remarks().strip())));
      }
    }
  }
}
