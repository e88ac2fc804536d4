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
    String word = field(index);
    boolean octal = word.startsWith("0o");
    boolean prefixed = octal || word.startsWith("0t") || word.startsWith("0n");
    return Words.number(prefixed ? word.substring(2) : word, octal ? 8 : 10).orElse(0);
  }
}
