package io.mipsbridge.cli;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.session.CacheShape;
import io.mipsbridge.session.Session;
import io.mipsbridge.session.SessionOptions;
import io.mipsbridge.trace.Trace;
import java.io.IOException;
import java.net.InetSocketAddress;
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

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen (default ${DEFAULT-VALUE}).")
  private String bind = "127.0.0.1";

  @Option(names = "--stdio", description = "Serve one gdb on standard input and output.")
  private boolean stdio;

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
  private int lineSize = 64;

  @Option(
      names = "--dcache-lines",
      paramLabel = "N",
      description = "The most lines in a connection's cache (default ${DEFAULT-VALUE}).")
  private int lines = 4096;

  @Override
  public Integer call() throws IOException, InterruptedException {
    CacheShape cache = new CacheShape(lineSize, lines);
    InetSocketAddress address = new InetSocketAddress(bind, Main.port("--port", port));
    if (address.isUnresolved()) {
      throw new ConfigException("--bind " + bind + " is no address");
    }
    if (images != null && !Files.isDirectory(images)) {
      throw new ConfigException("--images " + images + " is no folder");
    }
    List<BoardSpec> boards = labOptions.boards();
    Optional<Trace> trace = labOptions.openTrace();
    Lab lab = new Lab(boards, trace);
    SessionOptions options =
        new SessionOptions(
            lab.boards(), cache, Optional.ofNullable(images), Set.copyOf(disabledPackets));
    List<String> problems = lab.openDevices();
    problems.forEach(problem -> System.err.println("mipsbridge: " + problem));
    // In a lab they are tried again later; with one board it is most likely a mistake.
    if (boards.size() == 1 && !problems.isEmpty() && !labOptions.fromFile()) {
      return Main.BENCH_ERROR;
    }
    RspServer server =
        new RspServer(
            trace.map(file -> (fromClient, bytes) -> file.aside("gdb", fromClient, bytes)));
    Shutdown.onExit(
        boards,
        () -> {
          server.close();
          lab.close();
          trace.ifPresent(Trace::close);
        });

    if (stdio) {
      server.serve(System.in, System.out, client -> new Session(client, options));
    } else {
      for (Board board : lab.boards()) {
        if (board.spec().has(BoardKeys.PORT)) {
          InetSocketAddress own =
              new InetSocketAddress(address.getAddress(), board.spec().get(BoardKeys.PORT));
          System.err.println(
              "Board " + board.name() + " has port " + listen(server, own, options.only(board)));
        }
      }
      if (!address.getAddress().isLoopbackAddress()) {
        System.err.println(
            "mipsbridge: gdb's protocol has no authentication; whoever can reach "
                + address.getHostString()
                + " controls the boards.");
      }
      Main.announce(listen(server, address, options));
      Thread.currentThread().join();
    }
    return 0;
  }

  private static int listen(RspServer server, InetSocketAddress address, SessionOptions options)
      throws IOException {
    try {
      return server.listen(address, client -> new Session(client, options));
    } catch (IOException e) {
      throw new IOException(
          "Cannot listen on %s port %d (%s). Choose another port."
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }
}
