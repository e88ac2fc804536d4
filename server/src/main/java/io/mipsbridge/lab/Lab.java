package io.mipsbridge.lab;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The boards that one bridge serves. */
public final class Lab implements AutoCloseable {
  private static final long CLOSE_SECONDS = 2;

  private final WaitingLine line = new WaitingLine();
  private final List<Board> boards;

  public Lab(List<BoardSpec> specs, Host host) {
    for (int i = 0; i < specs.size(); i++) {
      BoardSpec spec = specs.get(i).distinctFrom(specs.subList(0, i));
      try {
        var unused = new BoardSettings(spec).target(Optional.empty());
      } catch (RefusedException e) {
        throw new ConfigException("bad elf: " + e.getMessage());
      }
    }
    boards =
        IntStream.range(0, specs.size())
            .mapToObj(i -> new Board(i + 1, specs.get(i), host, line))
            .toList();
  }

  public List<Board> boards() {
    return boards;
  }

  public WaitingLine line() {
    return line;
  }

  /** Opens the serial devices, and returns why each that failed did. They are tried again later. */
  public List<String> openDevices() {
    return boards.stream()
        .map(board -> CompletableFuture.supplyAsync(() -> tryToOpen(board), board.thread))
        .toList()
        .stream()
        .flatMap(result -> result.join().stream())
        .toList();
  }

  private static Optional<String> tryToOpen(Board board) {
    try {
      board.ports.openDevices();
      return Optional.empty();
    } catch (BoardLostException e) {
      board.failed(e.getMessage());
      return Optional.of(e.getMessage());
    }
  }

  @Override
  public void close() {
    CompletableFuture.allOf(
            boards.stream()
                .map(board -> CompletableFuture.runAsync(board.ports::close, board.thread))
                .toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
        .join();
  }
}
