package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.lab.WaitingLine;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a listener gives each of its connections.
 *
 * @param boards those that the connection may use
 * @param images a folder of programs that {@code run} may name
 */
public record SessionOptions(
    List<Board> boards,
    WaitingLine line,
    CacheShape cache,
    Optional<Path> images,
    Set<String> disabledPackets,
    SessionObserver observer,
    Allowance programMemory,
    Allowance uploadSpace) {
  public SessionOptions {
    Stream.concat(
            disabledPackets.stream(),
            boards.stream().flatMap(board -> board.spec().all(BoardKeys.DISABLE_PACKET).stream()))
        .filter(name -> !Negotiation.disableable().contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new ConfigException(
                  "disable-packet: there is no '"
                      + name
                      + "'. "
                      + Spelling.suggest(name, Negotiation.disableable()));
            });
  }

  /** For the whole lab. */
  public SessionOptions(
      Lab lab,
      CacheShape cache,
      Optional<Path> images,
      Set<String> disabledPackets,
      SessionObserver observer) {
    this(
        lab.boards(),
        lab.line(),
        cache,
        images,
        disabledPackets,
        observer,
        Allowance.forProgramsInMemory(),
        Allowance.forUploadsOnDisk());
  }

  /** The whole lab, with nothing set. */
  public static SessionOptions of(Lab lab) {

    return new SessionOptions(
        lab, CacheShape.USUAL, Optional.empty(), Set.of(), SessionObserver.NONE);
  }

  public SessionOptions only(Board board) {
    return new SessionOptions(
        List.of(board), line, cache, images, disabledPackets, observer, programMemory, uploadSpace);
  }
}
