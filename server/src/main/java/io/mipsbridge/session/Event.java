package io.mipsbridge.session;

import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one resume of an inferior ended. */
sealed interface Event {
  /** Whether a ^C has cost the program, or the board that would not stop has been given up. */
  default boolean isEndByInterrupt() {
    return !(this instanceof Ended ended)
        || ended.outcome().equals(new Outcome.Terminated(Stop.SIGINT));
  }

  /**
   * It moved and stopped, or ended.
   *
   * @param registers the fields of a stop reply that carry pc, sp and fp
   */
  record Ended(Outcome outcome, String registers) implements Event {

    static Ended of(Outcome outcome, Target target) {
      Stream<Integer> numbers =
          Outcome.isEnd(outcome)
              ? Stream.of()
              : Stream.of(GdbRegisters.PC, GdbRegisters.SP, GdbRegisters.FP);
      return new Ended(
          outcome,
          numbers
              .map(number -> "%02x:%s;".formatted(number, RegisterPackets.show(target, number)))
              .collect(Collectors.joining()));
    }

    String reply(Inferior inferior, Negotiation negotiation) {
      String process =
          negotiation.agreed(Negotiation.MULTIPROCESS)
              ? ";process:" + Integer.toHexString(inferior.pid())
              : "";
      if (outcome instanceof Outcome.Exited exited) {
        // An exit with 256 is a failure, though its low byte is 0.
        String whole = negotiation.isJob() ? ";status:" + Integer.toHexString(exited.whole()) : "";
        return "W%02x%s%s".formatted(exited.code(), process, whole);
      }
      if (outcome instanceof Outcome.ExitedAmbiguously) {
        return "X"
            + signal(Outcome.UNKNOWN_SIGNAL)
            + process
            + (negotiation.isJob() ? ";ambiguous" : "");
      }
      if (outcome instanceof Outcome.Terminated terminated) {
        return "X" + signal(terminated.signal()) + process;
      }
      String head =
          outcome instanceof Outcome.Watched watched
              ? signal(Stop.SIGTRAP) + reason(watched)
              : signal(((Outcome.Stopped) outcome).signal());
      return "T" + head + registers + "thread:" + negotiation.threadId(inferior) + ";";
    }

    private static String reason(Outcome.Watched watched) {
      String kind =
          switch (watched.kind()) {
            case READ -> "rwatch";
            case ACCESS -> "awatch";
            default -> "watch";
          };
      return kind + ":" + Long.toHexString(watched.address().value()) + ";";
    }

    private static String signal(int number) {
      return "%02x".formatted(number <= 31 ? number : Outcome.UNKNOWN_SIGNAL);
    }
  }

  /** The resume was refused, or the board was lost. */
  record Failed(MonitorException cause) implements Event {}
}
