package io.mipsbridge.simulator.cpu;

/** Watch hardware, asked before each access. */
public interface AccessWatcher {
  /** Returns true to raise {@link ExceptionCode#WATCH} instead of making the access. */
  boolean hits(int physical, int size, Access access);

  /** Why the CPU touches memory. */
  enum Access {
    FETCH,
    READ,
    WRITE
  }
}
