package io.mipsbridge.rsp;

import java.util.concurrent.CompletableFuture;

/** The near end of one connection. Called on its event loop. */
public interface Conversation {
  /** Serves one packet. The next is held back until the result completes. */
  CompletableFuture<?> command(String text);

  void oversized();

  void interrupt();

  /** The client, which had fallen behind, has read our output. */
  void caughtUp();

  /** The client has gone; completes when all that it held has been given back. */
  CompletableFuture<?> closed();
}
