package io.mipsbridge.monitor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.function.Supplier;

/** One direction of a test line. It records what is sent, and damages it as told. */
final class Lane {
  private final StringBuilder sent = new StringBuilder();
  private final Deque<long[]> timesAndBytes = new ArrayDeque<>();
  private Supplier<Fault> faults = () -> Fault.NONE;

  /** Asks {@code faults} about each byte, when that is the last of {@link #sent}. */
  void damage(Supplier<Fault> faults) {
    this.faults = faults;
  }

  void mend() {
    damage(() -> Fault.NONE);
  }

  void damageOneIn(int bytes, long seed) {
    Random random = new Random(seed);
    damage(() -> random.nextInt(bytes) == 0 ? Fault.any(random) : Fault.NONE);
  }

  /** Damages the last byte of {@code text}, the next time that it passes. */
  void damageOnce(String text, Fault fault) {
    after(text, () -> fault);
  }

  /** Asks {@code action} about the last byte of {@code text}, the next time that it passes. */
  void after(String text, Supplier<Fault> action) {
    int from = sent.length();
    damage(
        () -> {
          if (sent.indexOf(text, Math.max(from, sent.length() - text.length())) < 0) {
            return Fault.NONE;
          }
          mend();
          return action.get();
        });
  }

  /** Asks {@code action} about the byte that follows so many others. */
  void afterBytes(int bytes, Supplier<Fault> action) {
    int position = sent.length() + bytes + 1;
    damage(() -> sent.length() == position ? action.get() : Fault.NONE);
  }

  String sent() {
    return sent.toString();
  }

  void forget() {
    sent.setLength(0);
  }

  void put(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      sent.append((char) (bytes[i] & 0xff));
      Fault fault = faults.get();
      long due = System.nanoTime() + fault.delay().toNanos();
      for (int value : fault.bytes().apply(bytes[i] & 0xff)) {
        timesAndBytes.add(new long[] {due, value});
      }
    }
  }

  boolean isHolding() {
    return !timesAndBytes.isEmpty();
  }

  int take(byte[] buffer) {
    int count = 0;
    long now = System.nanoTime();
    while (count < buffer.length && isHolding() && timesAndBytes.element()[0] - now <= 0) {
      buffer[count++] = (byte) timesAndBytes.remove()[1];
    }
    return count;
  }
}
