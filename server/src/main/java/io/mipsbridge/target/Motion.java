package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;

/** How far a resume should take the program. */
public sealed interface Motion {
  record Continue() implements Motion {}

  /** One instruction; a branch and its delay slot count as one. */
  record Step() implements Motion {}

  /** At least one step, and on while the pc is at {@code start} or above and below {@code end}. */
  record Range(Address start, Address end) implements Motion {
    boolean contains(Address pc) {
      return Long.compareUnsigned(pc.value() - start.value(), end.value() - start.value()) < 0
          && Long.compareUnsigned(start.value(), end.value()) < 0;
    }
  }
}
