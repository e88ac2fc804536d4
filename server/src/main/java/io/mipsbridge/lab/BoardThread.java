package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.wire.Deadline;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one thread that touches a board's links. Tasks run in the order given. */
final class BoardThread implements Executor {
  private static final long IDLE_MILLIS = 50;

  // A client that polls cached memory would otherwise keep a reset from ever being noticed.
  private static final Duration LONGEST_WITHOUT_IDLE = Duration.ofMillis(500);

  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private @Nullable Runnable whenIdle;

  BoardThread(String name) {
    Thread thread = new Thread(this::serve, "board " + name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  /** Called from a task. */
  void whenIdle(@Nullable Runnable action) {
    whenIdle = action;
  }

  private void serve() {
    try {
      Deadline overdue = Deadline.in(LONGEST_WITHOUT_IDLE);
      while (true) {
        Runnable idle = whenIdle;
        Runnable task =
            idle == null
                ? tasks.take()
                : overdue.passed() ? null : tasks.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        requireNonNull(task == null ? idle : task).run();
        if (task == null) {
          overdue = Deadline.in(LONGEST_WITHOUT_IDLE);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
