package io.mipsbridge.lab;

import io.mipsbridge.monitor.TypeAhead;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A board's console as its terminal port has it. Any thread may use it. */
public final class Terminal {
  private final List<Consumer<byte[]>> watchers = new CopyOnWriteArrayList<>();
  private volatile Optional<TypeAhead> input = Optional.empty();

  Terminal() {}

  /** Returns how many of the bytes were taken, or nothing if no debugger holds the board. */
  public OptionalInt type(byte[] bytes) {
    return input.map(typed -> OptionalInt.of(typed.offer(bytes))).orElseGet(OptionalInt::empty);
  }

  /** Passes on the programs' output until the result is run. */
  public Runnable watch(Consumer<byte[]> watcher) {
    watchers.add(watcher);
    return () -> watchers.remove(watcher);
  }

  void printed(byte[] bytes) {
    watchers.forEach(watcher -> watcher.accept(bytes));
  }

  void typeInto(Optional<TypeAhead> typed) {
    input = typed;
  }
}
