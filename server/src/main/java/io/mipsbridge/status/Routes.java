package io.mipsbridge.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.util.NetUtil;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Answers one HTTP request from a table of paths, and closes the connection. */
final class Routes extends SimpleChannelInboundHandler<HttpRequest> {
  private static final String NOTHING_BUT_OUR_STYLE =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  record Answer(int status, String type, String body) {
    static Answer plain(int status, String line) {
      return new Answer(status, "text/plain", line + "\n");
    }
  }

  private final Map<String, Supplier<CompletableFuture<Answer>>> table;
  private final boolean onLoopback;
  private boolean answered;

  Routes(Map<String, Supplier<CompletableFuture<Answer>>> table, boolean onLoopback) {
    super(HttpRequest.class);
    this.table = table;
    this.onLoopback = onLoopback;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpRequest request) {
    if (!answered) {
      answered = true;
      Supplier<CompletableFuture<Answer>> route =
          table.get(new QueryStringDecoder(request.uri()).rawPath());
      var unused =
          refusal(request)
              .map(CompletableFuture::completedFuture)
              .orElseGet(
                  route != null
                      ? route
                      : () ->
                          CompletableFuture.completedFuture(
                              Answer.plain(404, "There are /, /boards, /metrics and /healthz.")))
              .thenAccept(answer -> send(context, answer));
    }
  }

  private Optional<Answer> refusal(HttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return Optional.of(Answer.plain(400, "That is no HTTP request, or it is too long."));
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      return Optional.of(Answer.plain(405, "This server is read-only."));
    }
    // A web page could otherwise read the consoles, by a name of its own that resolves to loopback.
    String host =
        request.headers().get(HttpHeaderNames.HOST, "localhost").replaceFirst(":\\d*$", "");
    boolean ours =
        host.equalsIgnoreCase("localhost")
            || NetUtil.isValidIpV4Address(host)
            || NetUtil.isValidIpV6Address(host);
    return onLoopback && !ours
        ? Optional.of(Answer.plain(403, "Ask for localhost, or for the address."))
        : Optional.empty();
  }

  private static void send(ChannelHandlerContext context, Answer answer) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(answer.status()),
            Unpooled.wrappedBuffer(answer.body().getBytes(UTF_8)));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, answer.type() + "; charset=utf-8")
        .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
        .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
        .set(HttpHeaderNames.ALLOW, "GET, HEAD")
        .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, NOTHING_BUT_OUR_STYLE)
        .set("x-content-type-options", "nosniff");
    var unused = context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }
}
