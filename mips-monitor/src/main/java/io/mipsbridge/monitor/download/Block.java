package io.mipsbridge.monitor.download;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What one download writes: {@code data} at {@code address}, leaving the pc at {@code entry}. */
final class Block {
  final int address;
  final byte[] data;
  final int entry;
  private final IntConsumer progress;
  private int reported;
  private @Nullable RuntimeException cancellation;

  Block(int address, byte[] data, int entry, IntConsumer progress) {
    this.address = address;
    this.data = data;
    this.entry = entry;
    this.progress = progress;
  }

  /** Reports that so many bytes were taken. False means that the listener has thrown: give up. */
  boolean report(int bytes) {
    try {
      if (bytes > reported) {
        reported = bytes;
        progress.accept(bytes);
      }
    } catch (RuntimeException e) {
      cancellation = e;
    }
    return cancellation == null;
  }

  /** For when the board is back at its prompt. */
  void throwIfCancelled() {
    if (cancellation != null) {
      throw cancellation;
    }
  }
}
