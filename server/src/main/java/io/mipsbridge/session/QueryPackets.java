package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.rsp.HexText;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What gdb asks while it connects. */
final class QueryPackets {
  private static final Logger LOG = LoggerFactory.getLogger(QueryPackets.class);
  private static final String EXIT_SYMBOL = HexText.encode("_exit");

  private QueryPackets() {}

  // An only board is attached here, because this is the first reply whose error text gdb prints.
  static CompletableFuture<Optional<String>> supported(Session session, Arguments arguments) {
    Optional<String> reply =
        Optional.of(session.negotiation().answer(List.of(arguments.rest().split("[:;]"))));
    if (session.negotiation().isLldb()) {
      session.client().neverFill();
    }
    return session.inferiors().boards().size() == 1
        ? session.attachUnasked().thenApply(done -> reply)
        : CompletableFuture.completedFuture(reply);
  }

  // There is no tracing. But gdb asks while it connects, and prints output that precedes the reply.
  static CompletableFuture<Optional<String>> traceStatus(Session session, Arguments arguments) {
    session.console().open();
    return Handler.reply(Handler.UNSUPPORTED);
  }

  static CompletableFuture<Optional<String>> startNoAck(Session session, Arguments arguments) {
    session.client().stopAcknowledging();
    return Handler.reply(Handler.OK);
  }

  static CompletableFuture<Optional<String>> targetDescription(
      Session session, Arguments arguments) {
    if (!arguments.take(":target.xml:")) {
      return Handler.reply("E00");
    }
    Window window = Window.parse(arguments);
    return Handler.reply(
        window.of(
            GdbRegisters.description(session.inferiors().current().features().registerBits())));
  }

  /** The part of a document that one {@code qXfer} asks for. */
  record Window(int offset, int length) {
    static Window parse(Arguments arguments) {
      return new Window(
          arguments.hexUpTo(Integer.MAX_VALUE), arguments.expect(",").hexUpTo(Integer.MAX_VALUE));
    }

    String of(String document) {
      String rest = document.substring(Math.min(offset, document.length()));
      return rest.length() <= length ? "l" + rest : "m" + rest.substring(0, length);
    }
  }

  // LLDB takes each register whole, so a sign-extended pc is nowhere in a 32-bit program.
  private static void warnOfNarrowProgram(Session session, long symbol) {
    if (session.negotiation().isLldb()
        && symbol >>> 31 == 1
        && session.inferiors().current().features().registerBits() == 64) {
      LOG.warn(
          "{}: LLDB cannot debug a 32-bit program on 64-bit registers; give the board the key registers=32",
          session.name());
    }
  }

  static CompletableFuture<Optional<String>> symbol(Session session, Arguments arguments) {
    String value = arguments.expect(":").until(':');
    String name = arguments.expect(":").rest();
    if (name.isEmpty()) {
      return Handler.reply("qSymbol:" + EXIT_SYMBOL);
    }
    if (!name.equalsIgnoreCase(EXIT_SYMBOL)) {
      return Handler.reply(Handler.OK);
    }
    Optional<Long> exit =
        value.isEmpty() ? Optional.empty() : Optional.of(new Arguments(value).hex());
    exit.ifPresent(found -> warnOfNarrowProgram(session, found));
    Optional<Address> address = exit.map(Address::new);
    session.programs().exitFunctionIsAt(address, session.inferiors().current().lease().board());
    // It waits its turn if the board is running.
    var unused =
        session
            .inferiors()
            .current()
            .lease()
            .call(Inferior.doing(target -> target.exitFunctionIsAt(address)));
    return Handler.reply(Handler.OK);
  }
}
