package io.mipsbridge.run;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Writes on a thread of its own: a reader that falls behind must not hold up a verdict or a board.
 */
final class Printer {
  private static final long MOST_PENDING = 4 << 20;
  private static final int COST_OF_AN_ENTRY = 100;

  private final AtomicLong pending = new AtomicLong();
  private final Executor thread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("printer", true));

  void write(PrintStream stream, byte[] bytes) {
    pending.addAndGet(bytes.length + COST_OF_AN_ENTRY);
    thread.execute(
        () -> {
          stream.write(bytes, 0, bytes.length);
          stream.flush();
          pending.addAndGet(-bytes.length - COST_OF_AN_ENTRY);
        });
  }

  boolean keepsUp() {
    return pending.get() < MOST_PENDING;
  }

  void drain() {
    CompletableFuture.runAsync(() -> {}, thread).join();
  }
}
