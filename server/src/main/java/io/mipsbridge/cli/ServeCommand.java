package io.mipsbridge.cli;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.ListenRule;
import io.mipsbridge.rsp.TerminalEnd;
import io.mipsbridge.run.ExitCodes;
import io.mipsbridge.session.CacheShape;
import io.mipsbridge.session.Session;
import io.mipsbridge.session.SessionObserver;
import io.mipsbridge.session.SessionOptions;
import io.mipsbridge.status.Metrics;
import io.mipsbridge.status.StatusServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve boards to gdb.", sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  @Mixin private LabOptions labOptions = new LabOptions();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "gdb's port (default ${DEFAULT-VALUE}); 0 picks a free one.")
  private int port = 3333;

  @Mixin private ListenOptions listenOptions = new ListenOptions();

  @Option(names = "--stdio", description = "Serve one gdb on standard input and output.")
  private boolean stdio;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "Serve metrics, health and a status page; 0 picks a free port.")
  private @Nullable Integer httpPort;

  @Option(
      names = "--images",
      paramLabel = "DIR",
      description = "Programs that gdb's `run` may name.")
  private @Nullable Path images;

  @Option(
      names = "--disable-packet",
      paramLabel = "NAME",
      split = ",",
      description = "Turn a packet or feature off, for testing.")
  private Set<String> disabledPackets = new HashSet<>();

  @Option(
      names = "--dcache-line-size",
      paramLabel = "N",
      description = "The bytes in a cache line (default ${DEFAULT-VALUE}).")
  private int lineSize = CacheShape.USUAL.lineSize();

  @Option(
      names = "--dcache-lines",
      paramLabel = "N",
      description = "The most lines in a connection's cache (default ${DEFAULT-VALUE}).")
  private int lines = CacheShape.USUAL.lines();

  @Override
  public Integer call() throws IOException, InterruptedException {
    CacheShape cache = new CacheShape(lineSize, lines);
    ListenRule rule = listenOptions.rule();
    Main.port("--port", port);
    if (images != null && !Files.isDirectory(images)) {
      throw new ConfigException("--images " + images + " is no folder");
    }
    Bridge bridge = Bridge.open(labOptions, rule);
    Lab lab = bridge.lab();
    // Without a port for them the metrics' classes are never loaded.
    Optional<Metrics> metrics = httpPort == null ? Optional.empty() : Optional.of(new Metrics(lab));
    SessionOptions options =
        new SessionOptions(
            lab,
            cache,
            Optional.ofNullable(images),
            Set.copyOf(disabledPackets),
            metrics.isPresent() ? metrics.get() : SessionObserver.NONE);
    List<String> problems = lab.openDevices();
    problems.forEach(problem -> System.err.println("mipsbridge: " + problem));
    // In a lab they are tried again later; with one board it is most likely a mistake.
    if (lab.boards().size() == 1 && !problems.isEmpty() && !labOptions.fromFile()) {
      return ExitCodes.BENCH_ERROR;
    }
    if (httpPort != null) {
      int bound =
          StatusServer.start(
              rule,
              Main.port("--http-port", httpPort),
              lab,
              metrics.orElseThrow(),
              bridge.server().loop());
      System.err.println("The status page is on port " + bound);
    }
    for (Board board : lab.boards()) {
      if (board.spec().has(BoardKeys.TERMINAL_PORT)) {
        int bound =
            bridge
                .server()
                .listenAsTerminal(
                    board.spec().get(BoardKeys.TERMINAL_PORT),
                    new TerminalEnd(board.terminal()::type, board.terminal()::watch));
        System.err.println("Board " + board.name() + " has its terminal on port " + bound);
      }
    }
    if (stdio) {
      bridge.server().serve(System.in, System.out, client -> new Session(client, options));
      return 0;
    }
    for (Board board : lab.boards()) {
      if (board.spec().has(BoardKeys.PORT)) {
        int own = listen(bridge, board.spec().get(BoardKeys.PORT), options.only(board));
        System.err.println("Board " + board.name() + " has port " + own);
      }
    }
    Main.announce(listen(bridge, port, options));
    Thread.currentThread().join();
    return 0;
  }

  private static int listen(Bridge bridge, int port, SessionOptions options) throws IOException {
    return bridge.server().listen(port, client -> new Session(client, options));
  }
}
