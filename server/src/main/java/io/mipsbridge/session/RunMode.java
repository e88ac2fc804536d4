package io.mipsbridge.session;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** How stops reach gdb: all-stop or non-stop. Used on the event loop. */
interface RunMode {
  /** Completes with the reply to the packet that asked for it, unless that is sent later. */
  CompletableFuture<Optional<String>> resume(Map<Inferior, Inferior.Action> actions);

  /** The inferior has an event to take. */
  void eventOf(Inferior inferior);

  /** Ctrl-C. */
  void interrupt();

  /** The reply to {@code ?}. */
  CompletableFuture<String> status();

  /** The reply to {@code vAttach}. */
  CompletableFuture<String> attached(Inferior inferior);
}
