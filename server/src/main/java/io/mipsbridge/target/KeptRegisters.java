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

  /** For a register that has to be put back wherever the program stops. */
  static KeptRegisters anywhere(Register register, long value) {
    return new KeptRegisters(
        new Address(Long.MIN_VALUE), new Address(Long.MAX_VALUE), Map.of(register.number(), value));
  }

  boolean applyAt(Address pc) {
    return pc.value() >= firstPc.value() && pc.value() <= lastPc.value();
  }
}
