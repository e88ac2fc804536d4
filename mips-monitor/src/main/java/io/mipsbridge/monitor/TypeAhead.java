package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.OptionalInt;

/** What has been typed for the program and not yet sent. Any thread may add to it. */
public final class TypeAhead {
  private static final int CAPACITY = 4096;
  // ^C, ^Q, ^S and the SYN that begins a packet.
  private static final String MONITORS_KEYS = "\003\021\023\026";

  private final StringBuilder waiting = new StringBuilder();
  private volatile boolean echoed = true;

  /** An empty one, for a program that echoes what it reads. */
  public TypeAhead() {}

  /**
   * Returns whether the monitor would act on this byte, of which it heeds seven bits. It is never
   * sent.
   */
  public static boolean isReserved(byte value) {
    return MONITORS_KEYS.indexOf(value & 0x7f) >= 0;
  }

  /** Takes as many bytes as there is room for, and returns how many. */
  public synchronized int offer(byte[] bytes) {
    int count = Math.max(0, Math.min(bytes.length, CAPACITY - waiting.length()));
    waiting.append(new String(bytes, 0, count, ISO_8859_1));
    return count;
  }

  /**
   * With false, the user promises that the program reads all that it is sent, so no echo is
   * awaited.
   */
  public void expectEcho(boolean expected) {
    echoed = expected;
  }

  boolean expectsEcho() {
    return echoed;
  }

  synchronized OptionalInt peek() {
    return waiting.isEmpty() ? OptionalInt.empty() : OptionalInt.of(waiting.charAt(0));
  }

  synchronized void remove() {
    waiting.deleteCharAt(0);
  }

  synchronized void putBack(String text) {
    waiting.insert(0, text);
  }
}
