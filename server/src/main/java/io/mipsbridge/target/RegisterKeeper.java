package io.mipsbridge.target;

import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Journals the registers that entering debug mode resets on every monitor but Algorithmics', so
 * that the next bridge can undo its own entry. That bridge also lifts a step's interrupt mask.
 */
final class RegisterKeeper {

  private final Journal journal;
  private final TargetRegisters registers;
  private final TargetListener listener;
  private final boolean monitorResetsThem;

  RegisterKeeper(
      Journal journal, TargetRegisters registers, Features features, TargetListener listener) {
    this.journal = journal;
    this.registers = registers;
    this.listener = listener;
    this.monitorResetsThem = !features.algorithmics();
  }

  /** Puts back what the journal holds, if the board is still where that was true. */
  void recover(Monitor monitor) {
    boolean survivedConnecting = monitor.registersSurvived();
    Optional<KeptRegisters> kept =
        journal.registers().filter(found -> monitor.pcWasLost() || found.applyAt(registers.pc()));
    // The pc goes last: until then another death leaves the journal applicable.
    kept.ifPresent(
        found ->
            found.values().entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey() == Register.PC.number()))
                .forEach(entry -> restore(new Register(entry.getKey()), entry.getValue())));
    if (journal.running() && !survivedConnecting) {
      listener.notice(
          "The last session ended while its program ran, and this monitor has reset sp, a0 to a2 and fcsr since. Load the program again.");
    }
    if (kept.isPresent() || (journal.running() && survivedConnecting)) {
      note();
    } else {
      forget();
    }
  }

  private void restore(Register register, long value) {
    // Any other Status is a reset's or a later program's.
    if (register.equals(Register.STATUS)
        && registers.read(register).stream()
            .noneMatch(now -> (int) now == (int) (value & ~InterruptMask.INTERRUPTS_ENABLED))) {
      return;
    }
    try {
      registers.write(register, value);
    } catch (RefusedException e) {
      listener.notice(
          "Register %d cannot be put back to 0x%x: %s."
              .formatted(register.number(), value, e.getMessage()));
    }
  }

  /** Does something that may change any register. */
  <T> T around(Supplier<T> action) {
    if (monitorResetsThem) {
      journal.aboutToRun();
    } else {
      forget();
    }
    T result;
    try {
      result = action.get();
    } catch (RefusedException e) {
      note();
      throw e;
    }
    note();
    return result;
  }

  private void note() {
    journal.keep(
        journal.outlivesTheBridge() && monitorResetsThem
            ? KeptRegisters.whileStopped(
                BoardRegisters.RESET_AT_THE_PROMPT.stream()
                    .collect(Collectors.toMap(Register::number, registers::value)))
            : Optional.empty());
  }

  void written(Register register) {
    if (BoardRegisters.RESET_AT_THE_PROMPT.contains(register)) {
      note();
    }
  }

  /** The program is about to be replaced, and could stop at this pc with other values. */
  void forget() {
    journal.keep(Optional.empty());
  }
}
