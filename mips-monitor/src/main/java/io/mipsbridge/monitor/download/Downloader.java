package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.monitor.wire.Line;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Writes a block of memory by download, carrying on from the last good record after a break. */
public final class Downloader {
  /** The variables that a fast-format download depends on. */
  public static final List<String> VARIABLES = List.of("dlecho", "dlproto");

  private final Wires wires;
  private final Console console;
  private final Variables variables;
  private final Loader loader;
  private final Consumer<String> notices;
  private boolean echoes;

  /**
   * How a monitor's {@code load} works.
   *
   * @param binary whether it takes binary S-records rather than the fast format
   * @param hostPort its name for the port that carries downloads
   * @param networkSetup the commands that it needs before each use of TFTP
   * @param keepHandlers whether it must be told to leave the program's exception handling alone
   */
  public record Loader(
      boolean binary, String hostPort, List<String> networkSetup, boolean keepHandlers) {
    /** For a monitor that is given no such option. */
    public Loader(boolean binary, String hostPort, List<String> networkSetup) {
      this(binary, hostPort, networkSetup, false);
    }

    String command(String source) {
      return (keepHandlers ? "load -bse " : "load -b -s ") + source;
    }
  }

  /** A downloader for one connection. {@code notices} gets what the user should know. */
  public Downloader(
      Wires wires, Console console, Variables variables, Loader loader, Consumer<String> notices) {
    this.wires = wires;
    this.console = console;
    this.variables = variables;
    this.loader = loader;
    this.notices = notices;
  }

  /**
   * Starts and ends at the prompt, with the pc at {@code entry} if all went well.
   *
   * @param progress hears how many bytes have been taken; if it throws, the download is ended first
   * @return false if the monitor refuses the address and nothing is known to have been written
   * @throws RefusedException if it fails later; the message gives the address reached
   */
  public boolean download(
      DownloadPath path, int address, byte[] data, int entry, IntConsumer progress) {
    Block block = new Block(address, data, entry, progress);
    if (loader.binary()) {
      Carrier carrier = new SRecordCarrier(wires, console, loader.command(loader.hostPort()));
      return retrying(() -> carrier, block);
    }
    variables.ensure("dlproto", "etxack");
    if (path instanceof DownloadPath.Serial) {
      return retrying(this::serialCarrier, block);
    }
    variables.ensure("dlecho", "off");
    if (path instanceof DownloadPath.Udp udp) {
      try (Link socket = UdpLink.open(udp.host(), udp.port())) {
        return retrying(
            () ->
                new FastCarrier(
                    wires,
                    console,
                    new Line(socket),
                    loader.command("udp"),
                    FastCarrier.Protection.ADDRESS,
                    notices),
            block);
      }
    }
    return retrying(() -> new TftpCarrier(wires, console, path, loader), block);
  }

  /** Returns about how many bytes the data's records and their answers put on the serial line. */
  public int bytesOnLine(DownloadPath path, byte[] data) {
    int bytes = 0;
    for (int at = 0; path instanceof DownloadPath.Serial && at < data.length; ) {
      Chunk chunk =
          loader.binary()
              ? BinarySRecords.record(0, data, at, BinarySRecords.MAX_DATA)
              : FastFormat.data(data, at, FastFormat.MAX_BEFORE_CHECKSUM);
      bytes += chunk.encoded().length() + (loader.binary() ? 1 : 2);
      at = chunk.end();
    }
    return bytes;
  }

  /** Returns whether what was downloaded must be read back: no echo guards an S-record. */
  public boolean needsReadingBack() {
    return loader.binary() && wires.health().noisy();
  }

  private Carrier serialCarrier() {
    // Once on it stays on, because each change is a write to the board's flash.
    echoes |= wires.health().noisy();
    variables.ensure("dlecho", echoes ? "on" : "off");
    return new FastCarrier(
        wires,
        console,
        wires.host(),
        loader.command(loader.hostPort()),
        echoes ? FastCarrier.Protection.ECHO : FastCarrier.Protection.CHECKSUM,
        notices);
  }

  private boolean retrying(Supplier<Carrier> carriers, Block block) {
    int reached = 0;
    int failures = 0;
    while (true) {
      Attempt attempt = carriers.get().send(block, reached, failures);
      if (attempt.outcome() == Attempt.Outcome.COMPLETE) {
        block.report(block.data.length);
      }
      block.throwIfCancelled();
      if (attempt.outcome() == Attempt.Outcome.COMPLETE) {
        return true;
      }
      failures = attempt.reached() > reached ? 1 : failures + 1;
      reached = attempt.reached();
      boolean refused = attempt.outcome() == Attempt.Outcome.REFUSED;
      if (refused && reached == 0) {
        return false;
      }
      if (refused || failures >= wires.patience().retries()) {
        String said = attempt.remarks().strip();
        throw new RefusedException(
            "the download failed after reaching 0x%08x; the monitor said %s"
                .formatted(
                    block.address + reached, said.isEmpty() ? "nothing" : Transcript.quote(said)));
      }
    }
  }
}
