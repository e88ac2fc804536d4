package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Motion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Resuming and stopping programs. */
final class RunPackets {
  private RunPackets() {}

  static CompletableFuture<Optional<String>> status(Session session, Arguments arguments) {
    return session.mode().status().thenApply(Optional::of);
  }

  static CompletableFuture<Optional<String>> setNonStop(Session session, Arguments arguments) {
    session.setNonStop(arguments.expect(":").hexUpTo(1) == 1);
    return Handler.reply(Handler.OK);
  }

  static CompletableFuture<Optional<String>> nextStop(Session session, Arguments arguments) {
    return Handler.reply(session.mode() instanceof NonStop mode ? mode.next() : Handler.OK);
  }

  static CompletableFuture<Optional<String>> interrupt(Session session, Arguments arguments) {
    session.interrupt();
    return Handler.reply(Handler.OK);
  }

  // Without all of c, C, s and S gdb does not step by vCont.
  static CompletableFuture<Optional<String>> actions(Session session, Arguments arguments) {
    return Handler.reply(
        "vCont;c;C;s;S;t" + (session.negotiation().allows(Negotiation.RANGE_STEPPING) ? ";r" : ""));
  }

  /** {@code c}, {@code s}, and with a signal {@code C} and {@code S}; an address may follow. */
  static Handler plain(Motion motion, boolean withSignal) {
    return (session, arguments) -> {
      Inferior.Action action =
          new Inferior.Action(motion, withSignal ? arguments.hexUpTo(0xff) : 0);
      arguments.take(";");
      ThreadId id = session.resumeThread();
      Inferior chosen =
          id.pid().isPresent()
              ? session.inferiors().find(id).orElseThrow(RunPackets::nothingToResume)
              : session.inferiors().current();
      Map<Inferior, Inferior.Action> actions = new LinkedHashMap<>();
      session.inferiors().all().stream()
          .filter(id::matches)
          .forEach(
              inferior -> actions.put(inferior, new Inferior.Action(new Motion.Continue(), 0)));
      actions.put(chosen, action);
      if (arguments.atEnd()) {
        return resume(session, actions);
      }
      long pc = arguments.hex();
      return chosen
          .call(Inferior.doing(target -> target.writeRegister(Register.PC, pc)))
          .thenCompose(done -> resume(session, actions));
    };
  }

  /** For each thread, the first action that names it applies. An empty one means {@code t}. */
  static CompletableFuture<Optional<String>> resume(Session session, Arguments arguments) {
    Map<Inferior, Optional<Inferior.Action>> chosen = new LinkedHashMap<>();
    do {
      Optional<Inferior.Action> action = action(arguments.expect(";"));
      ThreadId id = arguments.take(":") ? ThreadId.parse(arguments) : ThreadId.ANY;
      session.inferiors().all().stream()
          .filter(id::matches)
          .forEach(inferior -> chosen.putIfAbsent(inferior, action));
    } while (!arguments.atEnd());
    Map<Inferior, Inferior.Action> actions = new LinkedHashMap<>();
    chosen.forEach(
        (inferior, action) -> action.ifPresent(present -> actions.put(inferior, present)));
    if (session.mode() instanceof NonStop) {
      chosen.keySet().stream()
          .filter(inferior -> !actions.containsKey(inferior))
          .forEach(Inferior::stopForGdb);
    } else if (actions.isEmpty()) {
      throw nothingToResume();
    }
    return resume(session, actions);
  }

  private static CompletableFuture<Optional<String>> resume(
      Session session, Map<Inferior, Inferior.Action> actions) {

    return session.mode().resume(actions);
  }

  private static Optional<Inferior.Action> action(Arguments arguments) {
    if (arguments.take("t")) {
      return Optional.empty();
    }
    if (arguments.take("r")) {
      Address start = new Address(arguments.hex());
      return Optional.of(
          new Inferior.Action(
              new Motion.Range(start, new Address(arguments.expect(",").hex())), 0));
    }
    for (String letter : List.of("c", "s", "C", "S")) {
      if (arguments.take(letter)) {
        int signal = Character.isUpperCase(letter.charAt(0)) ? arguments.hexUpTo(0xff) : 0;
        return Optional.of(
            new Inferior.Action(
                letter.equalsIgnoreCase("c") ? new Motion.Continue() : new Motion.Step(), signal));
      }
    }
    throw Arguments.malformed("one of the actions c, C, s, S, r and t");
  }

  private static RefusedException nothingToResume() {
    return new RefusedException("that names no board of this connection to resume");
  }
}
