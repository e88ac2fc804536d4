package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.Motion;
import io.mipsbridge.target.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;

/** Resuming the program, and letting go of it. */
final class RunPackets {
  private RunPackets() {}

  static CompletableFuture<Optional<String>> lastStop(Session session, Arguments arguments) {
    Inferior inferior = session.inferior();
    return session.ask(target -> StopReplies.of(inferior.lastOutcome(), target));
  }

  // Without all of c, C, s and S gdb does not step by vCont.
  static CompletableFuture<Optional<String>> actions(Session session, Arguments arguments) {
    return Handler.reply(session.inferior().optimizes() ? "vCont;c;C;s;S;r" : "vCont;c;C;s;S");
  }

  /** {@code c}, {@code s}, and with a signal {@code C} and {@code S}; an address may follow. */
  static Handler plain(Motion motion, boolean withSignal) {
    return (session, arguments) -> {
      int signal = withSignal ? arguments.hexUpTo(0xff) : 0;
      arguments.take(";");
      OptionalLong from =
          arguments.atEnd() ? OptionalLong.empty() : OptionalLong.of(arguments.hex());
      return run(session, motion, signal, from);
    };
  }

  // There is one thread, so the first action is the one that applies.
  static CompletableFuture<Optional<String>> resume(Session session, Arguments arguments) {
    arguments.expect(";");
    if (arguments.take("r")) {
      Address start = new Address(arguments.hex());
      return run(
          session,
          new Motion.Range(start, new Address(arguments.expect(",").hex())),
          0,
          OptionalLong.empty());
    }
    for (String letter : List.of("c", "s", "C", "S")) {
      if (arguments.take(letter)) {
        int signal = Character.isUpperCase(letter.charAt(0)) ? arguments.hexUpTo(0xff) : 0;
        return run(
            session,
            letter.equalsIgnoreCase("c") ? new Motion.Continue() : new Motion.Step(),
            signal,
            OptionalLong.empty());
      }
    }
    throw Arguments.malformed("one of the actions c, C, s, S and r");
  }

  private static CompletableFuture<Optional<String>> run(
      Session session, Motion motion, int signal, OptionalLong from) {
    Inferior inferior = session.inferior();
    session.console().open();
    // gdb waits for a stop without any limit.
    session.client().keepWaiting(false);
    return session.ask(
        target -> {
          from.ifPresent(pc -> target.writeRegister(Register.PC, pc));
          Outcome outcome = target.resume(motion, signal);
          inferior.stoppedWith(outcome);
          return StopReplies.of(outcome, target);
        });
  }

  static CompletableFuture<Optional<String>> detach(Session session, Arguments arguments) {
    return session.release().thenApply(done -> Optional.of(Handler.OK));
  }

  static CompletableFuture<Optional<String>> kill(Session session, Arguments arguments) {
    return session
        .release()
        .thenApplyAsync(
            done -> {
              session.client().close();
              return Optional.empty();
            },
            session.client().loop());
  }
}
