package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.Optional;
import java.util.OptionalInt;

/** Notices a debugger whose byte order is not the board's. */
final class ByteOrderCheck {
  private final TargetRegisters registers;
  private final Features features;
  private boolean hasRead;

  ByteOrderCheck(TargetRegisters registers, Features features) {
    this.registers = registers;
    this.features = features;
  }

  /** Refuses a pc that points into what was loaded only when its bytes are reversed. */
  void beforeSettingPc(long value, PendingWrites writes) {
    if (!writes.couldStartAt(new Address(value))
        && writes.meetsALargeWrite(new Address(swapped(value)), 1)) {
      throw new RefusedException(
          "the board is " + Numbers.word(features.byteOrder()) + "-endian and this program is not");
    }
  }

  /**
   * gdb's first read is at its idea of the pc. With no program it takes the board for
   * little-endian.
   */
  Optional<String> mistakeIn(Address read) {
    boolean first = !hasRead;
    hasRead = true;
    OptionalInt pc = registers.peek(Register.PC);
    if (!first || pc.isEmpty() || read.isUnmapped() || !new Address(pc.getAsInt()).isUnmapped()) {
      return Optional.empty();
    }
    String order = Numbers.word(features.byteOrder());
    // The lowest bit would mean MIPS16 code, and gdb may clear it.
    return (read.low() | 1) == ((int) swapped(pc.getAsInt()) | 1)
        ? Optional.of(
            "The board is %s-endian and gdb is not, so every value that it shows is wrong. Give gdb a %s-endian program or `set endian %s`, and connect again."
                .formatted(order, order, order))
        : Optional.empty();
  }

  private long swapped(long value) {
    return Long.reverseBytes(value) >> (Long.SIZE - features.registerBits());
  }
}
