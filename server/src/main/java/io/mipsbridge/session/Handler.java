package io.mipsbridge.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Acts on one kind of packet. Called on the event loop, so it must not wait. */
interface Handler {
  String OK = "OK";
  String UNSUPPORTED = "";

  /** The reply, or nothing if this packet has none or has been answered already. */
  CompletableFuture<Optional<String>> handle(Session session, Arguments arguments);

  static CompletableFuture<Optional<String>> reply(String text) {
    return CompletableFuture.completedFuture(Optional.of(text));
  }

  static Handler always(String text) {
    return (session, arguments) -> reply(text);
  }
}
