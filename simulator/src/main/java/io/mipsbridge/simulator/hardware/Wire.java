package io.mipsbridge.simulator.hardware;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** One direction of a serial line: when each character arrives, and as what. */
final class Wire {
  static final int CAPACITY = 256 * 1024;

  /** A full wire waits this long for its reader's next visit; after that, it drops the oldest. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** A reader is woken at most this often while characters keep coming. */
  private static final long BATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Deque<Burst> bursts = new ArrayDeque<>();
  private volatile boolean empty = true;
  private int size;
  private int receiverBaud;
  private long busyUntil = System.nanoTime();
  private long lastRead = busyUntil - PATIENCE_NANOS;

  /** Takes the array over. */
  void send(byte[] bytes, boolean isBreak, int baud, long characterNanos) {
    lock.lock();
    try {
      makeRoom();
      long now = System.nanoTime();
      Burst burst =
          new Burst(bytes, isBreak, baud, now + Math.max(0, busyUntil - now), characterNanos);
      busyUntil = burst.lastArrival();
      bursts.add(burst);
      size += bytes.length;
      empty = false;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void makeRoom() {
    while (size >= CAPACITY) {
      long patience = lastRead + PATIENCE_NANOS - System.nanoTime();
      if (patience <= 0 || !await(patience)) {
        size -= bursts.remove().remaining();
      }
    }
  }

  /** The next character that has arrived, or -1. */
  int take() {
    if (empty) {
      return -1;
    }
    lock.lock();
    try {
      return takeArrived();
    } finally {
      lock.unlock();
    }
  }

  private int takeArrived() {
    Burst first = bursts.peek();
    if (first == null) {
      return -1;
    }
    if (!first.hasSampled()) {
      lastRead = System.nanoTime();
      first.sample(lastRead, receiverBaud);
    }
    if (!first.hasSampled()) {
      return -1;
    }
    int value = first.take();
    size--;
    if (first.remaining() == 0) {
      bursts.remove();
      empty = bursts.isEmpty();
      changed.signalAll();
    }
    return value;
  }

  int read(byte[] buffer, long timeoutNanos) {
    long start = System.nanoTime();
    lock.lock();
    try {
      while (true) {
        lastRead = System.nanoTime();
        int count = 0;
        for (int value; count < buffer.length && (value = takeArrived()) >= 0; ) {
          buffer[count++] = (byte) value;
        }
        long left = timeoutNanos - (lastRead - start);
        if (count > 0 || left <= 0 || buffer.length == 0) {
          return count;
        }
        // A waiting reader shows up in time for the sender to know that it is there.
        if (!await(Math.min(Math.min(left, PATIENCE_NANOS / 2), nanosUntilWorthReading()))) {
          return 0;
        }
      }
    } finally {
      lock.unlock();
    }
  }

  long nanosUntilWorthReading() {
    lock.lock();
    try {
      Burst first = bursts.peek();
      if (first == null) {
        return Long.MAX_VALUE;
      }
      long now = System.nanoTime();
      return Math.min(first.nextArrival() - now + BATCH_NANOS, first.lastArrival() - now);
    } finally {
      lock.unlock();
    }
  }

  long nanosUntilIdle() {
    lock.lock();
    try {
      return busyUntil - System.nanoTime();
    } finally {
      lock.unlock();
    }
  }

  void setReceiverBaud(int baud) {
    lock.lock();
    try {
      long now = System.nanoTime();
      bursts.forEach(burst -> burst.sample(now, receiverBaud));
      receiverBaud = baud;
    } finally {
      lock.unlock();
    }
  }

  void clear() {
    lock.lock();
    try {
      bursts.clear();
      size = 0;
      empty = true;
      busyUntil = System.nanoTime();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Returns false if the thread was interrupted. */
  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private boolean await(long nanos) {
    try {
      changed.awaitNanos(nanos);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
