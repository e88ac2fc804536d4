package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.terminal.Words;
import java.util.List;

/** {@code PID LETTER ADDRESS DATA}, and for some requests more. */
record Request(List<String> fields) {
  /** The field, or an empty one if the request is too short. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  char letter() {
    return field(1).length() == 1 ? field(1).charAt(0) : '?';
  }

  int address() {
    return (int) number(2);
  }

  long data() {
    return number(3);
  }

  long number(int index) {
    return Words.number(field(index), 10).orElse(0);
  }
}
