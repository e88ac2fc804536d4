package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.SavedRegisters;
import java.util.List;

/**
 * A register that the prompt knows.
 *
 * @param isWide whether {@code regsize 64} shows all of it
 * @param fields if there are any, only the writable ones can be set
 */
record Register(String name, String alias, int slot, boolean isWide, List<Field> fields) {
  boolean isGeneral() {
    return slot < SavedRegisters.CP0;
  }

  boolean isReadOnly() {
    return slot == 0 || slot == SavedRegisters.FIR || alias.equals("CACHERR");
  }

  long writableBits() {
    return fields.isEmpty()
        ? -1
        : fields.stream().filter(Field::writable).mapToLong(Field::mask).reduce(0, (a, b) -> a | b);
  }
}
