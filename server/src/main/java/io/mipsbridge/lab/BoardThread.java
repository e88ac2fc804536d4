package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one thread that touches a board's links. Tasks run in the order given. */
final class BoardThread implements Executor {
  private static final long IDLE_MILLIS = 50;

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
      while (true) {
        Runnable idle = whenIdle;
        Runnable task =
            idle == null ? tasks.take() : tasks.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        requireNonNull(task == null ? idle : task).run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
