package io.mipsbridge.monitor;

import io.mipsbridge.monitor.prompt.RegisterText;
import io.mipsbridge.monitor.prompt.Variables;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** The registers that Algorithmics PMON shows only at its prompt. Each reading is confirmed. */
final class PromptRegisters {
  // IE and FR. The prompt knows which of the other bits may be written.
  private static final long PLAIN_STATUS_BITS = 1 | BoardRegisters.STATUS_FR;

  private final Modes modes;
  private final Variables variables;
  private final boolean wide;
  private Optional<SavedStatus> savedStatus = Optional.empty();

  PromptRegisters(Modes modes, Variables variables, boolean wide) {
    this.modes = modes;
    this.variables = variables;
    this.wide = wide;
  }

  /** Spares Status its trips to the prompt from now on, if the monitor's copy can be found. */
  void findSavedStatus(int exceptionEntry, ByteOrder order) {
    savedStatus = SavedStatus.find(modes, exceptionEntry, wide ? 8 : 4, order, status());
  }

  Optional<SaveArea> saveArea() {
    return savedStatus.map(SavedStatus::area);
  }

  OptionalLong status() {
    return savedStatus
        .map(saved -> OptionalLong.of(saved.read()))
        .orElseGet(() -> named("sr", "C0_SR"));
  }

  OptionalLong badVaddr() {
    showFullWidth();
    return badVaddrAsShown();
  }

  /** Perhaps only its low half, but with no variable changed. */
  OptionalLong badVaddrAsShown() {
    return named("badva", "C0_BADVA");
  }

  // `r frid` would be taken for a floating-point register.
  OptionalLong fir() {
    return named("c1_frid", "C1_FRID");
  }

  OptionalLong floatPair(int even) {
    return confirmed("r f" + even, text -> RegisterText.floatPair(text, even))
        .map(OptionalLong::of)
        .orElseGet(OptionalLong::empty);
  }

  void setFloatPair(int even, long value) {
    showFullWidth();
    modes.prompt().run("r f" + even + " 0x" + Long.toHexString(value));
  }

  /** False, with nothing done, if that takes the prompt. */
  boolean changePlainStatusBits(long from, long to) {
    Optional<SavedStatus> saved =
        savedStatus.filter(any -> (int) ((from ^ to) & ~PLAIN_STATUS_BITS) == 0);
    saved.ifPresent(status -> status.write((int) to));
    return saved.isPresent();
  }

  void setStatus(long value) {
    modes.prompt().run("r sr 0x" + Integer.toHexString((int) value));
  }

  void setBadVaddr(long value) {
    showFullWidth();
    modes
        .prompt()
        .run("r badva 0x" + Long.toHexString(wide ? value : Request.unsigned((int) value)));
  }

  /** All 32, or none. */
  List<Long> general() {
    showFullWidth();
    return confirmed(
            "r",
            text ->
                Stream.of(RegisterText.general(text)).filter(values -> !values.isEmpty()).toList())
        .orElse(List.of());
  }

  private void showFullWidth() {
    if (wide) {
      modes.prompt();
      variables.ensure("regsize", "64");
    }
  }

  private OptionalLong named(String name, String label) {
    return confirmed("r " + name, text -> RegisterText.named(text, label))
        .map(OptionalLong::of)
        .orElseGet(OptionalLong::empty);
  }

  /** The first value that the display gives twice running. */
  private <T> Optional<T> confirmed(String command, Function<String, List<T>> parse) {
    Optional<T> previous = Optional.empty();
    int blanks = 0;
    for (int tries = 0; tries <= modes.wires.patience().retries() && blanks < 3; tries++) {
      List<T> values = parse.apply(modes.prompt().run(command));
      blanks = values.isEmpty() ? blanks + 1 : 0;
      for (T value : values) {
        if (previous.equals(Optional.of(value))) {
          return previous;
        }
        previous = Optional.of(value);
      }
    }
    return Optional.empty();
  }
}
