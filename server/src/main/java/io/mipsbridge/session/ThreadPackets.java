package io.mipsbridge.session;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.rsp.HexText;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Listing and choosing threads, of which each board has one. */
final class ThreadPackets {
  private ThreadPackets() {}

  static CompletableFuture<Optional<String>> current(Session session, Arguments arguments) {
    return Handler.reply("QC" + session.negotiation().threadId(session.inferiors().current()));
  }

  // gdb lists the threads each time that it stops for its user.
  static CompletableFuture<Optional<String>> list(Session session, Arguments arguments) {
    session.inferiors().all().forEach(Inferior::commandEnded);
    String ids =
        session.inferiors().all().stream()
            .map(session.negotiation()::threadId)
            .collect(Collectors.joining(","));
    return Handler.reply(ids.isEmpty() ? "l" : "m" + ids);
  }

  static CompletableFuture<Optional<String>> describe(Session session, Arguments arguments) {
    Inferior inferior = named(session, arguments.expect(","));
    boolean unknownToGdb = inferior.isRunning() && session.mode() instanceof AllStop;
    return Handler.reply(HexText.encode(inferior.name() + (unknownToGdb ? ", still running" : "")));
  }

  // gdb ignores an error here, so a thread that does not exist is chosen all the same: the packets
  // that follow then fail, rather than reach another board.
  static CompletableFuture<Optional<String>> select(Session session, Arguments arguments) {
    if (arguments.take("c")) {
      session.setResumeThread(ThreadId.parse(arguments));
    } else {
      session.inferiors().makeCurrent(ThreadId.parse(arguments.expect("g")));
    }
    return Handler.reply(Handler.OK);
  }

  static CompletableFuture<Optional<String>> alive(Session session, Arguments arguments) {
    var unused = named(session, arguments);
    return Handler.reply(Handler.OK);
  }

  private static Inferior named(Session session, Arguments arguments) {
    return session
        .inferiors()
        .find(ThreadId.parse(arguments))
        .orElseThrow(() -> new RefusedException("there is no such thread"));
  }
}
