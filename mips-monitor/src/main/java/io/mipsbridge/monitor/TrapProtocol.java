package io.mipsbridge.monitor;

import java.util.Optional;

/** One monitor's way of setting and clearing traps. */
interface TrapProtocol {
  boolean offers(Trap.Kind kind);

  /** Returns why the monitor refused, or nothing if the trap is set. */
  Optional<String> set(Trap trap);

  void clear(Trap trap);
}
