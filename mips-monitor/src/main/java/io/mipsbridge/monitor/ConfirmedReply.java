package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Wires;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/** Repeats a request on a bad line, where two faults can cancel in a packet's checksum. */
final class ConfirmedReply {
  private ConfirmedReply() {}

  static Reply to(Request request, Wires wires, Function<Request, Reply> ask) {
    Reply reply = ask.apply(request);
    // A refused request did nothing, so it is safe to repeat.
    if (reply.failed() && request.isAccess() && wires.health().suspect()) {
      reply = ask.apply(request);
    }
    if (!request.readsWithoutEffect() || !wires.health().severe()) {
      return reply;
    }
    Set<Reply> replies = new HashSet<>();
    while (replies.add(reply)) {
      if (replies.size() > wires.patience().retries()) {
        throw new RefusedException(
            "the reply to `" + request.text(false) + "` is never the same twice");
      }
      reply = ask.apply(request);
    }
    return reply;
  }
}
