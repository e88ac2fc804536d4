package io.mipsbridge.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.trace.Trace;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * What this machine gives every board of the lab.
 *
 * @param stateFolder where breakpoint journals are kept
 * @param allowedPeers who may fetch from a built-in TFTP server
 */
public record Host(
    Optional<Trace> trace, Optional<Path> stateFolder, Predicate<InetAddress> allowedPeers) {
  public static final Host BARE =
      new Host(Optional.empty(), Optional.empty(), InetAddress::isLoopbackAddress);

  private static final int READABLE_PART = 48;

  /**
   * A journal goes with the link, which outlives a change of name. The in-process simulator has
   * none, as its memory ends with the process.
   */
  Optional<Path> journalOf(BoardSpec board) {
    return stateFolder
        .filter(folder -> !board.isSimulated())
        .map(
            folder -> {
              // Earlier releases named it after the link as it was written.
              Path earlier = folder.resolve(journalName(board.linkText()));
              return Files.exists(earlier)
                  ? earlier
                  : folder.resolve(journalName(board.link().place()));
            });
  }

  private static String journalName(String link) {
    String readable = link.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
    return "%s-%s.journal"
        .formatted(
            readable.substring(Math.max(0, readable.length() - READABLE_PART)),
            UUID.nameUUIDFromBytes(link.getBytes(UTF_8)).toString().substring(0, 8));
  }
}
