package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.Optional;

/**
 * The pc that the debugger believes in. gdb writes a pc only if that changes its own copy, which a
 * reset leaves as it was.
 */
final class DebuggersPc {
  private Optional<Address> pc = Optional.empty();
  private boolean chosen;
  private boolean boardWasReset;

  Optional<Address> value() {
    return pc;
  }

  /** Whether the board's pc has to be brought into line before the program runs. */
  boolean boardWasReset() {
    return boardWasReset;
  }

  /** Whether the user or a load has set it, and the program has not run since. */
  boolean isChosen() {
    return chosen;
  }

  void shown(Address value) {
    chosen &= pc.equals(Optional.of(value));
    pc = Optional.of(value);
  }

  void written(Address value) {
    pc = Optional.of(value);
    chosen = true;
    boardWasReset = false;
  }

  void programRuns() {
    chosen = false;
    boardWasReset = false;
  }

  void outlivesReset(DebuggersPc before) {
    pc = before.pc;
    chosen = before.chosen;
    boardWasReset = true;
  }
}
