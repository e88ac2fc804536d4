package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.util.Map;
import java.util.Optional;

/**
 * The program's registers, by the monitor's numbers, for a later connection to put back. They apply
 * only if it finds the board's pc from {@code firstPc} to {@code lastPc}.
 */
record KeptRegisters(Address firstPc, Address lastPc, Map<Integer, Long> values) {
  /** For as long as the program stays at the pc that is among them. */
  static Optional<KeptRegisters> whileStopped(Map<Integer, Long> values) {
    return Optional.ofNullable(values.get(Register.PC.number()))
        .map(Address::new)
        .map(pc -> new KeptRegisters(pc, pc, Map.copyOf(values)));
  }

  boolean applyAt(Address pc) {
    return pc.value() >= firstPc.value() && pc.value() <= lastPc.value();
  }
}
