package io.mipsbridge.it.bench;

import io.mipsbridge.it.Board;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/**
 * Which passes a run makes.
 *
 * @param bauds the rates at which the columns are timed
 * @param baselineBauds the same for the baseline and the old client
 * @param trace where the unpaced pass without scratch is traced; the others add a suffix
 */
record Plan(
    Player player,
    Function<Board, FreshBoard> boards,
    List<Integer> bauds,
    List<Integer> baselineBauds,
    Optional<Path> legacyGdb,
    Optional<Path> trace) {

  private static final int FAST = 57_600;

  static Plan bytesOnly(Player player, Function<Board, FreshBoard> boards) {
    return new Plan(player, boards, List.of(), List.of(), Optional.empty(), Optional.empty());
  }

  /** Counts first and times afterwards, so that the counting does not compete for the processor. */
  Results run() {
    List<Client> clients = new ArrayList<>();
    Map<Column, Client> columns = new EnumMap<>(Column.class);
    for (Column column : Column.on(player.profile())) {
      columns.put(column, new Client(bauds, (port, baud) -> optimized(column, port, baud)));
    }
    Client baseline =
        new Client(
            baselineBauds,
            (port, baud) -> player.throughBridge(port, List.of("optimize=off"), List.of(), baud));
    Optional<Client> legacy =
        legacyGdb.map(
            gdb ->
                new Client(baselineBauds, (port, baud) -> player.withLegacyGdb(port, gdb, baud)));
    clients.addAll(columns.values());
    clients.add(baseline);
    legacy.ifPresent(clients::add);

    awaitAll(clients.stream().map(client -> client.start(Player.UNPACED)).toList());
    // On a fast line the processor's time shows, so those passes have it to themselves.
    for (Client client : clients) {
      client.bauds.stream()
          .filter(baud -> baud >= FAST)
          .forEach(baud -> awaitAll(List.of(client.start(baud))));
    }
    // The others mostly sleep.
    awaitAll(clients.stream().flatMap(client -> client.bauds.stream().map(client::start)).toList());

    Map<Column, Results.Series> series = new EnumMap<>(Column.class);
    columns.forEach((column, client) -> series.put(column, client.series()));
    return new Results(player.profile(), series, baseline.series(), legacy.map(Client::series));
  }

  private Pass optimized(Column column, int port, int baud) {
    String suffix =
        switch (column) {
          case PLAIN -> "";
          case SCRATCH -> ".scratch";
          case CACHE_CODE -> ".cache-code";
        };
    List<String> flags =
        trace
            .filter(file -> baud == Player.UNPACED)
            .map(file -> List.of("--trace", file + suffix))
            .orElse(List.of());
    return player.throughBridge(port, column.keys(), flags, baud);
  }

  /** Lets every pass end its processes before any failure is thrown. */
  private static void awaitAll(List<CompletableFuture<Pass>> passes) {
    try {
      CompletableFuture.allOf(passes.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private interface Playing {
    Pass on(int consolePort, int baud);
  }

  private final class Client {
    private final List<Integer> bauds;
    private final Playing playing;
    private final Map<Integer, CompletableFuture<Pass>> passes = new LinkedHashMap<>();

    Client(List<Integer> bauds, Playing playing) {
      this.bauds = bauds;
      this.playing = playing;
    }

    /** Starts the pass at this rate on a thread of its own, unless that has been done. */
    CompletableFuture<Pass> start(int baud) {
      return passes.computeIfAbsent(
          baud,
          rate ->
              CompletableFuture.supplyAsync(() -> play(rate), work -> new Thread(work).start()));
    }

    private Pass play(int baud) {
      try (FreshBoard board = boards.apply(player.profile().board())) {
        return playing.on(board.port(), baud);
      }
    }

    Results.Series series() {
      Map<Integer, Pass> timed = new LinkedHashMap<>();
      bauds.forEach(baud -> timed.put(baud, start(baud).join()));
      return new Results.Series(start(Player.UNPACED).join(), timed);
    }
  }
}
