package io.mipsbridge.status;

import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.ListenRule;
import io.mipsbridge.rsp.Listeners;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The read-only HTTP side of a bridge. It has an event loop of its own, so gdb never waits for it.
 */
public final class StatusServer {
  private static final int REQUEST_SECONDS = 10;
  private static final int HEALTH_SECONDS = 2;

  private StatusServer() {}

  /**
   * Returns the port that was bound.
   *
   * @param gdbLoop the event loop that serves gdb, whose answering is the bridge's health
   */
  public static int start(ListenRule rule, int port, Lab lab, Metrics metrics, Executor gdbLoop)
      throws IOException {
    StatusPage page = new StatusPage(lab);
    Map<String, Supplier<CompletableFuture<Routes.Answer>>> routes =
        Map.of(
            "/", now("text/html", page::render),
            "/boards", now("application/json", () -> BoardsJson.of(lab.boards())),
            "/metrics", now("text/plain; version=0.0.4", metrics::scrape),
            "/healthz", () -> health(gdbLoop));
    return new Listeners("http", rule)
        .listen(
            port,
            channel ->
                channel
                    .pipeline()
                    .addLast(
                        new HttpServerCodec(),
                        // After the codec, so that a request that trickles in times out too.
                        new ReadTimeoutHandler(REQUEST_SECONDS),
                        new Routes(routes, rule.address().isLoopbackAddress())));
  }

  private static Supplier<CompletableFuture<Routes.Answer>> now(
      String type, Supplier<String> body) {
    return () -> CompletableFuture.completedFuture(new Routes.Answer(200, type, body.get()));
  }

  private static CompletableFuture<Routes.Answer> health(Executor gdbLoop) {
    return CompletableFuture.supplyAsync(() -> Routes.Answer.plain(200, "ok"), gdbLoop)
        .completeOnTimeout(
            Routes.Answer.plain(503, "gdb's server does not respond"),
            HEALTH_SECONDS,
            TimeUnit.SECONDS);
  }
}
