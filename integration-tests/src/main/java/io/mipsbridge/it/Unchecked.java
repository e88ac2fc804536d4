package io.mipsbridge.it;

import java.io.IOException;
import java.io.UncheckedIOException;

/** No test can mend a failure of the harness itself, so none is asked to declare one. */
public final class Unchecked {
  /** Work with a result. */
  public interface Source<T> {
    T get() throws IOException, InterruptedException;
  }

  /** Work without one. */
  public interface Action {
    void run() throws IOException, InterruptedException;
  }

  private Unchecked() {}

  public static <T> T get(Source<T> source) {
    try {
      return source.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  public static void run(Action action) {
    get(
        () -> {
          action.run();
          return true;
        });
  }

  static Thread inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
