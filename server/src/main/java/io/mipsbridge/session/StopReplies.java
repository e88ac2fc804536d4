package io.mipsbridge.session;

import io.mipsbridge.monitor.Stop;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.util.List;

/** Outcomes as gdb is told them. */
final class StopReplies {
  private static final int UNKNOWN_SIGNAL = 143;

  private StopReplies() {}

  static String of(Outcome outcome, Target target) {
    if (outcome instanceof Outcome.Exited exited) {
      return "W%02x".formatted(exited.code());
    }
    if (outcome instanceof Outcome.Terminated terminated) {
      return "X" + signal(terminated.signal());
    }
    StringBuilder reply =
        new StringBuilder("T")
            .append(
                signal(
                    outcome instanceof Outcome.Stopped stopped ? stopped.signal() : Stop.SIGTRAP));
    if (outcome instanceof Outcome.Watched watched) {
      String reason =
          switch (watched.kind()) {
            case READ -> "rwatch";
            case ACCESS -> "awatch";
            default -> "watch";
          };
      reply
          .append(reason)
          .append(':')
          .append(Long.toHexString(watched.address().value()))
          .append(';');
    }
    for (int number : List.of(GdbRegisters.PC, GdbRegisters.SP, GdbRegisters.FP)) {
      reply.append("%02x:%s;".formatted(number, GdbRegisters.hex(target, number)));
    }
    return reply.append("thread:1;").toString();
  }

  private static String signal(int number) {
    return "%02x".formatted(number >= 1 && number <= 31 ? number : UNKNOWN_SIGNAL);
  }
}
