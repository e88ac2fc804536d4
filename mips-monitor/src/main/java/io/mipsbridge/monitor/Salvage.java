package io.mipsbridge.monitor;

import io.mipsbridge.monitor.prompt.PromptFinder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the registers that entering debug mode resets, from a debug mode that a dead host left
 * behind. That is the last chance: the way to a known state leads through the prompt.
 */
final class Salvage implements PromptFinder.Visitor {
  private final boolean mayReadWide;
  private Map<Integer, Long> registers = Map.of();

  /** {@code dialect} is null while the monitor is not known. */
  Salvage(@Nullable Dialect dialect) {
    mayReadWide = dialect == null || dialect.wideRegisters() != Dialect.WideRegisters.NONE;
  }

  @Override
  public void beforeLeaving(Function<String, Optional<String>> monitor) {
    Map<Integer, Long> found = new HashMap<>();
    for (Register register : BoardRegisters.RESET_AT_THE_PROMPT) {
      Optional<Reply> reply = ask(monitor, mayReadWide ? 't' : 'r', register);
      if (reply.filter(Reply::failed).isPresent()) {
        reply = ask(monitor, 'r', register);
      }
      if (reply.isEmpty() || reply.get().failed()) {
        return;
      }
      long value = reply.get().value();
      boolean narrow = reply.get().command() == 'r' || register.equals(Register.FCSR);
      found.put(register.number(), narrow ? (int) value : value);
    }
    registers = found;
  }

  private static Optional<Reply> ask(
      Function<String, Optional<String>> monitor, char command, Register register) {
    return monitor
        .apply(Request.of(command, register.number(), 0).text(false))
        .filter(Reply::isWellFormed)
        .map(Reply::parse)
        .filter(reply -> reply.command() == command);
  }

  /** All of them, or none. */
  Map<Integer, Long> registers() {
    return registers;
  }
}
