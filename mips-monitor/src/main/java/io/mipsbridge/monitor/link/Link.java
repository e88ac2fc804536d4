package io.mipsbridge.monitor.link;

import java.time.Duration;

/** A byte pipe to one of a board's UARTs. Failures are {@code BoardLostException}s. */
public interface Link extends AutoCloseable {
  /** What the user calls this link. */
  String name();

  /** Waits for input; returns how many bytes were stored, 0 if none came in time. */
  int read(byte[] buffer, Duration timeout);

  /** Hands all the bytes to the line; they may not have left it yet. */
  void write(byte[] data);

  /** The line's rate, or the best guess at it: deadlines are computed from it. */
  int baud();

  /** Returns false if only bytes below 0x80 are sure to pass. */
  default boolean carriesEightBits() {
    return true;
  }

  /** Returns false if this link has no say in the rate. */
  default boolean setBaud(int baud) {
    return false;
  }

  /** Returns false if this link cannot send a BREAK. */
  default boolean sendBreak() {
    return false;
  }

  /** Returns false if this link has no DTR line. */
  default boolean setDtr(boolean asserted) {
    return false;
  }

  /** Returns false if this link has no RTS line. */
  default boolean setRts(boolean asserted) {
    return false;
  }

  @Override
  void close();
}
