package io.mipsbridge.dcache;

/**
 * The slow memory behind the cache. No lock of the cache is held while it is called.
 *
 * @param <E> how it fails
 */
public interface Memory<E extends Exception> {
  /**
   * Returns the bytes from {@code address} on. Fewer than {@code length}, or none, mean that the
   * rest is unreadable. More are read-ahead: a fill keeps their whole words as far as its region
   * goes.
   */
  byte[] read(long address, int length) throws E;

  void write(long address, byte[] data) throws E;
}
