package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.rsp.HexText;
import io.mipsbridge.target.Target;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What gdb asks while it connects. */
final class QueryPackets {
  private static final Logger LOG = LoggerFactory.getLogger(QueryPackets.class);
  // The exit function, and then the names that linkers give an entry point.
  private static final List<String> SYMBOLS = List.of("_exit", "_start", "__start");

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
    GPacketSize size = session.negotiation().gPacket();
    String description =
        GdbRegisters.description(
            session.inferiors().current().features().registerBits(), size.whole());
    if (window.offset() == 0) {
      size.descriptionIsRead();
    }
    return Handler.reply(window.of(description));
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
    String hexName = arguments.expect(":").rest();
    int index =
        SYMBOLS.stream().map(HexText::encode).toList().indexOf(hexName.toLowerCase(Locale.ROOT));
    if (index >= 0) {
      Optional<Long> found =
          value.isEmpty() ? Optional.empty() : Optional.of(new Arguments(value).hex());
      found.filter(any -> index == 0).ifPresent(exit -> warnOfNarrowProgram(session, exit));
      Optional<Address> address = found.map(Address::new);
      Consumer<Target> telling =
          index == 0
              ? target -> target.exitFunctionIsAt(address)
              : target -> target.entrySymbolIsAt(SYMBOLS.get(index), address);
      // It waits its turn if the board is running.
      var unused = session.inferiors().current().lease().call(Inferior.doing(telling));
    }
    boolean more = index >= 0 ? index + 1 < SYMBOLS.size() : hexName.isEmpty();
    return Handler.reply(more ? "qSymbol:" + HexText.encode(SYMBOLS.get(index + 1)) : Handler.OK);
  }
}
