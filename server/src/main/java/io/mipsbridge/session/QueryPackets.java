package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.rsp.RspServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What gdb asks while it connects. */
final class QueryPackets {
  private static final String EXIT_SYMBOL = Arguments.toHex("_exit");

  private QueryPackets() {}

  // The board is attached here because this is the one early reply whose error text gdb prints.
  static CompletableFuture<Optional<String>> supported(Session session, Arguments arguments) {
    session.offered(List.of(arguments.rest().split("[:;]")));
    List<String> features =
        new ArrayList<>(
            List.of(
                "PacketSize=" + Integer.toHexString(RspServer.MAX_PACKET),
                "QStartNoAckMode+",
                "qXfer:features:read+",
                "vContSupported+"));
    if (session.inferior().optimizes()) {
      features.add("ConditionalBreakpoints+");
    }
    if (session.wasOffered("binary-upload+")) {
      features.add("binary-upload+");
    }
    return session.ask(target -> String.join(";", features));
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
    return session.ask(
        target -> window.of(GdbRegisters.description(target.features().registerBits())));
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

  static CompletableFuture<Optional<String>> symbol(Session session, Arguments arguments) {
    String value = arguments.expect(":").until(':');
    String name = arguments.expect(":").rest();
    if (name.isEmpty()) {
      return Handler.reply("qSymbol:" + EXIT_SYMBOL);
    }
    if (!name.equalsIgnoreCase(EXIT_SYMBOL)) {
      return Handler.reply(Handler.OK);
    }
    Optional<Address> address =
        value.isEmpty() ? Optional.empty() : Optional.of(new Address(new Arguments(value).hex()));
    return session.tell(target -> target.exitFunctionIsAt(address));
  }
}
