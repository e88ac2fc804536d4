package io.mipsbridge.it;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;

/** One direction of an 8N1 line: no byte is delivered before its stop bit would have arrived. */
final class Pacer {
  static final int BITS_PER_BYTE = 10;

  private static final long SECOND = 1_000_000_000;
  private static final int SLICES_PER_SECOND = 500;

  private final OutputStream output;
  private long freeAt = System.nanoTime();

  Pacer(OutputStream output) {
    this.output = output;
  }

  /**
   * Delivers bytes at {@code baud}, or at once if that is 0.
   *
   * @param queued they were waiting while earlier ones were sent, and so follow with no gap
   */
  void send(byte[] bytes, int baud, boolean queued) throws IOException {
    if (baud == 0 || !queued) {
      freeAt = System.nanoTime();
    }
    if (baud == 0) {
      output.write(bytes);
      return;
    }
    int slice = Math.max(1, baud / BITS_PER_BYTE / SLICES_PER_SECOND);
    for (int at = 0; at < bytes.length; at += slice) {
      int length = Math.min(slice, bytes.length - at);
      freeAt += SECOND * length * BITS_PER_BYTE / baud;
      for (long left = freeAt - System.nanoTime(); left > 0; left = freeAt - System.nanoTime()) {
        LockSupport.parkNanos(left);
      }
      output.write(bytes, at, length);
    }
  }
}
