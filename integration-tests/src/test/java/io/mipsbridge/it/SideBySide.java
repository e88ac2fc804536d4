package io.mipsbridge.it;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/** Runs cases that mostly wait at the same time, and reports each that fails. */
final class SideBySide {
  private SideBySide() {}

  static <T> void forEach(List<T> cases, Consumer<T> check) {
    Queue<AssertionError> failures = new ConcurrentLinkedQueue<>();
    List<Thread> threads =
        cases.stream()
            .map(
                one ->
                    Unchecked.inBackground(
                        one.toString(),
                        () -> {
                          try {
                            check.accept(one);
                          } catch (RuntimeException | AssertionError e) {
                            failures.add(new AssertionError(one + ": " + e, e));
                          }
                        }))
            .toList();
    threads.forEach(thread -> Unchecked.run(thread::join));
    Assertions.assertAll(
        failures.stream()
            .map(
                failure ->
                    () -> {
                      throw failure;
                    }));
  }

  /** The same, for boards that are known by their number. */
  static void forEachIndex(int count, IntConsumer check) {
    forEach(IntStream.range(0, count).boxed().toList(), check::accept);
  }
}
