package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.Client;
import io.mipsbridge.rsp.Conversation;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.session.CacheShape;
import io.mipsbridge.session.Session;
import io.mipsbridge.trace.Trace;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve boards to gdb.", sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description = "A board; the simulator if none is given.")
  private List<BoardSpec> boards = new ArrayList<>();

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

  @Option(names = "--trace", paramLabel = "FILE", description = "Record both wires.")
  private @Nullable Path traceFile;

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
    if (boards.isEmpty()) {
      System.err.println("No board was given, so the simulator is used (--board sim).");
      boards.add(BoardSpec.parse("sim"));
    }
    Optional<Trace> trace = openTrace();
    Lab lab = new Lab(boards, trace);
    List<String> problems = lab.openDevices();
    problems.forEach(problem -> System.err.println("mipsbridge: " + problem));
    if (problems.size() == boards.size()) {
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
    Function<Client, Conversation> sessions = client -> new Session(client, lab, cache.newCache());
    if (stdio) {
      server.serve(System.in, System.out, sessions);
    } else {
      Main.announce(listen(server, address, sessions));
      Thread.currentThread().join();
    }
    return 0;
  }

  private Optional<Trace> openTrace() throws IOException {
    try {
      return traceFile == null ? Optional.empty() : Optional.of(Trace.to(traceFile));
    } catch (IOException e) {
      throw new IOException(
          "Cannot write the trace to " + traceFile + " (" + e.getClass().getSimpleName() + ").", e);
    }
  }

  private static int listen(
      RspServer server, InetSocketAddress address, Function<Client, Conversation> sessions)
      throws IOException {
    try {
      if (!address.getAddress().isLoopbackAddress()) {
        System.err.println(
            "mipsbridge: gdb's protocol has no authentication; whoever can reach "
                + address.getHostString()
                + " controls the boards.");
      }
      return server.listen(address, sessions);
    } catch (IOException e) {
      throw new IOException(
          "Cannot listen on %s port %d (%s). Choose another with --port."
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }
}
