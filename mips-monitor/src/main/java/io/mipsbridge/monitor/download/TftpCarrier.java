package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.prompt.Console;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.monitor.wire.Wires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.StringJoiner;

/** Offers the whole download as a file, and has the board fetch it. */
final class TftpCarrier implements Carrier {
  // The monitor says nothing during the transfer, so the wait grows with the file.
  private static final int SLOWEST_BYTES_PER_SECOND = 10_000;

  private final Wires wires;
  private final Console console;

  private final DownloadPath path;
  private final Downloader.Loader loader;

  TftpCarrier(Wires wires, Console console, DownloadPath path, Downloader.Loader loader) {

    this.wires = wires;
    this.console = console;

    this.path = path;
    this.loader = loader;
  }

  @Override
  public Attempt send(Block block, int start, int failures) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(FastFormat.GREETING).add(FastFormat.address(block.address + start));
    for (int at = start; at < block.data.length; ) {
      Chunk chunk = FastFormat.data(block.data, at, FastFormat.MAX_BEFORE_CHECKSUM);
      lines.add(chunk.encoded());
      at = chunk.end();
    }
    byte[] content = lines.add(FastFormat.end(block.entry)).toString().getBytes(ISO_8859_1);
    String remarks =
        path instanceof DownloadPath.TftpFolder folder
            ? throughFolder(folder, content)
            : throughOwnServer((DownloadPath.TftpServer) path, content);
    Attempt attempt = Attempt.ended(block.data.length - start, start, remarks);
    // Each try may take the board a minute, and a second rules out a damaged closing message.
    if (attempt.outcome() == Attempt.Outcome.BROKEN && failures > 0 && !wires.health().suspect()) {
      throw new RefusedException(
          "the TFTP download to 0x%08x failed; the monitor said %s"
              .formatted(block.address, Transcript.quote(remarks.strip())));
    }
    return attempt;
  }

  private String throughFolder(DownloadPath.TftpFolder offer, byte[] content) {
    Path file = offer.folder().resolve(offer.file().substring(offer.file().lastIndexOf('/') + 1));
    try {
      // A file that is already there is somebody else's.
      Files.write(file, content, StandardOpenOption.CREATE_NEW);
      try {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        }
        return fetch(offer.host(), offer.file(), content.length);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new RefusedException(
          "cannot create %s for the TFTP server (%s)"
              .formatted(file, e.getClass().getSimpleName()));
    }
  }

  private String throughOwnServer(DownloadPath.TftpServer offer, byte[] content) {
    try (OneFileTftpServer server = OneFileTftpServer.start(offer, content)) {
      String remarks = fetch(offer.host(), offer.file(), content.length);
      return server.wasAsked() ? remarks : remarks + "(the board never asked the TFTP server)";
    }
  }

  private String fetch(String host, String file, int size) {
    loader.networkSetup().forEach(console::run);
    console.type(loader.command(host + ":" + file));
    return console.finish(
        wires.patience().timeout().multipliedBy(3).plusSeconds(size / SLOWEST_BYTES_PER_SECOND));
  }
}
