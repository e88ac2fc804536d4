package io.mipsbridge.simulator.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;

/** Lays out argc, argv and the environment for a program's entry point. */
final class StartupStack {
  private static final int ARGUMENT_SAVE_BYTES = 32;

  private StartupStack() {}

  static int top(MonitorMemory memory) {
    return MonitorMemory.KSEG0 + memory.ramBytes() - 24;
  }

  /**
   * As in Algorithmics' source, room is counted for the environment's strings but not for the
   * arguments'. Long arguments therefore push the environment past the end of RAM.
   */
  static void build(
      MonitorMemory memory,
      SavedRegisters registers,
      List<String> arguments,
      List<String> environment) {
    int stringBytes = environment.stream().mapToInt(entry -> entry.length() + 1).sum();
    int vectorBytes = (arguments.size() + environment.size() + 2) * Integer.BYTES;
    int base = registers.word(SavedRegisters.SP) - ((vectorBytes + stringBytes + 7) & -8);
    registers.set(SavedRegisters.A0, arguments.size());
    registers.set(SavedRegisters.A0 + 1, base);
    registers.set(SavedRegisters.A0 + 2, base + (arguments.size() + 1) * Integer.BYTES);
    registers.set(SavedRegisters.SP, base - ARGUMENT_SAVE_BYTES);

    int vector = base;
    int string = base + vectorBytes;
    for (List<String> list : List.of(arguments, environment)) {
      for (String entry : list) {
        memory.store(vector, Integer.BYTES, string);
        vector += Integer.BYTES;
        for (byte character : (entry + '\0').getBytes(ISO_8859_1)) {
          memory.store(string++, 1, character);
        }
      }
      memory.store(vector, Integer.BYTES, 0);
      vector += Integer.BYTES;
    }
  }
}
