package io.mipsbridge.target;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import java.util.OptionalInt;

/** Work done by a helper on the board, in RAM that the user lends. Each use may decline. */
final class Scratch {
  Scratch(Monitor monitor, TargetOptions options, Space cache, TargetListener listener) {}

  Scratch(
      Monitor monitor,
      TargetOptions options,
      Space cache,
      WordAccess words,
      TargetListener listener) {}

  /** Whether RAM is lent and nothing has ruled it out so far. */
  boolean isOnOffer() {
    return false;
  }

  /** The program is about to be resumed. */
  void programRuns() {}

  /** The board was reset, and what its RAM holds is unknown. */
  void boardRestarted() {}

  /** The debugger is about to write here, so the program lives here. */
  void programUses(Address address, int length) {}

  /** Writes RAM; false if it must be written the plain way. */
  boolean write(Address address, byte[] data) {
    return false;
  }

  /** gdb's CRC of memory that is no device and holds none of our breakpoints. */
  OptionalInt crc(Address address, int length) {
    return OptionalInt.empty();
  }
}
