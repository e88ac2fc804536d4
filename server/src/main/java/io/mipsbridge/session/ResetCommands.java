package io.mipsbridge.session;

import io.mipsbridge.lab.Values;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.session.MonitorCommands.Call;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The monitor commands that reset and halt a board, with the words that IDEs send to JTAG probes.
 */
final class ResetCommands {
  private static final String STALE =
      " gdb shows the old registers until `load` or `maintenance flush register-cache`.\n";
  private static final int LONGEST_DELAY_MILLIS = 600_000;

  private ResetCommands() {}

  static CompletableFuture<String> reset(Call call) {
    Inferior inferior = call.inferior();
    String done = "Board " + inferior.name() + " has been reset.";
    if (call.argument().isBlank()) {
      return inferior.reset().thenApply(any -> done + STALE);
    }
    boolean run =
        Values.choice(call.argument().strip(), List.of("halt", "init", "run"), word -> word)
            .equals("run");
    boolean hasReset = inferior.lease().board().hasReset();
    String what =
        hasReset
            ? done
            : "Board "
                + inferior.name()
                + " has no reset= key, so only its registers and vectors have been reset.";
    return (hasReset ? inferior.reset() : halt(inferior))
        .thenCompose(any -> inferior.rewind())
        .thenApply(
            entry ->
                what
                    + entry
                        .map(at -> start(call, at, run))
                        .orElse(
                            run ? " No program has been loaded, so none runs." + STALE : STALE));
  }

  private static String start(Call call, Address entry, boolean run) {
    // In non-stop mode gdb would be told of a stop of a thread that it has not resumed.
    if (!run || call.session().mode() instanceof NonStop) {
      return " The program is stopped at its entry, " + entry + "." + STALE;
    }
    call.inferior().resumeUnseen();
    return " The program runs: `continue` waits for it, and `monitor halt` stops it.\n";
  }

  static CompletableFuture<String> halt(Call call) {
    String name = call.inferior().name();
    return call.inferior().isRunning()
        ? halt(call.inferior()).thenApply(any -> "Board " + name + " has been halted." + STALE)
        : MonitorCommands.now("");
  }

  private static CompletableFuture<Inferior> halt(Inferior inferior) {
    return inferior
        .haltForCommand()
        .thenApply(
            halted -> {
              if (!halted) {
                throw new RefusedException(
                    "board "
                        + inferior.name()
                        + " cannot be halted from here; press its debug or reset button");
              }
              return inferior;
            });
  }

  static CompletableFuture<String> delay(Call call) {
    CompletableFuture<String> over = new CompletableFuture<>();
    var unused =
        call.session()
            .client()
            .after(
                Duration.ofMillis(Values.integer(call.argument().strip(), 0, LONGEST_DELAY_MILLIS)),
                () -> over.complete(""));
    return over;
  }
}
